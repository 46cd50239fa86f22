// A series of few distinct values: a table of them in order, and an index for each element. The
// indices keep the order of the values, so any step that suits the one suits the other.

import { get, set, store16 } from "../bits/access";
import { bitLength } from "../bits/math";
import { sortByKey } from "../codes/sort";
import { after } from "../memory";
import { loadElement, storeElement } from "./elements";

/** The most bytes of values in a table. */
export const TABLE_BYTES: u32 = 1 << 15;

/** The most values that an encoder collects. */
const MAX_DISTINCT: u32 = 1 << 13;

export const enum TableMode {
  Own,
  /** It has its own, which is then kept for the rest of the run. */
  Keep,
  Kept,
}

/** Its values follow. A model has one that carries on through the run. */
@unmanaged
export class Table {
  count: u32;
  width: u32;


  @inline
  get values(): usize {
    return after(this);
  }


  @inline
  get indexWidth(): u32 {
    return 1 + <u32>(this.count > 256);
  }


  @inline
  keep(other: Table): void {
    memory.copy(
      changetype<usize>(this),
      changetype<usize>(other),
      offsetof<Table>() + other.count * other.width,
    );
  }
}

export const TABLE_SIZE: u32 = offsetof<Table>() + TABLE_BYTES + 8;

/** For each hash, a u16: one more than the index of a value that has it, or 0. At most half are in use. */
const SLOT_BITS: u32 = 14;
const SLOTS: usize = memory.data(sizeof<u16>() << SLOT_BITS, 16);

/** Only an input made to collide probes this far. */
const MAX_PROBES: u32 = 64;

/**
 * Writes each element's index in the table as a u16, after adding its value if that is new. False if
 * that would make more than `most`. The slots must hold just the table's values.
 */
function collect(at: usize, count: u32, table: Table, most: u32, indices: usize): bool {
  const width = table.width;
  const values = table.values;
  // A whole word is quicker to load than an element of a width that is known only now.
  const mask = u64.MAX_VALUE >> (64 - 8 * width);
  for (let i: u32 = 0; i < count; i++, at += width) {
    const value = load<u64>(at, 0, 1) & mask;
    let slot = hashOf(value) >> (32 - SLOT_BITS);
    let held: u32;
    for (
      let probes: u32 = 0;
      (held = get<u16>(SLOTS, slot));
      slot = (slot + 1) & ((1 << SLOT_BITS) - 1)
    ) {
      if ((load<u64>(values + (held - 1) * width, 0, 1) & mask) == value) break;
      if (++probes == MAX_PROBES) return false;
    }
    if (!held) {
      if (table.count == most) return false;
      storeElement(table.values + table.count * width, width, value);
      set<u16>(SLOTS, slot, <u16>(held = ++table.count));
    }
    set<u16>(indices, i, <u16>(held - 1));
  }
  return true;
}

/** For each hash of a sampled value but for its low bit, a pair of bits: whether it has come even, and odd. */
const SEEN: usize = memory.data(1 << 13, 16);

/**
 * Whether a sample has enough equal values for a table, and lacks their neighbours. Where those are as common,
 * indices would be no smaller than the values.
 */
export function suitsTable(at: usize, count: u32, width: u32): bool {
  // Among n / 3 values, 3 √n samples have 13 equal pairs or more. With 64 √n hashes, few more seem so by chance.
  const samples = min(count, 3 * <u32>sqrt<f64>(count));
  const bits = (bitLength(count) + 1) / 2 + 6;
  memory.fill(SEEN, 0, 1 << (bits - 2));
  let equal: u32 = 0;
  let near: u32 = 0;
  for (let i: u32 = 0; i < samples; i++) {
    const value = loadElement(at + ((i * count) / samples) * width, width);
    const hash = hashOf(value >> 1);
    const slot = SEEN + (hash >> (34 - bits));
    const mark = (<u32>1) << (((hash >> (32 - bits)) & 3) * 2 + ((<u32>value) & 1));
    const marks: u32 = load<u8>(slot);
    equal += <u32>((marks & mark) != 0);
    near += <u32>((marks & (value & 1 ? mark >> 1 : mark << 1)) != 0);
    store<u8>(slot, marks | mark);
  }
  return equal >= 10 + near + near / 2;
}


