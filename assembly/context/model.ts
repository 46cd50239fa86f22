// The state of `context`, and its layout:
//
//   header | trail | match tables | slots | trees | zeros | history | index
//
// Only a sender of format 3 has the index. It, the trees and the history take memory as they fill, which the
// format knows nothing of. The model keeps no address from block to block, so it can be moved, or
// copied from a dictionary, as it is.

import { bump } from "../bits/access";
import { MODEL_ALIGNMENT } from "../limits";
import { Model } from "../model";
import { CELL_SIZE } from "./node";
import { LINE, Trail, TRAIL_SIZE } from "./trail";
import { MAX_TREE_SIZE } from "./tree";

// What a block teaches its model: nothing, the counts, its own bytes as history, or those and all else.
export const LEARN_NOTHING: u32 = 0;
export const LEARN_BYTES: u32 = 1;
export const LEARN_COUNTS: u32 = 2;
export const LEARN_ALL: u32 = 3;

/** How far back a match can reach in format 2. */
export const REACH: u32 = 56 << 10;

// A match table has buckets of a few entries, each a u32, the latest first.
export const FIELD_BUCKET_BITS: u32 = 9;
export const FIELD_WAYS: u32 = 4;
export const PAIR_BUCKET_BITS: u32 = 9;
export const PAIR_WAYS: u32 = 8;

// The slots, in order: all lengths; all symbols; the symbols after each byte; hashed contexts; and the
// exponents of far matches' lengths and distances.
export const ALL_LENGTHS: u32 = 0;
export const ALL_SYMBOLS: u32 = 1;
export const AFTER_BYTE: u32 = 2;
export const HASHED: u32 = AFTER_BYTE + 256;
export const HASHED_BITS: u32 = 11;
export const FAR_LENGTHS: u32 = HASHED + (1 << HASHED_BITS);
export const FAR_DISTANCES: u32 = FAR_LENGTHS + 1;
export const SLOT_COUNT: u32 = FAR_DISTANCES + 1;

/** Memory is reclaimed once the trees have taken more than this. */
export const TREE_BUDGET: u32 = 86 << 10;

/** One symbol and its length can make five trees move before that is noticed. */
export const TREE_MARGIN: u32 = 5 * MAX_TREE_SIZE;

/** The hash of a field can take in a few bytes from before the first. */
export const ZEROS: u32 = 16;

/** Where a context is. */
@unmanaged
export class Slot {
  /** Its tree's first cell, counted from the start of the model; or 0 if it has seen no symbol. */
  cell: u16;
  /** For a hashed context: more bits of its hash, */
  tag: u8;
  /** and whether it has been found since another last asked for the slot. */
  isDefended: bool;
}


@unmanaged
export class ContextModel extends Model {
  /** The bytes so far. Entries hold the low bits of such positions. */
  position: u32;
  /** How many of the latest are in the history. */
  held: u32;
  /** How many the history has room for, */
  historyRoom: u32;
  /** and how far back a match can reach. */
  reach: u32;
  /** That of the last far match, or 0. */
  farDistance: u32;
  /** The bytes that trees take, and have left behind in moving. */
  taken: u32;
  /** The trees have room for this much, at most TREE_BUDGET, and TREE_MARGIN more. */
  treeRoom: u32;
  /** Where the block that is being coded lies, or the last one. It moves when the trees get more room. */
  block: usize;
  /** Picks the symbols that are sampled. It turns by the golden ratio, so no period of the data can match it. */
  phase: u32;
  /** When it last coded a message, by the count of all messages. */
  lastUse: u32;
  /** Whether `contextWarm` has found it cold since the last block. */
  wasCold: bool;
  /** Whether it is of format 3. */
  isExtended: bool;
  /** Whether it has an index, and whether that has been cleared since the history was filed. */
  hasIndex: bool;
  isUnfiled: bool;


  @inline
  get trail(): Trail {
    return changetype<Trail>(this.start + TRAIL);
  }


  @inline
  fieldBucket(index: u32): usize {
    return this.start + FIELD_TABLE + index * FIELD_WAYS * sizeof<u32>();
  }


  @inline
  pairBucket(index: u32): usize {
    return this.start + PAIR_TABLE + index * PAIR_WAYS * sizeof<u32>();
  }


  @inline
  slot(index: u32): Slot {
    return changetype<Slot>(this.start + SLOTS + index * offsetof<Slot>());
  }


  @inline
  get trees(): usize {
    return this.start + TREES;
  }


  @inline
  get history(): usize {
    return this.start + historyStart(this.treeRoom);
  }

  /** A block may be written past its end, so the index keeps its distance. */
  @inline
  get index(): usize {
    return this.history + this.historyRoom + LINE;
  }
}

const TRAIL: u32 = LINE;
const FIELD_TABLE: u32 = (TRAIL + TRAIL_SIZE + LINE - 1) & -LINE;
const PAIR_TABLE: u32 = FIELD_TABLE + ((FIELD_WAYS * sizeof<u32>()) << FIELD_BUCKET_BITS);
const SLOTS: u32 = PAIR_TABLE + ((PAIR_WAYS * sizeof<u32>()) << PAIR_BUCKET_BITS);
export const TREES: u32 = (SLOTS + SLOT_COUNT * offsetof<Slot>() + LINE - 1) & -LINE;


@inline
export function historyStart(treeRoom: u32): u32 {
  return TREES + treeRoom + TREE_MARGIN + ZEROS;
}

/** The index has a u32 for every 32 bytes of the history's room. */
@inline
export function indexSlots(historyRoom: u32): u32 {
  return historyRoom >> 5;
}

if (offsetof<ContextModel>() > TRAIL) ERROR("the header must fit a line");
if (MODEL_ALIGNMENT % LINE) ERROR("lines must be aligned wherever the model is");
if ((TREES + TREE_BUDGET + TREE_MARGIN) / CELL_SIZE > u16.MAX_VALUE)
  ERROR("a slot must reach every tree");

/** What so many models touch for a message each still fits a processor's own cache. */
const CACHED_MODELS: u32 = 16;

const MESSAGES_CODED: usize = memory.data(sizeof<u32>(), 4);

/** Before a message: if many other models have had a turn, brings what it is likely to need into the caches. */
export function contextWarm(model: ContextModel): void {
  const now = bump(MESSAGES_CODED, 0);
  model.wasCold = now - model.lastUse > CACHED_MODELS;
  model.lastUse = now;
  if (model.wasCold) model.trail.retrace();
}
