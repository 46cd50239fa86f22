// Sorts groups of residuals by their magnitude: a number of bits that holds them all. Each magnitude
// gets codes of its own, so quiet and loud passages do not share one, and the planes above its bits
// cost nothing.

import { AUTO_BLOCK } from "../../src/contract/constants";
import { bump, get, load32, set } from "../bits/access";
import { byteCount } from "../bits/math";
import { histogram } from "../codes/histogram";
import { after, OVERSHOOT } from "../memory";
import { loadElement } from "../steps/elements";
import { Buffers, GROUP } from "./buffers";

/** The magnitudes of a series. Two arrays follow. */
@unmanaged
export class Magnitudes {
  groups: u32;

  /** For each of 256 magnitudes, a u32: how many groups have it. */
  @inline
  get counts(): usize {
    return after(this);
  }

  /** For each group, a byte. */
  @inline
  get ofGroup(): usize {
    return this.counts + 256 * sizeof<u32>();
  }
}

export const MAGNITUDES_SIZE: u32 =
  offsetof<Magnitudes>() + 256 * sizeof<u32>() + AUTO_BLOCK / GROUP + OVERSHOOT;

const STARTS: usize = memory.data(65 * 4, 4);
const MERGED: usize = memory.data(65, 1);

/** With fewer groups than this, a magnitude would not win back the cost of its code table. */
const FEW_GROUPS: u32 = 48;

/** All the bits that are set in any word, in `size` bytes that are a multiple of 32. */
@inline
function unionOfWords(at: usize, size: u32): u64 {
  const end = at + size;
  if (ASC_FEATURE_SIMD) {
    let all = i32x4.splat(0);
    for (; at < end; at += 32) all = v128.or(all, v128.or(v128.load(at), v128.load(at, 16)));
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

/** All the bits that are set in any element. It may stop once it has found the bit `wanted`. */
function unionOf(at: usize, size: u32, width: u32, wanted: u64): u64 {
  let all: u64 = 0;
  for (const end = at + size; at < end && !(all & wanted);) {
    const whole = min<u32>(<u32>(end - at), 512) & ~31;
    let word = unionOfWords(at, whole);
    for (at += whole; end - at < 32 && at < end; at += width) word |= loadElement(at, width);
    all |= foldToTop(word, width) >> (64 - 8 * width);
  }
  return all;
}

/** How many low bits are 0 in every element; 0 if all of them are. */
export function commonZeros(at: usize, size: u32, width: u32): u32 {
  const all = unionOf(at, size, width, 1);
  return all ? <u32>ctz(all) : 0;
}

export function hasNegatives(at: usize, size: u32, width: u32): bool {
  const sign = (<u64>1) << (8 * width - 1);
  return unionOf(at, size, width, sign) >= sign;
}

/** The bits that the largest residual of a group takes. */
@inline
export function bitsOfGroup(at: usize, width: u32): u32 {
  const zeros = <u32>clz(foldToTop(unionOfWords(at, GROUP * width), width));
  return 8 * width - min(zeros, 8 * width);
}

/** Finds the magnitudes of so many groups of residuals. */
export function measureGroups(at: usize, groups: u32, width: u32, magnitudes: Magnitudes): void {
  magnitudes.groups = groups;
  const bits = 8 * width;
  for (let group: u32 = 0; group < groups; group++, at += GROUP * width) {
    store<u8>(magnitudes.ofGroup + group, bitsOfGroup(at, width));
  }
  histogram(magnitudes.ofGroup, groups, magnitudes.counts);

  // Two magnitudes merge if either is rare, but never at the price of another plane.
  for (let from = <i32>bits, into = bits; from >= 0; from--) {
    const size = get<u32>(magnitudes.counts, from);
    const intoSize = get<u32>(magnitudes.counts, into);
    if (intoSize == 0 || byteCount(from) != byteCount(into) || min(size, intoSize) >= FEW_GROUPS)
      into = from;
    set<u32>(magnitudes.counts, from, 0);
    set<u32>(magnitudes.counts, into, into == <u32>from ? size : intoSize + size);
    store<u8>(MERGED + from, into);
  }
  for (let at = magnitudes.ofGroup; at < magnitudes.ofGroup + groups; at++)
    store<u8>(at, load<u8>(MERGED + load<u8>(at)));
}

/** Counts the magnitudes of so many groups. False if one has more bits than an element. */
export function countMagnitudes(magnitudes: Magnitudes, groups: u32, width: u32): bool {
  magnitudes.groups = groups;
  histogram(magnitudes.ofGroup, groups, magnitudes.counts);
  for (let bits: u32 = 0; bits <= 8 * width; bits++) groups -= get<u32>(magnitudes.counts, bits);
  return groups == 0;
}

/** Moves the groups in the front buffer into the order of their magnitudes or, if `undo`, back. */
export function regroup(buffers: Buffers, magnitudes: Magnitudes, width: u32, undo: bool): void {
  const groups = magnitudes.groups;
  if (get<u32>(magnitudes.counts, load<u8>(magnitudes.ofGroup)) == groups) return;
  for (let bits: u32 = 0, start: u32 = 0; bits <= 8 * width; bits++) {
    set<u32>(STARTS, bits, start);
    start += get<u32>(magnitudes.counts, bits);
  }
  const size = GROUP * width;
  const source = buffers.front;
  const target = buffers.back;
  for (let group: u32 = 0; group < groups; group++) {
    const sorted = bump(STARTS, load<u8>(magnitudes.ofGroup + group));
    const from = source + (undo ? sorted : group) * size;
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
  buffers.swap();
}
