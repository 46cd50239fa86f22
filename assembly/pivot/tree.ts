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
import { LENGTHS, MAX_LENGTH, PRESENT } from "./chunk";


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

export const FIRST_LEAF = changetype<Leaf>(memory.data(256 * offsetof<Leaf>(), 16));

/** The present bytes by length, then by value. A vector load may start at the last. */
const BY_LENGTH: usize = memory.data(256 + 16, 16);

const LEVELS: u32 = MAX_LENGTH + 1;
const COUNTS: usize = memory.data(3 * LEVELS * 4, 16);
/** Where each length's bytes end in BY_LENGTH. */
const ENDS: usize = COUNTS + LEVELS * 4;
/** For each depth, a mask of the `bits` of its leaves. No two of them have the same. */
const LEAVES_AT: usize = ENDS + LEVELS * 4;

/** Builds the leaves for `count` lengths that make a complete code, and returns their number. */
export function buildTree(count: u32): u32 {
  memory.fill(COUNTS, 0, 3 * LEVELS * 4);
  for (let i: u32 = 0; i < count; i++) bump(COUNTS, load<u8>(LENGTHS + i));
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
    store<u8>(BY_LENGTH + bump(ENDS, load<u8>(LENGTHS + i)), load<u8>(PRESENT + i));
  }

  let leaf = FIRST_LEAF;
  let leaves: u32 = 0;
  for (let depth: u32 = 0, rank: u32 = 0; rank < count; depth++) {
    for (let rest = get<u32>(LEAVES_AT, depth); rest; rest &= rest - 1) {
      const size = rest & -rest;
      const length = depth + floorLog2(size);
      // The largest group takes a length's first bytes, so this and the smaller ones take the last.
      const remaining = get<u32>(COUNTS, length) & (2 * size - 1);
      leaf.depth = depth;
      leaf.bits = length - depth;
      leaf.symbols = BY_LENGTH + get<u32>(ENDS, length) - remaining;
      leaf.rank = rank;
      rank += size;
      leaf = leaf.next;
      leaves++;
    }
  }
  return leaves;
}

/** The first leaf of the right subtree, for the node at `depth` whose first leaf is `leaf`. */
export function firstOnRight(leaf: Leaf, depth: u32): Leaf {
  for (let unclaimed = (1 << MAX_LENGTH) >> (depth + 1); unclaimed > 0; leaf = leaf.next) {
    unclaimed -= (1 << MAX_LENGTH) >> leaf.depth;
  }
  return leaf;
}
