export function formatCount(count: number): string {
  return count.toLocaleString("en-US");
}

export function countOf(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** To three figures, in powers of 1,000. */
export function formatSize(size: number): string {
  const [unit, name] = size < 1e3 ? [1, "B"] : size < 1e6 ? [1e3, "kB"] : [1e6, "MB"];
  return `${Number((size / unit).toPrecision(3))} ${name}`;
}

/** In MB/s, to three figures. */
export function formatSpeed(size: number, milliseconds: number): string {
  const figures = { minimumSignificantDigits: 3, maximumSignificantDigits: 3 };
  return (size / milliseconds / 1000).toLocaleString("en-US", figures);
}

/** A byte as a character if it is a visible one of ASCII, and otherwise in hexadecimal. */
export function formatSymbol(byte: number): string {
  if (byte === 0x20) return "␣";
  if (byte > 0x20 && byte < 0x7f) return String.fromCharCode(byte);
  return byte.toString(16).padStart(2, "0");
}
