// Finds the size of the records in a block, and where in them an element starts.
//
// In an array of numbers, a byte is nearer to the one a record earlier than to its other
// neighbours. And within a record the bytes grow steadier from an element's low end to its high
// end, so an element starts where they turn noisy again.

import { get, set } from "../bits/access";
import { sumOfLanes } from "./lanes";

/** The largest record of plain bytes, and the most channels of a known element, that are found. */
const LONGEST_RECORD_FOUND: u32 = 32;
const MOST_CHANNELS_FOUND: u32 = 8;

const PATCHES: u32 = 8;
const PATCH: u32 = 128;

/** The smallest block that the patches fit, with the longest lag before them. */
export const MIN_DETECTED: u32 = 256;
const WARM_UP: u32 = 8 * MOST_CHANNELS_FOUND;

const DISTANCES: usize = memory.data((LONGEST_RECORD_FOUND + 1) * 4, 4);

/** Room for how noisy each byte of a record is, a u32 each. */
export const COLUMNS_SIZE: u32 = LONGEST_RECORD_FOUND * sizeof<u32>();


@inline
function patchAt(block: usize, size: u32, patch: u32): usize {
  return block + WARM_UP + ((size - WARM_UP - PATCH) * (2 * patch + 1)) / (2 * PATCHES);
}

/** Twice the difference of two bytes, modulo 256, which is blind to a float's sign bit. */
@inline
function gap(at: usize, lag: u32): u32 {
  return abs<i32>(<i8>((load<u8>(at) - load<u8>(at - lag)) << 1));
}

/** How far the sampled bytes are, in all, from those `lag` before them. */
function distanceAt(block: usize, size: u32, lag: u32): u32 {
  if (ASC_FEATURE_SIMD) {
    let sums = i16x8.splat(0);
    for (let patch: u32 = 0; patch < PATCHES; patch++) {
      for (let at = patchAt(block, size, patch), end = at + PATCH; at < end; at += 16) {
        const differences = i8x16.sub(v128.load(at), v128.load(at - lag));
        const gaps = i8x16.abs(i8x16.add(differences, differences));
        sums = i16x8.add(sums, i16x8.extadd_pairwise_i8x16_u(gaps));
      }
    }
    return sumOfLanes(sums);
  }
  let sum: u32 = 0;
  for (let patch: u32 = 0; patch < PATCHES; patch++) {
    for (let at = patchAt(block, size, patch), end = at + PATCH; at < end; at++)
      sum += gap(at, lag);
  }
  return sum;
}

/**
 * The bytes in a record, or 0 if no size stands out. `width` is that of a known element, which a
 * record is a whole number of, or 0 for plain bytes.
 */
export function findRecord(block: usize, size: u32, width: u32): u32 {
  const unit = max<u32>(width, 1);
  const lags = width ? MOST_CHANNELS_FOUND : LONGEST_RECORD_FOUND;
  let best: u32 = 1;
  let sum: u32 = 0;
  for (let lag: u32 = 1; lag <= lags; lag++) {
    const distance = distanceAt(block, size, lag * unit);
    set<u32>(DISTANCES, lag, distance);
    sum += distance;
    if (distance < get<u32>(DISTANCES, best)) best = lag;
  }
  const least = get<u32>(DISTANCES, best);
  const margin = sum / lags - least;
  if (margin <= least / 8) return 0;
  // Every multiple of the record does about as well as the record itself, within the sample's noise.
  const nearly = least + min(margin / 3, least / 8 + (PATCHES * PATCH) / 4);
  let record: u32 = 1;
  while (best % record || get<u32>(DISTANCES, record) > nearly) record++;
  return record * unit;
}

/** Measures how noisy each byte of a record is, for `findLead`. */
export function measureColumns(block: usize, size: u32, record: u32, columns: usize): void {
  memory.fill(columns, 0, COLUMNS_SIZE);
  for (let patch: u32 = 0; patch < PATCHES; patch++) {
    const start = patchAt(block, size, patch);
    let column = <u32>(start - block) % record;
    for (let at = start, end = start + PATCH - (PATCH % record); at < end; at++) {
      set<u32>(columns, column, get<u32>(columns, column) + gap(at, record));
      if (++column == record) column = 0;
    }
  }
}

/** The bytes before the block's first element, if elements of `width` bytes make up a record. */
export function findLead(columns: usize, record: u32, width: u32): u32 {
  let best: u32 = 0;
  for (let lead: u32 = 0, steepest = i32.MIN_VALUE; lead < width; lead++) {
    let rise: i32 = 0;
    for (let column = lead; column < record; column += width) {
      rise += get<i32>(columns, column) - get<i32>(columns, (column + record - 1) % record);
    }
    if (rise > steepest) {
      steepest = rise;
      best = lead;
    }
  }
  return best;
}
