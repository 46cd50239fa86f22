// Text to UTF-8, also where there is no `TextEncoder`: AudioWorklets, Jest's jsdom, older Hermes.

let encoder: InstanceType<typeof TextEncoder> | undefined;

/** The marks of a sequence's first byte, by the number of bytes that follow it. */
const LEAD = [0x00, 0xc0, 0xe0, 0xf0];

function encodedLength(text: string): number {
  let length = text.length;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    // Each half of a surrogate pair stands for two of its four bytes.
    const isSurrogate = (unit & 0xf800) === 0xd800;
    if (unit >= 0x80) length += unit < 0x800 || isSurrogate ? 1 : 2;
  }
  return length;
}

function encodeCodePoints(text: string): Uint8Array {
  const bytes = new Uint8Array(encodedLength(text));
  for (let i = 0, at = 0; i < text.length; i++) {
    const point = text.codePointAt(i) ?? 0;
    let following = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    if (following === 3) i++;
    bytes[at++] = (LEAD[following] ?? 0) | (point >> (6 * following));
    while (following-- > 0) bytes[at++] = 0x80 | ((point >> (6 * following)) & 0x3f);
  }
  return bytes;
}

/** `text` must have no lone surrogate. */
export function encodeUtf8(text: string): Uint8Array {
  if (typeof TextEncoder !== "function") return encodeCodePoints(text);
  return (encoder ??= new TextEncoder()).encode(text);
}

/** `end`, or one less if cutting the text there would part a surrogate pair. */
export function wholeUpTo(text: string, end: number): number {
  return (text.charCodeAt(end - 1) & 0xfc00) === 0xd800 ? end - 1 : end;
}