@inline
function hashOf(value: u64): u32 {
  const hash = (<u32>value + <u32>(value >> 32) * 0x85ebca77) * 0x9e3779b1;
  return (hash ^ (hash >> 15)) * 0x85ebca77;
}

function clear(table: Table, width: u32): void {
  table.count = 0;
  table.width = width;
  memory.fill(SLOTS, 0, sizeof<u16>() << SLOT_BITS);
}

const KEYS: usize = memory.data(MAX_DISTINCT * sizeof<u64>(), 16);
const ORDER: usize = memory.data(MAX_DISTINCT * sizeof<u32>(), 16);
const RANKS: usize = memory.data(MAX_DISTINCT * sizeof<u32>(), 16);

/** A bit pattern as an unsigned key that sorts as the signed integer or the float does; and back, for `isKey`. */
function flipOrder(bits: u64, width: u32, isFloat: bool, isKey: bool): u64 {
  const sign = (<u64>1) << (8 * width - 1);
  return bits ^ (isFloat && ((bits & sign) != 0) != isKey ? 2 * sign - 1 : sign);
}

/** Sorts the table, and notes in RANKS where each value has gone. */
function sortTable(table: Table, isFloat: bool): void {
  const width = table.width;
  for (let i: u32 = 0; i < table.count; i++) {
    set<u64>(
      KEYS,
      i,
      flipOrder(loadElement(table.values + i * width, width), width, isFloat, false),
    );
    set<u32>(ORDER, i, i);
  }
  sortByKey<u64>(ORDER, RANKS, table.count, KEYS);
  for (let rank: u32 = 0; rank < table.count; rank++) {
    const i = get<u32>(ORDER, rank);
    storeElement(
      table.values + rank * width,
      width,
      flipOrder(get<u64>(KEYS, i), width, isFloat, true),
    );
    set<u32>(RANKS, i, rank);
  }
}

/**
 * Fills in `table` and the indices, which need room for a u16 each. It uses the values of `kept`, in
 * their order, if that is given, and fails if they are not enough; otherwise it fails above `most`.
 */
export function toTable(
  at: usize,
  count: u32,
  width: u32,
  isFloat: bool,
  kept: Table | null,
  most: u32,
  table: Table,
  indices: usize,
): bool {
  clear(table, width);
  most = kept ? kept.count : min(most, min(MAX_DISTINCT, TABLE_BYTES / width));
  if (kept && !collect(kept.values, most, table, most, RANKS)) return false;
  if (!collect(at, count, table, most, indices)) return false;
  if (!kept) sortTable(table, isFloat);
  const indexWidth = table.indexWidth;
  // A narrow index is written as a u16 too, whose high byte the next overwrites.
  for (let i: u32 = 0; i < count; i++) {
    const index: u32 = get<u16>(indices, i);
    store16(indices + i * indexWidth, kept ? index : get<u32>(RANKS, index));
  }
  return true;
}

/** The inverse. False if an index is out of range. May write up to 7 bytes too many. */
export function fromTable(indices: usize, count: u32, table: Table, out: usize): bool {
  const width = table.width;
  const indexWidth = table.indexWidth;
  const mask: u32 = indexWidth == 1 ? 0xff : 0xffff;
  const size = table.count;
  for (
    const end = indices + count * indexWidth;
    indices < end;
    indices += indexWidth, out += width
  ) {
    const index = load<u16>(indices, 0, 1) & mask;
    if (index >= size) return false;
    // A whole word is quicker to copy, and the next value overwrites the rest.
    store<u64>(out, load<u64>(table.values + index * width, 0, 1), 0, 1);
  }
  return true;
}
