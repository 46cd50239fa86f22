// Writes a module as the text of src/engine/text.ts.

import { DIGITS, FIRST_DIGIT, namesLocal, spell } from "../../src/engine/text.js";

/** Gzip gives the text and the script around it one code, so the same characters should be frequent in both. */
const BY_FREQUENCY =
  "et,o=n(a)sirl?.u:0d}chpmf1]{[;+|gwb>2v-S<y3O4kExA/NM*U`8TCIDPW6zLB5FJR_HjqZVYKQXG79^@~\\";

const SHORTEST_REPEAT = 4;

/** How often each byte stands outside a repeat, which is where its character costs anything. */
function literalCounts(bytes: number[]): number[] {
  const counts = new Array<number>(256).fill(0);
  const seen = new Set<string>();
  let repeatEnd = 0;
  bytes.forEach((byte, at) => {
    const group = bytes.slice(at, at + SHORTEST_REPEAT).join();
    if (seen.has(group)) repeatEnd = at + SHORTEST_REPEAT;
    if (at >= repeatEnd) counts[byte]!++;
    seen.add(group);
  });
  return counts;
}

function spellPart(bytes: number[]): string {
  const counts = literalCounts(bytes);
  const ranking = [...new Set(bytes)].sort((a, b) => counts[b]! - counts[a]! || a - b);
  const listed = new Array<number>(DIGITS).fill(0);
  const digits = new Map<number, number>();
  ranking.slice(0, DIGITS).forEach((byte, rank) => {
    const digit = BY_FREQUENCY.charCodeAt(rank) - FIRST_DIGIT;
    digits.set(byte, digit);
    listed[digit] = byte;
  });
  return spell([...listed, ...bytes.map((byte) => digits.get(byte) ?? DIGITS + byte)]);
}

export function toText(bytes: Uint8Array): string {
  const code: number[] = [];
  const locals: number[] = [];
  for (let at = 0; at < bytes.length; at++) {
    code.push(bytes[at]!);
    if (namesLocal(bytes[at]!) && ++at < bytes.length) locals.push(bytes[at]!);
  }
  return `${spellPart(code)} ${spellPart(locals)}`;
}
