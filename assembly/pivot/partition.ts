// Encoding a node: splits its symbols between its children and writes which way each went.
//
// The left child is written upwards from the start of a buffer and the right child downwards from
// its end. One swizzle can then serve both: it gathers the left symbols at the bottom of the vector
// and the right ones, reversed, at the top, and the same vector is stored at both places.

import { store16 } from "../bits/access";
import { lowMask } from "../bits/math";

/** The room that `partition` needs between the two children. */
export const GAP: u32 = 16;

// The indices of a step are the OR of two entries. That of the mask's low byte has its left lanes
// first, its right lanes last and a hole of 8 between. That of the high byte is 8 zeros and then
// its own 8 lanes in the same arrangement; it is loaded at an offset that drops those in the hole.
const BY_LOW_BYTE: usize = memory.data(256 * 16, 16);
const BY_HIGH_BYTE: usize = memory.data(256 * 16 + 16, 16);

if (ASC_FEATURE_SIMD) fillTables();

function fillTables(): void {
  for (let mask: u32 = 0; mask < 256; mask++) {
    let rights: u32 = 0;
    for (let lane: u32 = 0; lane < 8; lane++) {
      const isRight = (mask >> lane) & 1;
      store<u8>(BY_LOW_BYTE + mask * 16 + (isRight ? 15 : lane) - rights, lane);
      store<u8>(BY_HIGH_BYTE + mask * 16 + (isRight ? 15 : lane + 8) - rights, lane + 8);
      rights += isRight;
    }
  }
}

/** Splits 16 ranks by `mask` and returns how many went right. */
@inline
function step(ranks: v128, mask: u32, bitmap: usize, left: usize, right: usize): u32 {
  const low = mask & 0xff;
  const indices = v128.or(
    v128.load((<usize>low) << 4, BY_LOW_BYTE),
    v128.load(<usize>(((mask >> 8) << 4) + popcnt(low)), BY_HIGH_BYTE),
  );
  const sorted = v128.swizzle(ranks, indices);
  v128.store(left, sorted);
  v128.store(right, sorted);
  store16(bitmap, mask);
  return popcnt(mask);
}


@inline
function wholeStep(at: usize, pivot: v128, bitmap: usize, left: usize, right: usize): u32 {
  const ranks = v128.load(at);
  return step(ranks, i8x16.bitmask(i8x16.gt_s(ranks, pivot)), bitmap, left, right);
}

/**
 * Sends each of `count` signed ranks right if it is above `lastLeft`, and returns how many went.
 * The children are written within `count + GAP` bytes from `left`.
 */
export function partition(at: usize, count: u32, lastLeft: i32, bitmap: usize, left: usize): u32 {
  const end = at + count;
  if (ASC_FEATURE_SIMD) {
    const pivot = i8x16.splat(<i8>lastLeft);
    const start = left + count + GAP - 16;
    let right = start;
    // Each step places 16 symbols in all, so the gap between the two sides narrows by just that.
    let gap = left - right;
    for (const last = end - 64; at <= last; at += 64, bitmap += 8, gap += 64) {
      right -= wholeStep(at, pivot, bitmap, right + gap, right);
      right -= wholeStep(at + 16, pivot, bitmap + 2, right + gap + 16, right);
      right -= wholeStep(at + 32, pivot, bitmap + 4, right + gap + 32, right);
      right -= wholeStep(at + 48, pivot, bitmap + 6, right + gap + 48, right);
    }
    for (; at < end; at += 16, bitmap += 2, gap += 16) {
      const ranks = v128.load(at);
      const mask = i8x16.bitmask(i8x16.gt_s(ranks, pivot)) & lowMask(min<u32>(<u32>(end - at), 16));
      right -= step(ranks, mask, bitmap, right + gap, right);
    }
    return <u32>(start - right);
  } else {
    const start = left + count + GAP - 1;
    let right = start;
    for (let gap = left - right; at < end; bitmap++) {
      let mask: u32 = 0;
      for (let lane: u32 = 0; lane < 8 && at < end; lane++, gap++) {
        const rank: i32 = load<i8>(at++);
        const isRight = (<u32>(lastLeft - rank)) >> 31;
        store<u8>(right + (gap & (isRight - 1)), rank);
        right -= isRight;
        mask |= isRight << lane;
      }
      store<u8>(bitmap, mask);
    }
    return <u32>(start - right);
  }
}
