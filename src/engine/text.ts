// Bytes as text, for a script that carries the module. Base64 would spell one run of bytes in three
// ways, which hides most repeats from gzip: the bundle would be a third larger on the wire. Here the
// bytes are cut into words, and a word is always the same one or two characters, so the text compresses
// as well as the bytes do. scripts/build/words.ts chooses the words.
//
// The text is the number of bytes, the numbers of their words, and each word's bytes, with spaces between.
// There are DIGITS words. A higher number stands for one byte: its excess over them.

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

function numbersIn(text: string): number[] {
  const numbers = [];
  for (let at = 0; at < text.length;) {
    let code = text.charCodeAt(at++);
    if (code < FIRST_DIGIT) code = text.charCodeAt(at++) + ((code - MARK_BASE) >> 1) * DIGITS;
    numbers.push(code - FIRST_DIGIT);
  }
  return numbers;
}

export function fromText(text: string): Uint8Array<ArrayBuffer> {
  const [numbers, ...words] = text.split(" ").slice(1).map(numbersIn) as [number[], ...number[][]];
  const bytes = new Uint8Array(parseInt(text));
  for (let i = 0, at = 0; i < numbers.length; i++) {
    const word = words[numbers[i]!] ?? [numbers[i]! - DIGITS];
    for (let k = 0; k < word.length; k++) bytes[at++] = word[k]!;
  }
  return bytes;
}
