// Inputs to try. They are made from a fixed seed, so every visitor sees the same sizes.

import type { Element } from "huffle";
import { PROSE } from "./prose.js";

export interface Sample {
  label: string;
  name: string;
  element?: Element;
  make(): string | Int16Array<ArrayBuffer>;
}

/** Returns a function that gives whole numbers below its argument. */
export function dice(): (sides: number) => number {
  let state = 1;
  return (sides) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * sides);
  };
}

function fillWith(length: number, next: () => string): string {
  let text = "";
  while (text.length < length) text += next();
  return text.slice(0, length);
}

/** A struck note that dies away, three times over, with a little noise. */
export function signal(): Int16Array<ArrayBuffer> {
  const roll = dice();
  return Int16Array.from({ length: 120_000 }, (_, i) => {
    const loudness = 2000 * Math.exp(-(i % 40_000) / 7000);
    return Math.round(loudness * (Math.sin(i / 31) + Math.sin(i / 12.7) / 3)) + roll(5) - 2;
  });
}

export function jsonLines(): string {
  const roll = dice();
  const paths = ["/", "/tides", "/crossings", "/crossings/today", "/weather", "/tickets"];
  let time = 1_700_000_000_000;
  return Array.from({ length: 2500 }, () => {
    const [path, status] = [paths[roll(paths.length)], roll(20) ? 200 : 404];
    return `${JSON.stringify({ time: (time += roll(900)), path, status, ms: 3 + roll(80) })}\n`;
  }).join("");
}

/** Words, and then a table of numbers. */
function changingText(): string {
  const roll = dice();
  const words = PROSE.split(/\s+/);
  const first = fillWith(100_000, () => `${words[roll(words.length)]} `);
  return first + fillWith(100_000, () => `${roll(1000)},${roll(100)}.${roll(10)},${roll(2)}\n`);
}

export const SAMPLES: Sample[] = [
  { label: "Text that changes", name: "words-then-numbers.txt", make: changingText },
  { label: "16-bit signal", name: "signal.i16", element: "i16", make: signal },
  { label: "JSON lines", name: "requests.jsonl", make: jsonLines },
  { label: "Short story", name: "ferry.txt", make: () => PROSE },
];
