// `context`: short matches and literals, each coded by the class tree of the first of its contexts
// that has seen it, after an escape from each that has not. Format 3 adds far matches and runs of digits.

import { writeTruncated } from "../bits/integers";
import { floorLog2, lowMask } from "../bits/math";
import { bitsWritten, openWriter, writeBits, writerPosition } from "../bits/writer";
import { PACKED } from "../memory";
import { Owner } from "../model";
import { closeSymbols, noteModelBits } from "../tally";
import { writePath } from "../trees/path";
import { Cursor } from "./cursor";
import { noRepeats, Repeats } from "./far";
import { ALL_LENGTHS, ALL_SYMBOLS, FAR_DISTANCES, FAR_LENGTHS, LEARN_ALL, Slot } from "./model";
import { bestMatch, digitRun } from "./parse";
import { remember } from "./room";
import { DIGITS, EXPONENTS, FAR_AGAIN, FAR_MATCH, FIRST_MATCH, ZERO } from "./symbols";
import { NO_RANK } from "./tree";
import { countKnown, countNew } from "./update";

/**
 * A decoder cannot find far matches by itself, so a block that has one cannot be stored. Such a block ends early if
 * it comes to be fewer than this many bytes shorter packed. One symbol loses at most 18, and the rest pays for framing.
 */
const LEAST_SAVING: i32 = 32;

/** A far match takes at most 28 bytes, so it keeps what the framing needs if it would leave this much were it free. */
const SAVING_FOR_FAR: i32 = LEAST_SAVING - 18 + 28;

const CURSOR: usize = memory.data(offsetof<Cursor>(), 4);

/** Writes a symbol's code in a context and returns true, or writes the escape and returns false. */
function writeIn(cursor: Cursor, slot: Slot | null, symbol: u32): bool {
  if (!slot) return false;
  const model = cursor.model;
  const isLearning = cursor.isLearning;
  if (slot.cell) {
    const tree = cursor.treeIn(slot);
    const rank = tree.find(symbol);
    const symbols = rank == NO_RANK ? tree.unseen : tree.classAt(rank);
    const isCounted = cursor.counts(tree);
    const slack = writePath(tree.root, symbols.leaf, isCounted);
    if (rank != NO_RANK) {
      writeTruncated(rank - symbols.start, symbols.size);
      if (isCounted) countKnown(model, slot, rank, slack);
      else if (isLearning) tree.isUsed = true;
      return true;
    }
  }
  if (isLearning) countNew(model, slot, symbol);
  return false;
}

/** Writes one of `count` values by up to three contexts, or spells it if none has it. */
@inline
function writeSymbol(
  cursor: Cursor,
  first: Slot | null,
  second: Slot | null,
  third: Slot,
  symbol: u32,
  count: u32,
): void {
  if (!writeIn(cursor, first, symbol) && !writeIn(cursor, second, symbol))
    writeLast(cursor, third, symbol, count);
}

function writeLast(cursor: Cursor, slot: Slot, value: u32, count: u32): void {
  if (writeIn(cursor, slot, value)) return;
  const before = writerPosition();
  writeTruncated(value, count);
  noteModelBits(writerPosition() - before);
}

/** Writes a far match's length or distance. */
function writeFar(cursor: Cursor, slot: u32, value: u32): void {
  const exponent = floorLog2(value);
  writeLast(cursor, cursor.model.slot(slot), exponent, EXPONENTS);
  writeBits(value & lowMask(exponent), exponent);
}


@inline
function writeDigits(at: usize, count: u32): void {
  let value: u32 = 0;
  let values: u32 = 1;
  for (const end = at + count; at < end; at++, values *= 10)
    value = 10 * value + load<u8>(at) - ZERO;
  writeTruncated(value, values);
}

/** How many bytes the block would save if what has been written took it to `at`. */
function savingAt(cursor: Cursor, at: usize): i32 {
  return <i32>(at - cursor.model.block) - <i32>(bitsWritten() >> 3);
}

/**
 * Codes the block that `contextPlace` has placed into the packed buffer, and returns its packed size. If it takes
 * one of `repeats` as a far match it may end early, as the model's position shows.
 */
export function contextEncode(
  owner: Owner,
  size: u32,
  learning: u32,
  repeats: Repeats = noRepeats(),
): u32 {
  const cursor = changetype<Cursor>(CURSOR);
  // A byte takes at most 13, so the buffer holds any block and the writer needs no check.
  openWriter(PACKED, 0);
  let repeat = repeats.first;
  let at = cursor.open(owner, learning);
  let hasFarMatch = false;
  for (let end = at + size; at < end && !(hasFarMatch && savingAt(cursor, at) < LEAST_SAVING);) {
    if (cursor.needsRoom) {
      const distance = cursor.makeRoom();
      at += distance;
      end += distance;
    }
    cursor.prepare();
    const model = cursor.model;
    const match = bestMatch(cursor, at, end);
    let symbol = match >> 8;
    let length = match & 0xff;
    const done = <u32>(at - model.block);
    while (repeat.next.start <= done) repeat = repeat.next;
    const far = repeat.lengthOver(done, length, model.farDistance);
    if (far && savingAt(cursor, at + far) >= SAVING_FOR_FAR) {
      symbol = repeat.distance == model.farDistance ? FAR_AGAIN : FAR_MATCH;
      length = far;
    } else if (!match) {
      length = model.isExtended ? digitRun(cursor, at, end) : 0;
      symbol = length ? DIGITS + length : load<u8>(at);
    }
    writeSymbol(
      cursor,
      cursor.fieldSlot(at),
      cursor.byteSlot,
      model.slot(ALL_SYMBOLS),
      symbol,
      cursor.symbols,
    );
    if (symbol < FIRST_MATCH) {
      cursor.passLiteral(at++);
      continue;
    }
    if (symbol > FAR_AGAIN) {
      writeDigits(at, length);
      cursor.passDigits((at += length));
      continue;
    }
    if (symbol >= FAR_MATCH) {
      hasFarMatch = true;
      if (symbol == FAR_MATCH)
        writeFar(cursor, FAR_DISTANCES, (model.farDistance = repeat.distance));
      writeFar(cursor, FAR_LENGTHS, length);
    } else if ((symbol & 1) == 0) {
      const distance = cursor.distanceTo(cursor.entry((symbol - FIRST_MATCH) >> 1), at);
      if (!writeIn(cursor, cursor.lengthSlot(at - distance, distance), length))
        writeLast(cursor, model.slot(ALL_LENGTHS), length, 256);
    }
    cursor.passMatch(at, length, symbol);
    at += length;
  }
  writeBits(1, 1);
  noteModelBits(1);
  if (learning == LEARN_ALL) remember(owner, <u32>(at - cursor.model.block));
  return closeSymbols();
}
