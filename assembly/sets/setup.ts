// Starts a model, and makes room in it for more symbols, classes and window.

import { OK } from "../../src/contract/reasons";
import { bitLength } from "../bits/math";
import { Links } from "../model";
import {
  alphabetGrowth,
  firstAlphabetSize,
  growAlphabet,
  insertGap,
  nameSymbol,
  resetAlphabet,
} from "../symbols/alphabet";
import { noteNodes } from "../tally";
import { CELLS, Member, SetsModel } from "./model";
import { CELL_SIZE, PAIR_SIZE, SINK } from "./node";

/** The tree is rebuilt after this many symbols for each class that it had at the last rebuild. */
export const REBUILD_PERIOD: u32 = 16;

const FIRST_RING: u32 = 4;

/** The most that a model takes after `setsReset`. */
export function setsFirstSize(): u32 {
  return CELLS + FIRST_RING * sizeof<u32>() + firstAlphabetSize(offsetof<Member>());
}

/** Starts a model that counts at most `window` symbols at once, or all of them if that is 0. */
export function setsReset(model: SetsModel, width: u32, signed: bool, seed: u32, window: u32): i32 {
  const members = model.cells + FIRST_RING * sizeof<u32>();
  const status = resetAlphabet(model, width, signed, seed, members, offsetof<Member>());
  if (status != OK) return status;
  model.links = Links.Classes;
  model.window = model.cells;
  model.members = members;
  model.classes = 1;
  model.total = model.coded = model.blocksToRest = 0;
  model.limit = model.longestWindow = window;
  model.ringMask = FIRST_RING - 1;
  model.rebuildAt = REBUILD_PERIOD;
  model.pairPool.reset(model.cells);
  model.classPool.reset(model.cells + PAIR_SIZE);

  const unseen = model.unseen;
  unseen.higher = unseen.lower = unseen;
  unseen.count = unseen.start = unseen.size = 0;
  model.root.holdClass(1, unseen);
  model.root.parent = SINK;
  model.root.sibling.weight = i32.MAX_VALUE;
  noteNodes(1);
  enrolNewIds(model);
  return OK;
}

/** Class 0 holds the ids not in use: unseen bytes, or ids that wait for a wide symbol. */
function enrolNewIds(model: SetsModel): void {
  const unseen = model.unseen;
  for (let id = unseen.start; id < model.capacity; id++) {
    const member = model.member(id);
    member.rank = member.idAtRank = id;
    member.symbols = unseen;
  }
  unseen.size = model.capacity - unseen.start;
}

/** Gives a new wide symbol an id in class 0. Returns the id, or a status. */
export function admit(model: SetsModel, value: u32): i32 {
  if (model.unseen.size == 0) {
    const status = growAlphabet(model, offsetof<Member>());
    if (status != OK) return status;
    enrolNewIds(model);
  }
  const id = model.member(model.unseen.start).idAtRank;
  nameSymbol(model, id, value);
  return id;
}

/** The least power of two that is at least `value` ≥ 1. Growing moves all that follows, so sizes double. */
@inline
function roundUp(value: u32): u32 {
  return 1 << bitLength(value - 1);
}

/** The bytes that the cells lack for all the classes that `count` more symbols can bring about. */
function cellGrowth(model: SetsModel, count: u32): u32 {
  // k classes above class 0 count at least 1 + 2 + ... + k symbols.
  const total = model.counted(count) + 1;
  const classes = roundUp(<u32>sqrt<f64>(2 * <f64>total) + 2);
  const end = model.cells + (model.isWide ? classes : min<u32>(classes, 257)) * CELL_SIZE;
  return <u32>(max(end, model.window) - model.window);
}

/** The same for the window, in ids. It reaches its full size before it first wraps, so no id moves. */
function ringGrowth(model: SetsModel, count: u32): u32 {
  const size = model.ringMask + 1;
  return roundUp(max(min(model.coded + count, model.longestWindow), size)) - size;
}

/** The most that the model can grow by in `count` more symbols. */
export function setsGrowth(model: SetsModel, count: u32): u32 {
  const symbols = min(model.unseen.start + count, model.counted(count) + 1);
  const growth = cellGrowth(model, count) + ringGrowth(model, count) * sizeof<u32>();
  return growth + alphabetGrowth(model, symbols, offsetof<Member>());
}

/** Grows the cells and the window for `count` more symbols. */
export function makeRoom(model: SetsModel, count: u32): bool {
  const cells = cellGrowth(model, count);
  if (cells) {
    if (!insertGap(model, model.window, cells)) return false;
    model.window += cells;
    model.members += cells;
  }
  const ids = ringGrowth(model, count);
  if (ids) {
    if (!insertGap(model, model.members, ids * sizeof<u32>())) return false;
    model.members += ids * sizeof<u32>();
    model.ringMask += ids;
  }
  return true;
}

/** How many symbols the model holds now. */
export function setsDistinct(model: SetsModel): u32 {
  return model.unseen.start;
}
