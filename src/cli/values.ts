// Reads the values of flags. Each takes the flag's name as it was spelled, for its complaint.

import { describe } from "../errors.js";
import { MAX_THREADS } from "../pool/crew.js";
import type { Range } from "../salvage/index.js";
import { Misuse } from "./failure.js";
import { parseSize } from "./units.js";

export function size(value: string, name: string): number {
  const parsed = parseSize(value);
  if (parsed !== undefined) return parsed;
  throw new Misuse(
    `${name} takes a whole number, which may end in K, M or G, not ${describe(value)}`,
  );
}

export function dimensions(value: string, name: string): number[] {
  if (/^\d+(x\d+)*$/.test(value)) return value.split("x").map(Number);
  throw new Misuse(
    `${name} takes whole numbers joined by x, as in 500x500x4, not ${describe(value)}`,
  );
}

export function range(value: string, name: string): Range {
  const sides = value.split(":");
  const start = sides[0] ? parseSize(sides[0]) : 0;
  const end = sides[1] ? parseSize(sides[1]) : Infinity;
  if (sides.length !== 2 || start === undefined || end === undefined || start === Infinity)
    throw new Misuse(
      `${name} takes two byte offsets, as in 4096:1M, 4096: or :1M, not ${describe(value)}`,
    );
  if (start > end)
    throw new Misuse(`${name} ends before it starts; END is an offset, not a length`);
  return { start, end };
}

export function threads(value: string, name: string): number {
  if (/^\d+$/.test(value) && Number(value) <= MAX_THREADS) return Number(value);
  throw new Misuse(
    `${name} takes a number up to ${MAX_THREADS}, or 0 for every core, not ${describe(value)}`,
  );
}
