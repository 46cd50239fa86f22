// `memory.fill` and `memory.copy` are calls into the runtime, which cost as much as a few hundred bytes do.

import { get } from "./access";
import { copyWide } from "./repeats";

/** Clears a multiple of 16 bytes. */
export function clear(at: usize, size: u32): void {
  if (ASC_FEATURE_SIMD)
    for (const end = at + size; at < end; at += 16) v128.store(at, i32x4.splat(0));
  else memory.fill(at, 0, size);
}

const SHORT_COPY: u32 = 512;

/** Copies between two places that are apart. May read and write up to 32 bytes too many. */
export function copyApart(to: usize, from: usize, size: u32): void {
  if (ASC_FEATURE_SIMD && size <= SHORT_COPY) copyWide(to, from, size);
  else memory.copy(to, from, size);
}

/** Whether sixteen u32 are all 0. */
@inline
export function areZeros(at: usize): bool {
  if (ASC_FEATURE_SIMD) {
    const low = v128.or(v128.load(at), v128.load(at, 16));
    return !v128.any_true(v128.or(low, v128.or(v128.load(at, 32), v128.load(at, 48))));
  }
  let all: u32 = 0;
  for (let i: u32 = 0; i < 16; i++) all |= get<u32>(at, i);
  return all == 0;
}
