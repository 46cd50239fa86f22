// `context`: short matches and literals, each coded by the class tree of the first of its contexts
// that has seen it, after an escape from each that has not.

import { writeTruncated } from "../bits/integers";
import { openWriter, writeBits, writerPosition } from "../bits/writer";
import { PACKED } from "../memory";
import { Owner } from "../model";
import { closeSymbols, noteModelBits } from "../tally";
import { writePath } from "../trees/path";
import { Cursor, FIRST_MATCH, SYMBOLS } from "./cursor";
import { ALL_LENGTHS, ALL_SYMBOLS, LEARN_ALL, Slot } from "./model";
import { bestMatch } from "./parse";
import { remember } from "./room";
import { NO_RANK } from "./tree";
import { countKnown, countNew } from "./update";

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

/** Writes one of `count` values that no context has. */
function spell(value: u32, count: u32): void {
  const before = writerPosition();
  writeTruncated(value, count);
  noteModelBits(writerPosition() - before);
}

/** Codes the block that `contextPlace` has placed into the packed buffer, and returns its packed size. */
export function contextEncode(owner: Owner, size: u32, learning: u32): u32 {
  const cursor = changetype<Cursor>(CURSOR);
  // A byte takes at most 13, so the buffer holds any block and the writer needs no check.
  openWriter(PACKED, 0);
  for (let at = cursor.open(owner, learning), end = at + size; at < end;) {
    if (cursor.needsRoom) {
      const distance = cursor.makeRoom();
      at += distance;
      end += distance;
    }
    cursor.prepare();
    const model = cursor.model;
    const match = bestMatch(cursor, at, end);
    const symbol = match ? match >> 8 : <u32>load<u8>(at);
    const isCoded =
      writeIn(cursor, cursor.fieldSlot(at), symbol) ||
      writeIn(cursor, cursor.byteSlot, symbol) ||
      writeIn(cursor, model.slot(ALL_SYMBOLS), symbol);
    if (!isCoded) spell(symbol, SYMBOLS);
    if (!match) {
      cursor.passLiteral(at++);
      continue;
    }
    const length = match & 0xff;
    if ((symbol & 1) == 0) {
      const distance = cursor.distanceTo(cursor.entry((symbol - FIRST_MATCH) >> 1), at);
      const slot = cursor.lengthSlot(at - distance, distance);
      if (!writeIn(cursor, slot, length) && !writeIn(cursor, model.slot(ALL_LENGTHS), length))
        spell(length, 256);
    }
    cursor.passMatch(at, length, symbol);
    at += length;
  }
  writeBits(1, 1);
  noteModelBits(1);
  if (learning == LEARN_ALL) remember(owner, size);
  return closeSymbols();
}
