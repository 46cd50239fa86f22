// The state of algorithms M and M+ (Pigeon and Bengio), and its layout in the arena:
//
//   header | cells: the tree and its classes | window | members | hash table (wide symbols)
//
// Cells are held by address and never move. What follows them moves up when they grow.

import { MODEL } from "../memory";
import { Pool } from "../trees/pool";

/** All symbols seen `count` times: the range [start, start + size) of the ranking. */
@unmanaged
export class SymbolClass {
  count: u32;
  start: u32;
  size: u32;
  leaf: Node;
  /** The classes with the next higher and the next lower count. */
  higher: SymbolClass;
  lower: SymbolClass;
}

export const NODE_SIZE: u32 = 16;

/** A place in the tree. Siblings lie side by side, so an address gives the bit and the sibling. */
@unmanaged
export class Node {
  weight: u32;
  parent: Node;
  /** The child on the 0 side, or NO_CHILD in a leaf. */
  child: Node;
  /** A leaf's class, or NO_CLASS. */
  symbols: SymbolClass;


  @inline
  get isRoot(): bool {
    return this == ROOT;
  }


  @inline
  get isLeaf(): bool {
    return this.child == NO_CHILD;
  }


  @inline
  get children(): usize {
    return changetype<usize>(this.child);
  }

  /** Counts one more occurrence. Negative if the node now outweighs its uncle. */
  @inline
  count(): i32 {
    return this.parent.sibling.weight - ++this.weight;
  }


  @inline
  get sibling(): Node {
    return changetype<Node>(changetype<usize>(this) ^ NODE_SIZE);
  }
}

/** Member i holds both what is known of the symbol whose id is i, and place i of the ranking. */
@unmanaged
export class Member {
  rank: u32;
  symbols: SymbolClass;
  idAtRank: u32;
}


@unmanaged
class Header {
  /** The address of the window, which is where the cells end. */
  window: usize;
  members: usize;
  /** Classes in the tree, class 0 included. */
  classes: u32;
  /** Symbols counted now. */
  total: u32;
  /** The most symbols counted at once: the window's length, or u32.MAX_VALUE for M. */
  limit: u32;
  /** The most that `limit` can become, or 0 for M. */
  longestWindow: u32;
  /** The window is a ring of ids. Symbol number n since the start lies at `n & ringMask`. */
  ringMask: u32;
  coded: u32;
  /** The tree is next rebuilt when `coded` reaches this. */
  rebuildAt: u32;
}

/** A cell is a pair of nodes and a class. The two halves are handed out separately. */
export const CELL_SIZE: u32 = 64;

export const model = changetype<Header>(MODEL);
export const pairs = changetype<Pool>(MODEL + 48);
export const classes = changetype<Pool>(MODEL + 56);

/** Its sibling, like SINK's, outweighs everything, so no node is ever shifted up to there. */
export const ROOT = changetype<Node>(MODEL + 64);

/** Class 0, of the symbols not counted now. It stays in the tree even when it is empty. */
export const UNSEEN = changetype<SymbolClass>(MODEL + 96);

/** Closes the ring of classes, above the highest and below class 0. No count is next to its own. */
export const CEILING = changetype<SymbolClass>(MODEL + 128);

/** The parent of the root and of itself, where a walk of a fixed number of steps can idle. */
export const SINK = changetype<Node>(MODEL + 160);

/** Stand-ins, whose links are written and never read. */
export const NO_CHILD = changetype<Node>(MODEL + 192);
export const NO_CLASS = CEILING;

export const CELLS: usize = MODEL + 256;


@inline
export function member(index: u32): Member {
  return changetype<Member>(model.members + index * offsetof<Member>());
}
