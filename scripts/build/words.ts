// Cuts a module into the words of src/engine/text.ts, by byte-pair encoding. Gzip finds no repeat of under
// three bytes, and the most frequent instructions have two.

import { DIGITS, FIRST_DIGIT, spell } from "../../src/engine/text.js";

/** More words than this cost as much to list as they save. */
const JOINED_WORDS = 40;

const MOST_WORDS = 256 + JOINED_WORDS;

/** Gzip gives the text and the script around it one code, so the same characters should be frequent in both. */
const BY_FREQUENCY =
  "etnrisoa()c,l.hud=f;p{}mg:yb0w1v?x[]AEkI2S+UT-O<CM*z|>DB3jRW4L8P5N6FV7q9/JKHGYQZX_`@^~\\";

function mostFrequentPair(numbers: number[]): [number, number] {
  const counts = new Uint32Array(MOST_WORDS ** 2);
  let best = 0;
  for (let i = 1; i < numbers.length; i++) {
    const pair = numbers[i - 1]! * MOST_WORDS + numbers[i]!;
    if (++counts[pair]! > counts[best]!) best = pair;
  }
  return [Math.floor(best / MOST_WORDS), best % MOST_WORDS];
}

export function toText(bytes: Uint8Array): string {
  const words = Array.from({ length: 256 }, (_, byte) => [byte]);
  let numbers = [...bytes];
  while (words.length < MOST_WORDS) {
    const [first, second] = mostFrequentPair(numbers);
    const joined = [];
    for (let i = 0; i < numbers.length; i++) {
      const isPair = numbers[i] === first && numbers[i + 1] === second;
      joined.push(isPair ? words.length : numbers[i]!);
      if (isPair) i++;
    }
    words.push([...words[first]!, ...words[second]!]);
    numbers = joined;
  }

  const counts = new Map<number, number>();
  for (const number of numbers) counts.set(number, (counts.get(number) ?? 0) + 1);
  const ranking = [...counts.keys()].sort((a, b) => counts.get(b)! - counts.get(a)! || a - b);
  const listed = Array.from({ length: DIGITS }, (): number[] => []);
  const digits = new Map<number, number>();
  ranking.slice(0, DIGITS).forEach((number, rank) => {
    const digit = BY_FREQUENCY.charCodeAt(rank) - FIRST_DIGIT;
    digits.set(number, digit);
    listed[digit] = words[number]!;
  });
  const body = numbers.flatMap(
    (number) => digits.get(number) ?? words[number]!.map((byte) => DIGITS + byte),
  );
  return [bytes.length, ...[body, ...listed].map(spell)].join(" ");
}
