// The tree that a set of code lengths stands for.
//
// The bytes of each length are split into groups of 2^bits, one for each set bit of their number.
// A group is a single leaf, `bits` levels above where its bytes would be, and stores a packed index
// for each symbol: that replaces `bits` levels of merging with one unpacking.
//
// Leaves run from left to right in order of depth, so the list of them is the whole tree: in a
// preorder walk, a node is a leaf exactly when the next leaf of the list has its depth.

import { bump, get, set } from "../bits/access";
import { floorLog2 } from "../bits/math";
import { clear } from "../bits/short";
import { after } from "../memory";
import { Code, MAX_LENGTH } from "./chunk";


@unmanaged
export class Leaf {
  depth: u32;
  bits: u32;
  /** The address of its 2^bits bytes. */
  symbols: usize;
  /** How many bytes the leaves to its left hold. */
  rank: u32;


  @inline
  get next(): Leaf {
    return changetype<Leaf>(changetype<usize>(this) + offsetof<Leaf>());
  }
}

/** The leaves follow, and then their bytes. */
@unmanaged
export class Tree {
  leaves: u32;


  @inline
  get firstLeaf(): Leaf {
    return changetype<Leaf>(after(this));
  }

  /** The present bytes by length, then by value. A vector load may start at the last. */
  @inline
  get byLength(): usize {
    return after(this) + 256 * offsetof<Leaf>();
  }
}

export const TREE_SIZE: u32 = offsetof<Tree>() + 256 * offsetof<Leaf>() + 256 + 16;

const LEVELS: u32 = MAX_LENGTH + 1;
const COUNTS: usize = memory.data(3 * LEVELS * 4, 16);
/** Where each length's bytes end in `byLength`. */
const ENDS: usize = COUNTS + LEVELS * 4;
/** For each depth, a mask of the `bits` of its leaves. No two of them have the same. */
const LEAVES_AT: usize = ENDS + LEVELS * 4;

/** Builds the tree of a complete code. */
export function buildTree(code: Code, tree: Tree): void {
  const count = code.count;
  clear(COUNTS, 3 * LEVELS * 4);
  for (let i: u32 = 0; i < count; i++) bump(COUNTS, load<u8>(code.lengths + i));
  for (let length: u32 = 1, start: u32 = 0; start < count; length++) {
    const codes = get<u32>(COUNTS, length);
    set<u32>(ENDS, length, start);
    start += codes;
    for (let rest = codes; rest; rest &= rest - 1) {
      const depth = length - ctz(rest);
      set<u32>(LEAVES_AT, depth, get<u32>(LEAVES_AT, depth) | (rest & -rest));
    }
  }
  for (let i: u32 = 0; i < count; i++) {
    store<u8>(tree.byLength + bump(ENDS, load<u8>(code.lengths + i)), load<u8>(code.present + i));
  }

  let leaf = tree.firstLeaf;
  let leaves: u32 = 0;
  for (let depth: u32 = 0, rank: u32 = 0; rank < count; depth++) {
    for (let rest = get<u32>(LEAVES_AT, depth); rest; rest &= rest - 1) {
      const size = rest & -rest;
      const length = depth + floorLog2(size);
      // The largest group takes a length's first bytes, so this and the smaller ones take the last.
      const remaining = get<u32>(COUNTS, length) & (2 * size - 1);
      leaf.depth = depth;
      leaf.bits = length - depth;
      leaf.symbols = tree.byLength + get<u32>(ENDS, length) - remaining;
      leaf.rank = rank;
      rank += size;
      leaf = leaf.next;
      leaves++;
    }
  }
  tree.leaves = leaves;
}

/** The first leaf of the right subtree, for the node at `depth` whose first leaf is `leaf`. */
export function firstOnRight(leaf: Leaf, depth: u32): Leaf {
  for (let unclaimed = (1 << MAX_LENGTH) >> (depth + 1); unclaimed > 0; leaf = leaf.next) {
    unclaimed -= (1 << MAX_LENGTH) >> leaf.depth;
  }
  return leaf;
}
