// The mirror of encode.ts.

import { BAD_PAYLOAD } from "../../src/contract/reasons";
import { get } from "../bits/access";
import { readTruncated } from "../bits/integers";
import { bitsLeft, openReaderToStop, overran, readBits, rejectStream } from "../bits/reader";
import { copyMatch } from "../bits/repeats";
import { PACKED } from "../memory";
import { Owner } from "../model";
import { Path, readPath } from "../trees/path";
import { Cursor } from "./cursor";
import { lengthIn } from "./entry";
import { ALL_LENGTHS, ALL_SYMBOLS, FAR_DISTANCES, FAR_LENGTHS, LEARN_ALL, Slot } from "./model";
import { remember } from "./room";
import {
  DIGITS,
  EXPONENTS,
  FAR_AGAIN,
  FAR_MATCH,
  FIRST_MATCH,
  MAX_MATCH,
  MIN_MATCH,
  ZERO,
} from "./symbols";
import { countKnown, countNew } from "./update";

const ESCAPED: u32 = u32.MAX_VALUE;

const CURSOR: usize = memory.data(offsetof<Cursor>(), 4);
const path = changetype<Path>(memory.data(offsetof<Path>(), 4));

/** Reads a symbol in a context and counts it there, or returns ESCAPED. */
function readIn(cursor: Cursor, slot: Slot | null): u32 {
  if (!slot || !slot.cell) return ESCAPED;
  const tree = cursor.treeIn(slot);
  const isCounted = cursor.counts(tree);
  const symbols = readPath(tree.root, path, isCounted).symbols;
  if (symbols.count == 0) return ESCAPED;
  const rank = symbols.start + readTruncated(symbols.size);
  const symbol = tree.symbolAt(rank);
  if (isCounted) countKnown(cursor.model, slot, rank, path.slack);
  else if (cursor.isLearning) tree.isUsed = true;
  return symbol;
}

/** Reads one of `count` values in the last of its contexts, or spelled. */
function readLast(cursor: Cursor, slot: Slot, count: u32): u32 {
  let value = readIn(cursor, slot);
  if (value != ESCAPED) return value;
  value = readTruncated(count);
  if (cursor.isLearning) countNew(cursor.model, slot, value);
  return value;
}

/** Reads one of `count` symbols by up to three contexts, and counts it in those that were tried. */
@inline
function readSymbol(
  cursor: Cursor,
  first: Slot | null,
  second: Slot | null,
  third: Slot,
  count: u32,
): u32 {
  let symbol = readIn(cursor, first);
  if (symbol != ESCAPED) return symbol;
  if ((symbol = readIn(cursor, second)) == ESCAPED) {
    symbol = readLast(cursor, third, count);
    if (second && cursor.isLearning) countNew(cursor.model, second, symbol);
  }
  if (first && cursor.isLearning) countNew(cursor.model, first, symbol);
  return symbol;
}

/** Reads a far match's length or distance. */
function readFar(cursor: Cursor, slot: u32): u32 {
  const exponent = readLast(cursor, cursor.model.slot(slot), EXPONENTS);
  return (1 << exponent) | readBits(exponent);
}

const POWERS_OF_TEN = memory.data<u32>([1, 10, 100, 1_000, 10_000, 100_000, 1_000_000]);


@inline
function readDigits(at: usize, count: u32): void {
  let value = readTruncated(get<u32>(POWERS_OF_TEN, count));
  do {
    store<u8>(at + --count, ZERO + (value % 10));
    value /= 10;
  } while (count);
}

/** Returns where it stopped: short of the end of the input if that is corrupt, or the output full. */
function decodeSymbols(cursor: Cursor, at: usize, end: usize): usize {
  while (bitsLeft() > 0 && at < end) {
    if (cursor.needsRoom) {
      const distance = cursor.makeRoom();
      at += distance;
      end += distance;
    }
    cursor.prepare();
    const model = cursor.model;
    const symbol = readSymbol(
      cursor,
      cursor.fieldSlot(at),
      cursor.byteSlot,
      model.slot(ALL_SYMBOLS),
      cursor.symbols,
    );
    if (symbol < FIRST_MATCH) {
      if (overran()) break;
      store<u8>(at, symbol);
      cursor.passLiteral(at++);
      continue;
    }
    let length = symbol - DIGITS;
    if (symbol > FAR_AGAIN) {
      if (at + length > end) rejectStream();
      readDigits(at, length);
      if (overran()) break;
      cursor.passDigits((at += length));
      continue;
    }
    let distance: u32;
    if (symbol >= FAR_MATCH) {
      distance = model.farDistance =
        symbol == FAR_MATCH ? readFar(cursor, FAR_DISTANCES) : model.farDistance;
      length = readFar(cursor, FAR_LENGTHS);
      if (distance - 1 >= min(model.reach, model.held + <u32>(at - model.block))) length = 0;
    } else {
      const entry = cursor.entry((symbol - FIRST_MATCH) >> 1);
      distance = cursor.distanceTo(entry, at);
      if (distance - 1 >= model.reach) length = 0;
      else if (symbol & 1) length = lengthIn(entry);
      else
        length = readSymbol(
          cursor,
          cursor.lengthSlot(at - distance, distance),
          null,
          model.slot(ALL_LENGTHS),
          256,
        );
      // A hashed context may have been given a symbol in place of a length.
      if (length > MAX_MATCH) length = 0;
    }
    if (length < MIN_MATCH || at + length > end) rejectStream();
    if (overran()) break;
    copyMatch(at, distance, length);
    cursor.passMatch(at, length, symbol);
    at += length;
  }
  return at;
}

/**
 * Decodes from the packed buffer to the place that `contextPlace` has given for `capacity` bytes, and
 * returns how many there are. After a failure the rest are 0, and the model has taken in all of them.
 */
export function contextDecode(owner: Owner, packedSize: u32, capacity: u32, learning: u32): i32 {
  const cursor = changetype<Cursor>(CURSOR);
  const start = cursor.open(owner, learning);
  openReaderToStop(PACKED, packedSize);
  const end = decodeSymbols(cursor, start, start + capacity);
  const size = <u32>(end - cursor.model.block);
  const isWhole = bitsLeft() == 0;
  if (!isWhole) memory.fill(end, 0, capacity - size);
  if (learning == LEARN_ALL) remember(owner, isWhole ? size : capacity);
  return isWhole ? size : BAD_PAYLOAD;
}
