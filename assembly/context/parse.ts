// Chooses the next match. The format fixes this choice for a stored block, so that a decoder can pass
// one through its model just as the encoder did before it found that coding saved nothing.

import { load32 } from "../bits/access";
import { floorLog2 } from "../bits/math";
import { matchLength } from "../bits/repeats";
import { Cursor } from "./cursor";
import { entriesWith, lengthIn } from "./entry";
import { FIELD_WAYS } from "./model";
import {
  CANDIDATES,
  FIRST_MATCH,
  isDigit,
  MAX_DIGITS,
  MAX_MATCH,
  MIN_DIGITS,
  MIN_MATCH,
} from "./symbols";

// In bits: what a byte saves by being in a match, and what a match and a new length cost. A byte saves one more in
// format 3, by which binary data comes to use its matches of three bytes.
const BYTE_SAVING: i32 = 3;
const FIELD_MATCH_COST: i32 = 2;
const PAIR_MATCH_COST: i32 = 3;
const LENGTH_COST: i32 = 5;

/** Returns the best match at `at`, as its symbol above its length in the low byte; or 0 for none. */
@inline
export function bestMatch(cursor: Cursor, at: usize, end: usize): u32 {
  const byte: u32 = load<u8>(at);
  const positions = cursor.positions;
  const pairs =
    entriesWith(cursor.pairBucket, byte, positions) |
    (entriesWith(cursor.pairBucket + 16, byte, positions) << 4);
  const saving = BYTE_SAVING + <i32>cursor.model.isExtended;
  let best: u32 = 0;
  let most: i32 = 0;
  for (
    let left = entriesWith(cursor.fieldBucket, byte, positions) | (pairs << FIELD_WAYS);
    left;
    left &= left - 1
  ) {
    const candidate = ctz(left);
    const entry = cursor.entry(candidate);
    const distance = cursor.distanceTo(entry, at);
    if (distance - 1 >= cursor.model.reach || (load32(at) ^ load32(at - distance)) << 8) continue;
    const length = matchLength(at, distance, min(end, at + MAX_MATCH));
    if (length < MIN_MATCH) continue;

    const cost: i32 =
      candidate < FIELD_WAYS
        ? FIELD_MATCH_COST + floorLog2(candidate + 1)
        : PAIR_MATCH_COST + floorLog2(candidate - FIELD_WAYS + 1);
    const known = lengthIn(entry);
    const asKnown = known >= MIN_MATCH && known <= length ? <i32>known * saving - cost : 0;
    const asNew = <i32>length * saving - cost - LENGTH_COST;
    const symbol = FIRST_MATCH + 2 * candidate;
    if (max(asKnown, asNew) <= most) continue;
    most = max(asKnown, asNew);
    best = asKnown > asNew ? ((symbol + 1) << 8) | known : (symbol << 8) | length;
  }
  return best;
}

/** How many digits at `at` go as a run, or 0. After its first, a number's digits are mostly noise, and a run is one walk. */
@inline
export function digitRun(cursor: Cursor, at: usize, end: usize): u32 {
  if (!isDigit(cursor.before & 0xff)) return 0;
  let count: u32 = 0;
  while (count < MAX_DIGITS && at + count < end && isDigit(load<u8>(at + count))) count++;
  return count < MIN_DIGITS ? 0 : count;
}

if (CANDIDATES != 12) ERROR("the search looks at three vectors");
