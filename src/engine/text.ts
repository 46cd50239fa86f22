// Bytes as text, for a script that carries the module. Base64 would spell one run of bytes in three
// ways, which hides most repeats from gzip: the bundle would be a third larger on the wire. Here a byte is
// always the same one or two characters. And the numbers of locals stand apart, so that code which differs
// only in those is a repeat too. scripts/build/spelling.ts writes the text.
//
// It has two parts, with a space between: all other bytes, and then the locals. A part is numbers. The first
// DIGITS are the bytes that the digits stand for, and a higher number stands for its excess over them.

/** A number is a digit, after a mark if it exceeds them. */
export const FIRST_DIGIT = 0x28;
export const DIGITS = 0x7f - FIRST_DIGIT;

/** The mark for n times DIGITS is this plus 2n, which avoids the signs that a string must escape. */
const MARK_BASE = 0x1f;

/** Spells numbers below four times DIGITS. */
export function spell(numbers: readonly number[]): string {
  const spellOne = (number: number): string =>
    (number < DIGITS ? "" : String.fromCharCode(MARK_BASE + 2 * Math.floor(number / DIGITS))) +
    String.fromCharCode(FIRST_DIGIT + (number % DIGITS));
  return numbers.map(spellOne).join("");
}

/** Whether a byte is `local.get`, `local.set` or `local.tee`. One that only looks so does no harm. */
export function namesLocal(byte: number): boolean {
  return byte > 0x1f && byte < 0x23;
}

function bytesIn(part: string): number[] {
  const numbers: number[] = [];
  for (let at = 0; at < part.length;) {
    let code = part.charCodeAt(at++);
    if (code < FIRST_DIGIT) code = part.charCodeAt(at++) + ((code - MARK_BASE) >> 1) * DIGITS;
    numbers.push(code - FIRST_DIGIT);
  }
  return numbers
    .slice(DIGITS)
    .map((number) => (number < DIGITS ? numbers[number]! : number - DIGITS));
}

export function fromText(text: string): Uint8Array<ArrayBuffer> {
  const [code, locals] = text.split(" ").map(bytesIn) as [number[], number[]];
  const bytes = new Uint8Array(code.length + locals.length);
  for (let i = 0, local = 0; i < code.length; i++) {
    bytes[i + local] = code[i]!;
    if (namesLocal(code[i]!)) bytes[i + local + 1] = locals[local++]!;
  }
  return bytes;
}
