// The search that each level uses, and the tables that it needs.

import { AUTO_BLOCK } from "../../src/contract/constants";
import { bitLength } from "../bits/math";
import { LONG_HASH, searchDouble } from "./double";
import { indexFast, searchFast } from "./fast";
import { Finder, longStride, MARGIN, slotFor } from "./finder";
import { indexRows, searchRows } from "./rows";
import { Sequences } from "./sequences";

const MIN_HASH_BITS: u32 = 12;

/** At level 1. Level 2 has twice as many entries in a table, and level 3 eight times. */
const MOST_HASH_BITS: u32 = 16;

const SHORT_RUN: u32 = 1 << 15;
const VERY_SHORT_RUN: u32 = 1 << 13;

/**
 * How many bytes a hash takes in. Each match costs a mispredicted branch or two, and a short one from far
 * back saves little. So hashes take in many bytes, unless the run is short and every match is near.
 */
function hashedBytes(level: u32, size: u32): u32 {
  const forLength: u32 = size >= AUTO_BLOCK ? 6 : size >= SHORT_RUN ? 5 : 4;
  return forLength + <u32>(level == 1 && size >= VERY_SHORT_RUN);
}

function hashBitsFor(level: u32, size: u32): u32 {
  const wanted = bitLength(size) + <u32>(size >= SHORT_RUN);
  return min(max(wanted, MIN_HASH_BITS), MOST_HASH_BITS + (level < 3 ? level - 1 : 3));
}

/** The bytes of a finder's tables, for a run whose first block has `size` bytes. */
export function tablesSize(level: u32, size: u32): u32 {
  const extra: u32 = level == 1 ? 0 : level == 2 ? sizeof<u32>() : sizeof<u8>();
  return (sizeof<u32>() + extra) << hashBitsFor(level, size);
}

/** Lays out those tables from `at`. They end where the run's bytes start. */
export function layOutFinder(finder: Finder, level: u32, size: u32, at: usize): void {
  const hashBits = hashBitsFor(level, size);
  finder.level = level;
  finder.hashed = hashedBytes(level, size);
  finder.hashShift = 32 - hashBits;
  finder.table = at;
  finder.extra = at + (sizeof<u32>() << hashBits);
  finder.indexed = finder.history = at + tablesSize(level, size);
}

/** Finds matches that start from `at` up to `limit`, in a block that ends at `end`. Returns where it got to. */
export function search(
  finder: Finder,
  found: Sequences,
  at: usize,
  limit: usize,
  end: usize,
  literalCost: u32,
): usize {
  if (finder.level == 1) return searchFast(finder, found, at, limit, end);
  if (finder.level == 2) return searchDouble(finder, found, at, limit, end);
  return searchRows(finder, found, at, limit, end, literalCost);
}

/** Indexes a few positions of bytes that are not searched, so that a long repeat of them is found. */
export function skim(finder: Finder, at: usize, end: usize): void {
  for (; at < end - MARGIN; at += 4 * longStride(at)) {
    if (finder.level == 1)
      indexFast(finder.table, finder.hashShift, finder.hashed, at, finder.origin);
    else if (finder.level == 2)
      store<usize>(slotFor(finder.extra, finder.hashShift, at, LONG_HASH), at - finder.origin);
    else indexRows(finder, at, at + 1);
  }
  finder.indexed = end;
}
