// Starts a model, finds a place for each block, and gives the trees and the history room as they need it.

import { CONTEXT_BLOCK, SHORT_BLOCK } from "../../src/contract/constants";
import { extend, keepSpare } from "../heap";
import { OVERSHOOT } from "../memory";
import { moveModel, newModel, Owner } from "../model";
import { reclaim } from "./contexts";
import { ContextModel, historyStart, REACH, TREE_BUDGET, TREE_MARGIN, TREES, ZEROS } from "./model";
import { LINE } from "./trail";

/** Short blocks are coded in place, and the history slides down when they have filled 5 KiB past REACH. */
const FULL_HISTORY: u32 = REACH + (5 << 10);

const FULL_SIZE: u32 = TREES + TREE_BUDGET + TREE_MARGIN + ZEROS + FULL_HISTORY;

const FIRST_TREE_ROOM: u32 = 6 << 10;
const FIRST_HISTORY: u32 = 3 << 10;

if (FULL_SIZE > 190_000) ERROR("the manual promises a smaller model");

/** A long block is coded here, after a copy of the history. */
const LONG_BLOCK: usize =
  memory.data(ZEROS + REACH + CONTEXT_BLOCK + OVERSHOOT, 16) + ZEROS + REACH;


@inline
export function contextOf(owner: Owner): ContextModel {
  return changetype<ContextModel>(owner.model);
}

/** Gives an owner a new model: a copy of the dictionary's or, without one, a model that has seen nothing. */
export function contextReset(owner: Owner, dictionary: Owner | null): bool {
  const size = dictionary
    ? contextOf(dictionary).size
    : historyStart(FIRST_TREE_ROOM) + FIRST_HISTORY;
  if (!newModel(owner, size)) return false;
  if (dictionary) {
    memory.copy(owner.model, dictionary.model, size);
  } else {
    memory.fill(owner.model, 0, size);
    contextOf(owner).size = size;
    contextOf(owner).treeRoom = FIRST_TREE_ROOM;
  }
  return true;
}

/**
 * A model cannot be left halfway through a block, so this sets aside all that one can come to need. It
 * must succeed before blocks are placed and coded, and nothing else may be allocated until they are.
 */
export function contextReserve(): bool {
  return keepSpare(FULL_SIZE + OVERSHOOT);
}

function grow(owner: Owner, size: u32): ContextModel {
  if (!extend(owner.model, size + OVERSHOOT)) moveModel(owner, size);
  contextOf(owner).size = size;
  return contextOf(owner);
}

/** Half as much again, in whole lines, so that a model is moved only a few times. */
function roomFor(needed: u32, most: u32): u32 {
  return min((needed + needed / 2) & -LINE, most);
}

/** For when the trees have taken more than their room. The model and its block may move. */
export function makeRoomForTrees(owner: Owner): void {
  let model = contextOf(owner);
  if (model.treeRoom < TREE_BUDGET) {
    const growth = roomFor(model.taken, TREE_BUDGET) - model.treeRoom;
    const before = model.history;
    model = grow(owner, model.size + growth);
    const zeros = model.history - ZEROS;
    memory.copy(zeros + growth, zeros, model.end - growth - zeros);
    model.treeRoom += growth;
    if (model.block != LONG_BLOCK) model.block += model.history - before;
  }
  if (model.taken > TREE_BUDGET) reclaim(model);
}

/** Makes room for `size` more bytes of history, which may cost it all that is out of reach. Returns its end. */
function makeRoomInHistory(owner: Owner, size: u32): usize {
  let model = contextOf(owner);
  const start = historyStart(model.treeRoom);
  if (start + model.held + size > model.size)
    model = grow(owner, start + roomFor(model.held + size, FULL_HISTORY));
  if (model.held + size > FULL_HISTORY) {
    const kept = min(FULL_HISTORY - size, REACH);
    memory.copy(model.history, model.history + model.held - kept, kept);
    model.held = kept;
  }
  return model.history + model.held;
}

/** Returns the address for a block of up to `size` bytes, which the history then lies just before. */
export function contextPlace(owner: Owner, size: u32): usize {
  let block = LONG_BLOCK;
  if (size > SHORT_BLOCK) {
    const model = contextOf(owner);
    const before = min(model.held, REACH) + ZEROS;
    memory.copy(block - before, model.history + model.held - before, before);
  } else {
    block = makeRoomInHistory(owner, size);
  }
  return (contextOf(owner).block = block);
}

/** Adds the block that `contextPlace` has placed to the history. */
export function remember(owner: Owner, size: u32): void {
  contextOf(owner).position += size;
  if (contextOf(owner).block == LONG_BLOCK) {
    const end = LONG_BLOCK + size;
    size = min(size, REACH);
    memory.copy(makeRoomInHistory(owner, size), end - size, size);
  }
  contextOf(owner).held += size;
}
