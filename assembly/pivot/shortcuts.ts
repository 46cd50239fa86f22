// Two kinds of chunk that can be told without counting every byte.

import { bump } from "../bits/access";
import { scatter } from "../bits/math";

export function isConstant(at: usize, count: u32): bool {
  const end = at + count;
  const first = load<u8>(at);
  if (ASC_FEATURE_SIMD) {
    while (at + 16 <= end && i8x16.all_true(i8x16.eq(v128.load(at), i8x16.splat(first)))) at += 16;
  }
  while (at < end && load<u8>(at) == first) at++;
  return at == end;
}

const SAMPLES: u32 = 1024;

/**
 * Among 1,024 random bytes, 2,046 pairs are equal, give or take 45. Bytes that a Huffman code
 * shrinks by 1% have about 230 more.
 */
const NOISE_PAIRS: u32 = 2130;

const COUNTS: usize = memory.data(256 * 4, 16);

/** Whether a sample of a long chunk looks too even to code. On text it gives up within 300 bytes. */
export function looksLikeNoise(at: usize, count: u32): bool {
  const stride = count / SAMPLES;
  if (stride < 8) return false;
  memory.fill(COUNTS, 0, 256 * 4);
  let pairs: u32 = 0;
  for (let i: u32 = 0; i < SAMPLES && pairs <= NOISE_PAIRS; i++, at += stride) {
    pairs += bump(COUNTS, load<u8>(at + scatter(i, stride)));
  }
  return pairs <= NOISE_PAIRS;
}
