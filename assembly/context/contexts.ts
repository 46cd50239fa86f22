// Finds a context's tree, and decides which contexts keep their memory.

import { after } from "../memory";
import {
  ContextModel,
  HASHED,
  HASHED_BITS,
  Slot,
  SLOT_COUNT,
  TREE_BUDGET,
  TREE_MARGIN,
} from "./model";
import { CELL_SIZE, MAX_CELLS } from "./node";
import { headCellsFor, SmallTree } from "./tree";

/**
 * The slot of the hashed context `step` places after that of `hash`, or null. The first look-up only claims
 * the slot, so a context that comes once takes no memory. A context is evicted after two look-ups in a
 * row with another tag.
 */
@inline
export function hashedSlot(
  model: ContextModel,
  hash: u32,
  step: u32,
  isLearning: bool,
): Slot | null {
  const slot = model.slot(
    HASHED + (((hash >> (32 - HASHED_BITS)) + step) & ((1 << HASHED_BITS) - 1)),
  );
  const tag = <u8>((hash >> (24 - HASHED_BITS)) + step);
  if (slot.tag == tag) {
    if (isLearning) slot.isDefended = true;
    return slot;
  }
  if (isLearning) {
    if (!slot.isDefended) {
      slot.tag = tag;
      slot.cell = 0;
    }
    slot.isDefended = false;
  }
  return null;
}

/** The tree of a slot that has one. */
@inline
export function treeIn(model: ContextModel, slot: Slot): SmallTree {
  return changetype<SmallTree>(model.start + <u32>slot.cell * CELL_SIZE - offsetof<SmallTree>());
}

/** Gives a slot new memory, for a tree of this size whose header is yet to be filled in. */
function allot(model: ContextModel, slot: Slot, headCells: u32, cells: u32): SmallTree {
  slot.cell = <u16>((model.trees - model.start + model.taken) / CELL_SIZE + headCells);
  model.taken += (headCells + cells) * CELL_SIZE;
  return treeIn(model, slot);
}

/** Most trees are a few cells, for which `memory.copy` is slow to start. */
function copyTree(tree: SmallTree, to: usize): void {
  if (ASC_FEATURE_SIMD) {
    for (let from = tree.start, end = from + tree.size; from < end; from += 16, to += 16)
      v128.store(to, v128.load(from));
  } else {
    memory.copy(to, tree.start, tree.size);
  }
}

/** The escape, one class, and a cell to spare. */
const FIRST_CELLS: u32 = 3;

export function plantTree(model: ContextModel, slot: Slot): SmallTree {
  const tree = allot(model, slot, 1, FIRST_CELLS);
  tree.headCells = 1;
  tree.cells = <u8>FIRST_CELLS;
  tree.clear();
  return tree;
}

/** Moves a tree that has no cell or no rank to spare, to a block where it has both. */
export function enlargeTree(model: ContextModel, slot: Slot): void {
  const old = treeIn(model, slot);
  const cells = min(max<u32>(old.cells, <u32>old.classes + 2), MAX_CELLS);
  const headCells = max<u32>(old.headCells, headCellsFor(old.symbols));
  const tree = allot(model, slot, headCells, cells);
  copyTree(old, after(tree) - (after(old) - old.start));
  tree.headCells = <u8>headCells;
  tree.cells = <u8>cells;
  tree.addCells(old.cells);
}

/** What is kept leaves at least an eighth of the budget free, so that this is seldom needed. */
const MOST_KEPT: u32 = TREE_BUDGET - TREE_BUDGET / 8;

const OLD_TREES: usize = memory.data(TREE_BUDGET + TREE_MARGIN, 16);

/** Forgets the contexts that have not been used since the last time, and any beyond what fits. */
export function reclaim(model: ContextModel): void {
  memory.copy(OLD_TREES, model.trees, model.taken);
  model.taken = 0;
  for (let index: u32 = 0; index < SLOT_COUNT; index++) {
    const slot = model.slot(index);
    if (slot.cell == 0) continue;
    const old = changetype<SmallTree>(
      changetype<usize>(treeIn(model, slot)) - model.trees + OLD_TREES,
    );
    slot.cell = 0;
    if (!old.isUsed || model.taken + old.size > MOST_KEPT) continue;
    old.isUsed = false;
    copyTree(old, model.trees + model.taken);
    allot(model, slot, old.headCells, old.cells);
  }
}
