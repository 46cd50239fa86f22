// XXH32, in the steps of the xxHash specification.

import { littleEndian } from "./bits.js";

const PRIME_1 = 0x9e3779b1;
const PRIME_2 = 0x85ebca77;
const PRIME_3 = 0xc2b2ae3d;
const PRIME_4 = 0x27d4eb2f;
const PRIME_5 = 0x165667b1;

/** Sums are left to grow: `Math.imul` and the bit operators all reduce them modulo 2^32. */
const times = Math.imul;

function rotateLeft(x: number, bits: number): number {
  return (x << bits) | (x >>> (32 - bits));
}

export function xxh32(input: Uint8Array, seed: number): number {
  let at = 0;
  const take = (size: number): number => littleEndian(input.subarray(at, (at += size)));
  const round = (lane: number): number =>
    times(rotateLeft(lane + times(take(4), PRIME_2), 13), PRIME_1);

  let hash = seed + PRIME_5;
  if (input.length >= 16) {
    let [a, b, c, d] = [seed + PRIME_1 + PRIME_2, seed + PRIME_2, seed, seed - PRIME_1];
    while (input.length - at >= 16) [a, b, c, d] = [round(a), round(b), round(c), round(d)];
    hash = rotateLeft(a, 1) + rotateLeft(b, 7) + rotateLeft(c, 12) + rotateLeft(d, 18);
  }
  hash += input.length;

  while (input.length - at >= 4) {
    hash = times(rotateLeft(hash + times(take(4), PRIME_3), 17), PRIME_4);
  }
  while (at < input.length) {
    hash = times(rotateLeft(hash + times(take(1), PRIME_5), 11), PRIME_1);
  }

  hash = times(hash ^ (hash >>> 15), PRIME_2);
  hash = times(hash ^ (hash >>> 13), PRIME_3);
  return (hash ^ (hash >>> 16)) >>> 0;
}
