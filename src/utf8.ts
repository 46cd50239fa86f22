// Text to UTF-8, also where there is no `TextEncoder`: AudioWorklets, Jest's jsdom, older Hermes.

let encoder: InstanceType<typeof TextEncoder> | undefined;

/** The marks of a sequence's first byte, by the number of bytes that follow it. */
const LEAD = [0x00, 0xc0, 0xe0, 0xf0];

function encodeCodePoints(text: string): Uint8Array {
  // No code unit takes more than three bytes, and pages that are never touched cost nothing.
  const bytes = new Uint8Array(3 * text.length);
  let at = 0;
  for (const character of text) {
    const point = character.codePointAt(0)!;
    let following = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    bytes[at++] = LEAD[following]! | (point >> (6 * following));
    while (following-- > 0) bytes[at++] = 0x80 | ((point >> (6 * following)) & 0x3f);
  }
  return bytes.subarray(0, at);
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
