// Level 1: one probe of a hash table for each position, and the first match found is taken.

import { load32 } from "../bits/access";
import { matchLength, repeats } from "../bits/repeats";
import { LONGEST_AUTO_RUN } from "../limits";
import { Finder, hashOf, MARGIN, stepAfter } from "./finder";
import { addMatch, Sequences } from "./sequences";

const PATIENCE: u32 = 5;

/** An entry is a position above a tag of more hash bits, which tells a miss without waiting for the bytes. */
const TAG_BITS: u32 = 9;

if (LONGEST_AUTO_RUN >= 1 << (32 - TAG_BITS)) ERROR("an entry must hold any position");


@inline
function entryFor(hash: u32, position: usize): u32 {
  return ((<u32>position) << TAG_BITS) | ((hash >> 7) & ((1 << TAG_BITS) - 1));
}


@inline
export function indexFast(
  table: usize,
  hashShift: u32,
  hashed: u32,
  at: usize,
  origin: usize,
): void {
  const hash = hashOf(at, hashed);
  store<u32>(table + ((hash >> hashShift) << 2), entryFor(hash, at - origin));
}

/** Finds matches that start from `at` up to `limit`, in a block that ends at `end`. Returns where it got to. */
export function searchFast(
  finder: Finder,
  found: Sequences,
  at: usize,
  limit: usize,
  end: usize,
): usize {
  const table = finder.table;
  const hashShift = finder.hashShift;
  const hashed = finder.hashed;
  const origin = finder.origin;
  limit = min(limit, end - MARGIN);
  let from = found.uncovered;
  let offset = found.lastOffset;
  while (at < limit) {
    const hash = hashOf(at, hashed);
    const slot = table + ((hash >> hashShift) << 2);
    const entry = entryFor(hash, at - origin);
    const change = entry - load<u32>(slot);
    store<u32>(slot, entry);
    let distance = change >> TAG_BITS;
    // Loaded ahead of the branch, so that it is on its way while a misprediction is undone.
    const candidate = load32(at - distance);
    let length: u32;
    if ((change & ((1 << TAG_BITS) - 1)) == 0 && candidate == load32(at) && change != entry) {
      length = 4 + matchLength(at + 4, distance, end);
      // Among records a recent offset often reaches as far, and is cheaper. In text it is not worth the look.
      if (finder.hasRecords) {
        const recent = select<u32>(offset, found.formerOffset, repeats(at + 1, offset));
        if (repeats(at + 1, recent) && matchLength(at + 1, recent, end) + 1 >= length) {
          length = matchLength(++at, recent, end);
          distance = recent;
        }
        if (distance != offset) found.formerOffset = offset;
      }
      offset = distance;
    } else if (repeats(at + 1, offset)) {
      length = 4 + matchLength(++at + 4, offset, end);
    } else {
      at += stepAfter(at, from, PATIENCE);
      continue;
    }
    const start = at;
    at = from = addMatch(found, at, offset, length, origin + 1);
    if (at < end - MARGIN) {
      indexFast(table, hashShift, hashed, start + 2, origin);
      indexFast(table, hashShift, hashed, at - 2, origin);
    }
  }
  return min(at, end);
}
