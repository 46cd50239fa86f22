// Trades a little size for speed. A symbol costs a merge for every level above its leaf, and its
// leaf stands higher the larger its group is. So a code is faster when the number of codes of each
// length is a power of two, or has few set bits. On text, a code 0.13% longer takes a sixth fewer
// merges and a third fewer leaves.

import { get, set } from "../bits/access";
import { CODES_OF_LENGTH } from "../codes/lengths";
import { MAX_LENGTH } from "./chunk";

/** In a shorter chunk there is less time to gain than the search takes. */
export const MIN_FLATTENED: u32 = 8192;

/** What a bit, a merge of one symbol, and a leaf are each taken to cost. */
const BIT_COST: u32 = 256;
const MERGE_COST: u32 = 13;
const LEAF_COST: u32 = 8 * BIT_COST;

/** The most codes that one move takes from a length or gives to it. */
const REACH: i32 = 3;

/** For each number of codes of one length, what their groups save a symbol on average. */
const SAVINGS: usize = memory.data(257, 1);

for (let codes: u32 = 1; codes <= 256; codes++) {
  let levels: u32 = 0;
  for (let rest = codes; rest; rest &= rest - 1) levels += ctz(rest) << ctz(rest);
  store<u8>(SAVINGS + codes, (levels * MERGE_COST) / codes);
}

/** For each k, the occurrences of the k most frequent bytes. */
const TOTALS: usize = memory.data(257 * 4, 4);

/** The cost of giving `length` to `codes` bytes, from the one with `first` more frequent than it. */
@inline
function costOf(first: u32, codes: u32, length: u32): u32 {
  const occurrences = get<u32>(TOTALS, first + codes) - get<u32>(TOTALS, first);
  return (
    occurrences * (length * (BIT_COST + MERGE_COST) - load<u8>(SAVINGS + codes)) +
    popcnt(codes) * LEAF_COST
  );
}

/**
 * Makes the best move at `length`, if any is worth it. One more code of that length, three fewer of
 * the next and two more of the one after leave the code complete, and so do multiples of that.
 */
function improve(first: u32, length: u32): bool {
  const a = get<i32>(CODES_OF_LENGTH, length);
  const b = get<i32>(CODES_OF_LENGTH, length + 1);
  const c = get<i32>(CODES_OF_LENGTH, length + 2);
  let best: i32 = 0;
  let least = u32.MAX_VALUE;
  for (let move = -min(REACH, min(a, c >> 1)); move <= min(REACH, b / 3); move++) {
    const cost =
      costOf(first, a + move, length) +
      costOf(first + a + move, b - 3 * move, length + 1) +
      costOf(first + a + b - 2 * move, c + 2 * move, length + 2) +
      <u32>(move != 0);
    if (cost < least) {
      least = cost;
      best = move;
    }
  }
  set<i32>(CODES_OF_LENGTH, length, a + best);
  set<i32>(CODES_OF_LENGTH, length + 1, b - 3 * best);
  set<i32>(CODES_OF_LENGTH, length + 2, c + 2 * best);
  return best != 0;
}

/** Changes CODES_OF_LENGTH. `order` lists the `present` indices of `counts`, rarest first. */
export function flatten(counts: usize, order: usize, present: u32): void {
  for (let k: u32 = 0; k < present; k++) {
    set<u32>(
      TOTALS,
      k + 1,
      get<u32>(TOTALS, k) + get<u32>(counts, get<u32>(order, present - 1 - k)),
    );
  }
  // Every move lowers the cost, so this ends; two or three sweeps are usual.
  for (let moved = true; moved;) {
    moved = false;
    for (
      let length: u32 = 1, first: u32 = 0;
      length + 2 <= MAX_LENGTH && first < present;
      length++
    ) {
      if (improve(first, length)) moved = true;
      first += get<u32>(CODES_OF_LENGTH, length);
    }
  }
}
