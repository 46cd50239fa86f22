// Starts a model, finds a place for each block, and gives the trees and the history room as they need it.

import { CONTEXT_BLOCK } from "../../src/contract/constants";
import { extend, keepSpare } from "../heap";
import { OVERSHOOT } from "../memory";
import { moveModel, newModel, Owner } from "../model";
import { reclaim } from "./contexts";
import { entryOf, FEWEST_POSITIONS, lengthIn, positionsFor } from "./entry";
import {
  ContextModel,
  historyStart,
  indexSlots,
  REACH,
  TREE_BUDGET,
  TREE_MARGIN,
  TREES,
  ZEROS,
} from "./model";
import { LINE } from "./trail";

const FIRST_TREE_ROOM: u32 = 6 << 10;
const FIRST_HISTORY: u32 = 3 << 10;

/** A block of up to `slackFor` bytes is coded in place, and the history slides down when it has filled that much past its reach. */
const LEAST_SLACK: u32 = 5 << 10;
const SLACK_SHARE: u32 = 8;

/** A longer block is coded here, after a copy of the history. A longer history has the slack for any block. */
const LONGEST_COPIED: u32 = CONTEXT_BLOCK * SLACK_SHARE;
const LONG_BLOCK: usize =
  memory.data(ZEROS + LONGEST_COPIED + CONTEXT_BLOCK + OVERSHOOT, 16) + ZEROS + LONGEST_COPIED;

if (TREES + TREE_BUDGET + TREE_MARGIN + ZEROS + REACH + LEAST_SLACK > 190_000)
  ERROR("the manual promises a smaller model");

function slackFor(reach: u32): u32 {
  return LEAST_SLACK + (reach > REACH ? reach / SLACK_SHARE : 0);
}

/** The most room that the history comes to have, in whole lines. */
function fullRoom(reach: u32): u32 {
  return (reach + slackFor(reach) + LINE - 1) & -LINE;
}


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
    contextOf(owner).historyRoom = FIRST_HISTORY;
    contextOf(owner).reach = REACH;
  }
  return true;
}

/**
 * A model cannot be left halfway through a block, so this sets aside all that one can come to need. It
 * must succeed before blocks are placed and coded, and nothing else may be allocated until they are.
 */
export function contextReserve(reach: u32): bool {
  const room = fullRoom(max(reach, REACH));
  return keepSpare(historyStart(TREE_BUDGET) + room + indexSize(room) + OVERSHOOT);
}


@inline
function indexSize(historyRoom: u32): u32 {
  return LINE + indexSlots(historyRoom) * sizeof<u32>();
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

/** Gives the history this much room. An index starts anew, to be filled from the history. */
function setHistoryRoom(owner: Owner, room: u32): ContextModel {
  const index = contextOf(owner).hasIndex ? indexSize(room) : 0;
  const model = grow(owner, historyStart(contextOf(owner).treeRoom) + room + index);
  memory.fill(model.history + room, 0, index);
  model.historyRoom = room;
  model.isUnfiled = true;
  return model;
}

/** Drops all of the history but its last `kept` bytes. */
function slide(model: ContextModel, kept: u32): void {
  memory.copy(model.history, model.history + model.held - kept, kept);
  model.held = kept;
}

/** Takes a model that has just been reset to format 3. What it has from a dictionary gets new positions, from 0. */
export function contextExtend(owner: Owner, reach: u32, hasIndex: bool): void {
  const model = contextOf(owner);
  const held = min(min(model.held, REACH), reach);
  slide(model, held);
  for (
    let at = model.fieldBucket(0);
    held && at < changetype<usize>(model.slot(0));
    at += sizeof<u32>()
  ) {
    const entry = load<u32>(at);
    const distance = (model.position - entry) % FEWEST_POSITIONS;
    const moved = entryOf(
      held - distance,
      entry / FEWEST_POSITIONS,
      lengthIn(entry),
      positionsFor(reach),
    );
    store<u32>(at, distance > held ? 0 : moved);
  }
  model.position = held;
  model.reach = reach;
  model.isExtended = true;
  model.hasIndex = hasIndex;
  setHistoryRoom(owner, model.historyRoom);
}

/** Makes room for `size` more bytes of history, which may cost it all that is out of reach. Returns its end. */
function makeRoomInHistory(owner: Owner, size: u32): usize {
  let model = contextOf(owner);
  const needed = model.held + size;
  if (needed > model.historyRoom) {
    const room = roomFor(needed, fullRoom(model.reach));
    if (room > model.historyRoom) model = setHistoryRoom(owner, room);
    if (needed > model.historyRoom) slide(model, min(model.historyRoom - size, model.reach));
  }
  return model.history + model.held;
}

/** Returns the address for a block of up to `size` bytes, which the history then lies just before. */
export function contextPlace(owner: Owner, size: u32): usize {
  const model = contextOf(owner);
  let block = LONG_BLOCK;
  if (size > slackFor(model.reach)) {
    const before = min(model.held, model.reach) + ZEROS;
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
    size = min(size, contextOf(owner).reach);
    memory.copy(makeRoomInHistory(owner, size), end - size, size);
  }
  contextOf(owner).held += size;
}
