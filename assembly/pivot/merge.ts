// Decoding a node: interleaves its children's symbols as its bitmap says. The left child is read
// upwards from its start and the right child downwards from its end; partition.ts says why.

import { load16, load32 } from "../bits/access";
import { lowMask } from "../bits/math";

// A step picks each of 16 lanes from the next 16 left symbols or the next 16 right ones. Its vector
// of indices holds k for the k-th left symbol, and RIGHT + 15 - k for the k-th right one. `swizzle`
// gives 0 for an index out of range, so two swizzles and an OR make the result.
//
// The indices are the sum of one table entry for each byte of the mask. A lane in the upper half is
// first numbered as if the lower half had been all left; each right symbol there moves it down by
// one, whichever side it takes.
const RIGHT: u8 = 0x80;
const BY_LOW_BYTE: usize = memory.data(256 * 16, 16);
const BY_HIGH_BYTE: usize = memory.data(256 * 16, 16);

if (ASC_FEATURE_SIMD) fillTables();

function fillTables(): void {
  for (let mask: u32 = 0; mask < 256; mask++) {
    let rights: u32 = 0;
    for (let lane: u32 = 0; lane < 8; lane++) {
      const isRight = (mask >> lane) & 1;
      const entry = mask * 16 + lane;
      store<u8>(BY_LOW_BYTE + entry, (isRight ? <u32>RIGHT + 15 : lane) - rights);
      store<u8>(BY_LOW_BYTE + entry, -popcnt(mask), 8);
      store<u8>(BY_HIGH_BYTE + entry, (isRight ? <u32>RIGHT + 15 : lane + 8) - rights, 8);
      rights += isRight;
    }
  }
}

/** How many of a bitmap's first `count` bits are set: the size of the right child. */
export function countRights(bitmap: usize, count: u32): u32 {
  let total: u32 = 0;
  if (ASC_FEATURE_SIMD) {
    for (; count >= 256; count -= 256, bitmap += 32) {
      const first = popcnt(load<u64>(bitmap)) + popcnt(load<u64>(bitmap, 8));
      total += <u32>(first + popcnt(load<u64>(bitmap, 16)) + popcnt(load<u64>(bitmap, 24)));
    }
  }
  for (; count >= 32; count -= 32, bitmap += 4) total += popcntWord(load32(bitmap));
  return total + popcntWord(load32(bitmap) & lowMask(count));
}

/** The JavaScript engine's own `popcnt` loops over the bits. */
@inline
function popcntWord(word: u32): u32 {
  if (ASC_FEATURE_SIMD) return popcnt(word);
  word -= (word >> 1) & 0x55555555;
  word = (word & 0x33333333) + ((word >> 2) & 0x33333333);
  return (((word + (word >> 4)) & 0x0f0f0f0f) * 0x01010101) >> 24;
}

/** Writes 16 symbols and returns how many came from the right. */
@inline
function step(out: usize, mask: usize, lefts: v128, right: usize): u32 {
  const indices = i8x16.add(
    v128.load((<usize>load<u8>(mask)) << 4, BY_LOW_BYTE),
    v128.load((<usize>load<u8>(mask, 1)) << 4, BY_HIGH_BYTE),
  );
  const rights = v128.swizzle(v128.load(right), v128.xor(indices, i8x16.splat(RIGHT)));
  v128.store(out, v128.or(v128.swizzle(lefts, indices), rights));
  return popcnt(load16(mask));
}

/** Writes `count` symbols to `out`, and up to 63 bytes of no meaning after them. */
export function merge(out: usize, count: u32, bitmap: usize, left: usize, rightEnd: usize): void {
  const end = out + count;
  if (ASC_FEATURE_SIMD) {
    for (let right = rightEnd - 16; out < end; out += 64, bitmap += 8) {
      // Each step takes 16 symbols in all, so the gap between the two sides grows by just that.
      const gap = left - right;
      right -= step(out, bitmap, v128.load(left), right);
      right -= step(out + 16, bitmap + 2, v128.load(right + gap + 16), right);
      right -= step(out + 32, bitmap + 4, v128.load(right + gap + 32), right);
      right -= step(out + 48, bitmap + 6, v128.load(right + gap + 48), right);
      left = right + gap + 64;
    }
  } else {
    let right = rightEnd - 1;
    for (let gap = left - right; out < end; bitmap++) {
      let mask: u32 = load<u8>(bitmap);
      for (let lane = 0; lane < 8; lane++, gap++, mask >>= 1) {
        const isRight = mask & 1;
        store<u8>(out++, load<u8>(right + (gap & (isRight - 1))));
        right -= isRight;
      }
    }
  }
}

/** `merge`, where every left symbol is `symbol`. */
export function mergeConstant(
  out: usize,
  count: u32,
  bitmap: usize,
  symbol: u8,
  rightEnd: usize,
): void {
  const end = out + count;
  if (ASC_FEATURE_SIMD) {
    const lefts = i8x16.splat(symbol);
    for (let right = rightEnd - 16; out < end; out += 64, bitmap += 8) {
      right -= step(out, bitmap, lefts, right);
      right -= step(out + 16, bitmap + 2, lefts, right);
      right -= step(out + 32, bitmap + 4, lefts, right);
      right -= step(out + 48, bitmap + 6, lefts, right);
    }
  } else {
    memory.fill(out, symbol, count);
    for (let right = rightEnd; out < end; out += 32, bitmap += 4) {
      for (let mask = load32(bitmap); mask; mask &= mask - 1) {
        store<u8>(out + 31 - clz(mask & -mask), load<u8>(--right));
      }
    }
  }
}
