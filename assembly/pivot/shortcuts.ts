// Chunks that can be told without counting every byte.

import { bump } from "../bits/access";
import { scatter } from "../bits/math";
import { clear } from "../bits/short";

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
  if (count < LONG_CHUNK) return false;
  const stride = count / SAMPLES;
  memory.fill(COUNTS, 0, 256 * 4);
  let pairs: u32 = 0;
  for (let i: u32 = 0; i < SAMPLES && pairs <= NOISE_PAIRS; i++, at += stride) {
    pairs += bump(COUNTS, load<u8>(at + scatter(i, stride)));
  }
  return pairs <= NOISE_PAIRS;
}

/** `looksLikeNoise` judges chunks from this size up. */
export const LONG_CHUNK: u32 = 8 * SAMPLES;

const SHORT_SAMPLES: u32 = 192;

/**
 * The same for a short chunk, whose table takes so much of what a code saves that its bytes must be far from even.
 * Pairs must be more frequent than in noise by a sixteenth, and by 600 / `count`.
 */
export function isNotWorthATable(at: usize, count: u32): bool {
  const samples = min(count, SHORT_SAMPLES + count / 16);
  const allowed = (((samples * samples) >> 9) * (count + count / 16 + 600)) / count;
  clear(COUNTS, 256);
  let pairs: u32 = 0;
  for (let i: u32 = 0, step = (count << 8) / samples; i < samples && pairs <= allowed; i++) {
    const counter = COUNTS + load<u8>(at + ((i * step) >> 8));
    pairs += load<u8>(counter);
    store<u8>(counter, load<u8>(counter) + 1);
  }
  return pairs <= allowed;
}
