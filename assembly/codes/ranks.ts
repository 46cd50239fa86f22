// Sorts a few small keys with no branch that depends on them: an item's place is the number of items below it.

import { get, set } from "../bits/access";

const PLACE_BITS: u32 = 6;
const MOST_ITEMS: u32 = 1 << PLACE_BITS;

/** Each item's key above its place before the sort, so that no two are equal; the indices as they were; and the new places. */
const KEYS: usize = memory.data(MOST_ITEMS * sizeof<u32>(), 16);
const INDICES: usize = memory.data(MOST_ITEMS * sizeof<u32>(), 16);
const PLACES: usize = memory.data(MOST_ITEMS * sizeof<u32>(), 16);

/** As `sortByKey`, for keys of u32. False, with nothing done, unless there are vectors, and the items are few and small. */
export function sortByRanks(order: usize, count: u32, keys: usize): bool {
  if (ASC_FEATURE_SIMD) {
    if (count > MOST_ITEMS) return false;
    let all: u32 = 0;
    for (let i: u32 = 0; i < count; i++) {
      const index = get<u32>(order, i);
      const key = get<u32>(keys, index);
      all |= key;
      set<u32>(KEYS, i, (key << PLACE_BITS) | i);
      set<u32>(INDICES, i, index);
    }
    if (all >> (31 - PLACE_BITS)) return false;
    for (let first: u32 = 0; first < count; first += 16) placeSixteen(first * sizeof<u32>(), count);
    for (let i: u32 = 0; i < count; i++) set<u32>(order, get<u32>(PLACES, i), get<u32>(INDICES, i));
    return true;
  }
  return false;
}


@inline
function placeSixteen(at: usize, count: u32): void {
  const a = v128.load(at, KEYS);
  const b = v128.load(at, KEYS + 16);
  const c = v128.load(at, KEYS + 32);
  const d = v128.load(at, KEYS + 48);
  let belowA = i32x4.splat(0);
  let belowB = belowA;
  let belowC = belowA;
  let belowD = belowA;
  for (let i: u32 = 0; i < count; i++) {
    const key = i32x4.splat(get<i32>(KEYS, i));
    belowA = i32x4.sub(belowA, i32x4.gt_s(a, key));
    belowB = i32x4.sub(belowB, i32x4.gt_s(b, key));
    belowC = i32x4.sub(belowC, i32x4.gt_s(c, key));
    belowD = i32x4.sub(belowD, i32x4.gt_s(d, key));
  }
  v128.store(at, belowA, PLACES);
  v128.store(at, belowB, PLACES + 16);
  v128.store(at, belowC, PLACES + 32);
  v128.store(at, belowD, PLACES + 48);
}
