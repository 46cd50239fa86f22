// An entry of a match table is a u32. From the low end it has a position, in as many bits as the reach needs but at
// least 16; its tag, which is as much of the byte there as fits below bit 24; and the length of the match that began there, or 0.

import { get, set } from "../bits/access";
import { floorLog2 } from "../bits/math";
import { FIELD_WAYS, PAIR_WAYS } from "./model";

const LENGTH_SHIFT: u32 = 24;

export const FEWEST_POSITIONS: u32 = 1 << 16;

/** The power of two modulo which entries hold their positions. */
@inline
export function positionsFor(reach: u32): u32 {
  return 2 << floorLog2((reach - 1) | (FEWEST_POSITIONS - 1));
}

/** A byte's tag, in its place. */
@inline
function tagOf(byte: u32, positions: u32): u32 {
  return (byte * positions) & ((1 << LENGTH_SHIFT) - 1);
}


@inline
export function entryOf(position: u32, byte: u32, length: u32, positions: u32): u32 {
  return (position & (positions - 1)) | tagOf(byte, positions) | (length << LENGTH_SHIFT);
}


@inline
export function lengthIn(entry: u32): u32 {
  return entry >> LENGTH_SHIFT;
}

/** A bit for each of four entries that has the tag of `byte`. */
@inline
export function entriesWith(bucket: usize, byte: u32, positions: u32): u32 {
  const mask = (1 << LENGTH_SHIFT) - positions;
  const tag = tagOf(byte, positions);
  if (ASC_FEATURE_SIMD)
    return i32x4.bitmask(
      i32x4.eq(v128.and(v128.load(bucket), i32x4.splat(mask)), i32x4.splat(tag)),
    );
  let found: u32 = 0;
  for (let way: u32 = 0; way < 4; way++)
    found |= (<u32>((get<u32>(bucket, way) & mask) == tag)) << way;
  return found;
}

if (FIELD_WAYS != 4 || PAIR_WAYS != 8) ERROR("the buckets are handled as one vector and two");

/** Puts an entry first in a bucket, and drops the last. */
@inline
export function pushPair(bucket: usize, entry: u32): void {
  if (ASC_FEATURE_SIMD) {
    const low = v128.load(bucket);
    v128.store(bucket, v128.shuffle<u32>(low, v128.load(bucket, 16), 3, 4, 5, 6), 16);
    v128.store(bucket, v128.shuffle<u32>(i32x4.splat(entry), low, 3, 4, 5, 6));
  } else {
    push(bucket, entry, PAIR_WAYS - 1);
  }
}

/** Puts an entry first in a bucket, and drops the one at `dropped`. */
@inline
export function pushField(bucket: usize, entry: u32, dropped: u32): void {
  if (ASC_FEATURE_SIMD) {
    const entries = v128.load(bucket);
    const stays = i32x4.gt_s(i32x4(0, 1, 2, 3), i32x4.splat(dropped));
    v128.store(
      bucket,
      v128.bitselect(entries, v128.shuffle<u32>(i32x4.splat(entry), entries, 3, 4, 5, 6), stays),
    );
  } else {
    push(bucket, entry, dropped);
  }
}

function push(bucket: usize, entry: u32, dropped: u32): void {
  for (; dropped > 0; dropped--) set<u32>(bucket, dropped, get<u32>(bucket, dropped - 1));
  set<u32>(bucket, 0, entry);
}
