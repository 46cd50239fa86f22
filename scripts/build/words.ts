// Cuts a module into the words of src/engine/text.ts, by byte-pair encoding. Gzip finds no repeat of under
// three bytes, and the most frequent instructions have two.

import { DIGITS, FIRST_DIGIT, spell } from "../../src/engine/text.js";

/** More words than this cost as much to list as they save. */
const JOINED_WORDS = 48;

const MOST_WORDS = 256 + JOINED_WORDS;

/** Gzip gives the text and the script around it one code, so the same characters should be frequent in both. */
const BY_FREQUENCY =
  "etnrisoa()c,l.hud=f;p{}mg:yb0w1v?x[]AEkI2S+UT-O<CM*z|>DB3jRW4L8P5N6FV7q9/JKHGYQZX_`@^~\\";

/** The most frequent words get the numbers that take one character. */
function placeFor(rank: number): number {
  const digit = BY_FREQUENCY.charCodeAt(rank % DIGITS) - FIRST_DIGIT;
  return rank - (rank % DIGITS) + digit;
}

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
  const listed: number[][] = [];
  const places = new Map<number, number>();
  ranking.forEach((number, rank) => {
    places.set(number, placeFor(rank));
    listed[placeFor(rank)] = words[number]!;
  });
  const lists = [
    numbers.map((number) => places.get(number)!),
    ...Array.from(listed, (word = []) => word),
  ];
  return [bytes.length, ...lists.map(spell)].join(" ");
}
