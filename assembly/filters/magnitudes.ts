// Sorts groups of residuals into classes by how many bits they take. Each class gets codes of its
// own, so quiet and loud passages do not share one, and the planes above its bits cost nothing.

import { bump, get, load32, set } from "../bits/access";
import { byteCount } from "../bits/math";
import { histogram } from "../codes/histogram";
import { OVERSHOOT } from "../memory";
import { AUTO_BLOCK, GROUP, otherBuffer } from "./buffers";

/** Each group's class: a number of bits that holds all its residuals. */
export const CLASSES: usize = memory.data(AUTO_BLOCK / GROUP + OVERSHOOT, 16);

/** How many groups each class has, a u32 for each of 256. */
export const CLASS_SIZES: usize = memory.data(256 * 4, 16);

const STARTS: usize = memory.data(65 * 4, 4);
const MERGED: usize = memory.data(65, 1);

/** With fewer groups than this, a class would not win back the cost of its code table. */
const SMALL_CLASS: u32 = 48;

/** All the bits that are set in any element, in `size` bytes that are a multiple of 16. */
@inline
function unionOfWords(at: usize, size: u32): u64 {
  const end = at + size;
  if (ASC_FEATURE_SIMD) {
    let all = i32x4.splat(0);
    for (; at < end; at += 16) all = v128.or(all, v128.load(at));
    return i64x2.extract_lane(all, 0) | i64x2.extract_lane(all, 1);
  }
  let low: u32 = 0;
  let high: u32 = 0;
  for (; at < end; at += 8) {
    low |= load32(at);
    high |= load32(at + 4);
  }
  return ((<u64>high) << 32) | low;
}

/** Moves each element of a word to the top of it, one over another. The rest is of no meaning. */
@inline
function foldToTop(word: u64, width: u32): u64 {
  if (width <= 4) word |= word << 32;
  if (width <= 2) word |= word << 16;
  return width == 1 ? word | (word << 8) : word;
}

/** How many low bits are 0 in every element; 0 if all of them are. */
export function commonZeros(at: usize, size: u32, width: u32): u32 {
  let word = unionOfWords(at, size & ~15);
  for (let i = size & ~15; i < size; i++) word |= (<u64>load<u8>(at + i)) << (8 * (i & 7));
  return word ? <u32>ctz(foldToTop(word, width) >> (64 - 8 * width)) : 0;
}

/** The bits that the largest residual of a group takes. */
export function bitsOfGroup(at: usize, width: u32): u32 {
  const zeros = <u32>clz(foldToTop(unionOfWords(at, GROUP * width), width));
  return 8 * width - min(zeros, 8 * width);
}

/** Fills CLASSES and CLASS_SIZES. */
export function classify(at: usize, groups: u32, width: u32): void {
  const bits = 8 * width;
  for (let group: u32 = 0; group < groups; group++, at += GROUP * width) {
    store<u8>(CLASSES + group, bitsOfGroup(at, width));
  }
  histogram(CLASSES, groups, CLASS_SIZES);

  // Two classes merge if either is small, but never at the price of another plane.
  for (let from = <i32>bits, into = bits; from >= 0; from--) {
    const size = get<u32>(CLASS_SIZES, from);
    const intoSize = get<u32>(CLASS_SIZES, into);
    if (intoSize == 0 || byteCount(from) != byteCount(into) || min(size, intoSize) >= SMALL_CLASS)
      into = from;
    set<u32>(CLASS_SIZES, from, 0);
    set<u32>(CLASS_SIZES, into, into == <u32>from ? size : intoSize + size);
    store<u8>(MERGED + from, into);
  }
  for (let at = CLASSES; at < CLASSES + groups; at++)
    store<u8>(at, load<u8>(MERGED + load<u8>(at)));
}

/** Fills CLASS_SIZES from CLASSES. False if a class has more bits than an element. */
export function countClasses(groups: u32, width: u32): bool {
  histogram(CLASSES, groups, CLASS_SIZES);
  for (let bits: u32 = 0; bits <= 8 * width; bits++) groups -= get<u32>(CLASS_SIZES, bits);
  return groups == 0;
}

/**
 * Moves the groups in one of the two buffers into the order of their classes or, if `undo`, back
 * from it. Returns the buffer that they are in.
 */
export function regroup(buffer: usize, groups: u32, width: u32, undo: bool): usize {
  if (get<u32>(CLASS_SIZES, load<u8>(CLASSES)) == groups) return buffer;
  for (let bits: u32 = 0, start: u32 = 0; bits <= 8 * width; bits++) {
    set<u32>(STARTS, bits, start);
    start += get<u32>(CLASS_SIZES, bits);
  }
  const size = GROUP * width;
  const target = otherBuffer(buffer);
  for (let group: u32 = 0; group < groups; group++) {
    const sorted = bump(STARTS, load<u8>(CLASSES + group));
    const from = buffer + (undo ? sorted : group) * size;
    const to = target + (undo ? group : sorted) * size;
    if (ASC_FEATURE_SIMD) {
      for (let i: u32 = 0; i < size; i += 32) {
        v128.store(to + i, v128.load(from + i));
        v128.store(to + i, v128.load(from + i, 16), 16);
      }
    } else {
      memory.copy(to, from, size);
    }
  }
  return target;
}
