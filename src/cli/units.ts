// Numbers as people write and read them.

const PREFIXES = ["", "K", "M", "G", "T"];

/** A whole number such as `4096`, `64K` or `1.5MiB`, in powers of 1024. Undefined if it is none. */
export function parseSize(text: string): number | undefined {
  if (/^inf(inity)?$/i.test(text)) return Infinity;
  const [, digits, prefix = ""] =
    /^(\d+(?:\.\d+)?)(?:([KMGT])I?)?B?$/.exec(text.toUpperCase()) ?? [];
  const size = Number(digits) * 1024 ** PREFIXES.indexOf(prefix);
  return Number.isSafeInteger(size) ? size : undefined;
}

export function formatSize(size: number): string {
  const power = Math.min(Math.floor(Math.log2(size) / 10), PREFIXES.length - 1);
  if (power < 1) return `${size} B`;
  return `${(size / 1024 ** power).toFixed(1)} ${PREFIXES[power]!}iB`;
}

/** How many times smaller the packed form is. */
export function formatRatio(size: number, packedSize: number): string {
  return (size / packedSize).toFixed(3);
}

/** In MB/s, of a million bytes each. */
export function formatSpeed(size: number, milliseconds: number): string {
  const speed = size / milliseconds / 1000;
  return speed.toFixed(speed < 100 ? 1 : 0);
}
