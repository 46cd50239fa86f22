// A series that is mostly one value, the fill: the other values, and the number of fills before each.
// No prefix code takes less than a bit a symbol, and this makes one symbol of many elements.

import { AUTO_BLOCK } from "../../src/contract/constants";
import { get, set } from "../bits/access";
import { loadElement, repeated, storeElement } from "./elements";

/** A gap is a u16. A longer one is broken by a value that is the fill itself. */
export const GAP_WIDTH: u32 = sizeof<u16>();
const MAX_GAP: u32 = u16.MAX_VALUE;

/** So that the gaps fit a block. */
export const MAX_VALUES: u32 = AUTO_BLOCK / GAP_WIDTH;

/** A bit for each of 16 bytes that differs from the same byte of `fills`. */
@inline
function differing(at: usize, fills: u64): u32 {
  if (ASC_FEATURE_SIMD) return i8x16.bitmask(i8x16.ne(v128.load(at), i64x2.splat(fills)));
  let mask: u32 = 0;
  for (let i: u32 = 0; i < 16; i++) {
    const fill = (<u32>(i & 4 ? fills >> 32 : fills)) >> (8 * i);
    mask |= (<u32>(load<u8>(at + i) != <u8>fill)) << i;
  }
  return mask;
}

/** Returns how many values there are, or more than `most` if it gave up there. It writes up to 24 more than that. */
export function toSparse(
  at: usize,
  size: u32,
  width: u32,
  fill: u64,
  most: u32,
  gaps: usize,
  values: usize,
): u32 {
  const fills = repeated(fill, width);
  const shift = ctz(width);
  let count: u32 = 0;
  // The first element that no gap covers yet.
  let next: u32 = 0;
  for (let done: u32 = 0; done < size && count <= most; done += 16) {
    let mask = differing(at + done, fills);
    if (size - done < 16) mask &= (1 << (size - done)) - 1;
    if (mask && width == 1 && done + 16 - next <= MAX_GAP) {
      // How many values a vector has cannot be predicted, so they are taken four at a time, and any too many are overwritten.
      const last = done + 32 - clz(mask);
      let slot = count;
      count += popcnt(mask);
      do {
        for (let i = 0; i < 4; i++, slot++, mask &= mask - 1) {
          const index = done + ctz(mask);
          set<u16>(gaps, slot, <u16>(index - next));
          store<u8>(values + slot, load<u8>(at + index));
          next = index + 1;
        }
      } while (mask);
      next = last;
    }
    while (mask) {
      const byte = ctz(mask) & -width;
      mask &= -1 << (byte + width);
      const index = (done + byte) >> shift;
      for (; index - next > MAX_GAP; next += MAX_GAP + 1, count++) {
        set<u16>(gaps, count, <u16>MAX_GAP);
        storeElement(values + (count << shift), width, fill);
      }
      set<u16>(gaps, count, <u16>(index - next));
      // A whole word is quicker to copy, and the next value overwrites the rest.
      store<u64>(values + (count++ << shift), load<u64>(at + done + byte, 0, 1), 0, 1);
      next = index + 1;
    }
  }
  return count;
}

/** The inverse. False if the gaps pass the end. May write up to 15 bytes too many. */
export function fromSparse(
  gaps: usize,
  values: usize,
  count: u32,
  width: u32,
  fill: u64,
  out: usize,
  size: u32,
): bool {
  const fills = repeated(fill, width);
  const end = out + size;
  for (let at = out; at < end; at += ASC_FEATURE_SIMD ? 16 : 8) {
    if (ASC_FEATURE_SIMD) v128.store(at, i64x2.splat(fills));
    else store<u64>(at, fills, 0, 1);
  }
  for (let i: u32 = 0; i < count; i++, out += width, values += width) {
    out += <u32>get<u16>(gaps, i) * width;
    if (out >= end) return false;
    storeElement(out, width, loadElement(values, width));
  }
  return true;
}
