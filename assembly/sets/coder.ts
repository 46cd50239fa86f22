// M and M+: a symbol's code is the path to its class, then its index in the class.

import { get, set } from "../bits/access";
import { readTruncated, writeTruncated } from "../bits/integers";
import { overran } from "../bits/reader";
import { bitsWritten, keepInBounds } from "../bits/writer";
import { CORRUPT, OK, OUT_OF_MEMORY } from "../status";
import { alphabet, idOf, loadSymbol, NO_ID, storeSymbol, valueOf } from "../symbols/alphabet";
import { readLiteral, writeLiteral } from "../symbols/literal";
import { noteModelBits } from "../tally";
import { readPath, writePath } from "../trees/path";
import { demote, promote } from "./migrate";
import { member, model, ROOT, SymbolClass, UNSEEN } from "./model";
import { admit, makeRoom, REBUILD_PERIOD } from "./setup";
import { rebuildTree } from "./tree";


@inline
function oldestInWindow(): u32 {
  return get<u32>(model.window, (model.coded - model.total) & model.ringMask);
}

/** Changes the window's length to one no longer than the model started with. */
export function setsResize(window: u32): void {
  for (model.limit = window; model.total > window; model.total--) demote(oldestInWindow());
}

/**
 * Counts a symbol that has been coded and, if the window is full, stops counting `oldest`. The caller
 * looks that up before its walk, which gives the loads time to finish.
 */
@inline
function update(id: u32, symbols: SymbolClass, oldest: u32): void {
  promote(id, symbols);
  const coded = model.coded;
  if (model.total < model.limit) model.total++;
  else demote(oldest);
  set<u32>(model.window, coded & model.ringMask, id);
  model.coded = coded + 1;
  if (coded + 1 == model.rebuildAt) {
    rebuildTree();
    model.rebuildAt += REBUILD_PERIOD * model.classes;
  }
}

/** Appends the codes of `count` symbols to the open bit stream. */
export function setsEncode(at: usize, count: u32): i32 {
  if (!makeRoom(count)) return OUT_OF_MEMORY;
  const width = alphabet.width;
  for (const end = at + count * width; at < end; at += width) {
    const oldest = oldestInWindow();
    const value = loadSymbol(at, width);
    let id = idOf(value, width);
    const symbols = id == NO_ID ? UNSEEN : member(id).symbols;
    writePath(symbols.leaf);
    if (id == NO_ID) {
      writeLiteral(value);
      id = admit(value);
      if (<i32>id < 0) return id;
    } else if (symbols.size != 1) {
      const before = bitsWritten();
      writeTruncated(member(id).rank - symbols.start, symbols.size);
      if (symbols == UNSEEN) noteModelBits(bitsWritten() - before);
    }
    keepInBounds();
    update(id, symbols, oldest);
  }
  return OK;
}

/** Decodes `count` symbols from the open bit stream. */
export function setsDecode(out: usize, count: u32): i32 {
  if (!makeRoom(count)) return OUT_OF_MEMORY;
  const width = alphabet.width;
  for (const end = out + count * width; out < end; out += width) {
    const oldest = oldestInWindow();
    const symbols = readPath(ROOT).symbols;
    let id: u32;
    if (width > 1 && symbols == UNSEEN) {
      const value = readLiteral();
      if (overran() || idOf(value, width) != NO_ID) return CORRUPT;
      id = admit(value);
      if (<i32>id < 0) return id;
    } else {
      let rank = symbols.start;
      if (symbols.size != 1) {
        if (symbols.size == 0) return CORRUPT;
        rank += readTruncated(symbols.size);
      }
      if (overran()) return CORRUPT;
      id = member(rank).idAtRank;
    }
    storeSymbol(out, width, valueOf(id, width));
    update(id, symbols, oldest);
  }
  return OK;
}
