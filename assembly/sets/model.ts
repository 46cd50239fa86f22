// The state of algorithms M and M+, and its layout:
//
//   header | pools | cells: the tree and its classes | window | members | hash table (wide symbols)
//
// Cells are held by address. What follows them moves up when they grow.

import { MODEL_ALIGNMENT } from "../limits";
import { Pool } from "../pool";
import { Alphabet } from "../symbols/alphabet";
import { CELL_SIZE, Node, PAIR_SIZE, SymbolClass } from "./node";

/** Member i holds both what is known of the symbol whose id is i, and place i of the ranking. */
@unmanaged
export class Member {
  rank: u32;
  symbols: SymbolClass;
  idAtRank: u32;
}


@inline
function memberOf(members: usize, index: u32): Member {
  return changetype<Member>(members + index * offsetof<Member>());
}


@unmanaged
export class SetsModel extends Alphabet {
  /** The address of the window, which is where the cells end. */
  window: usize;
  members: usize;
  /** Classes in the tree, class 0 included. */
  classes: u32;
  /** Symbols in the window now. */
  total: u32;
  /** The window's length, or 0 for M, which has none. */
  limit: u32;
  /** The most that `limit` can become, or 0 for M. */
  longestWindow: u32;
  /** The window is a ring of ids. Symbol number n since the start lies at `n & ringMask`. */
  ringMask: u32;
  coded: u32;
  /** The tree is next rebuilt when `coded` reaches this. */
  rebuildAt: u32;
  /** In an encoder whose blocks name their windows: how many go by before it next searches for one. */
  blocksToRest: u32;


  @inline
  get isSmall(): bool {
    return false;
  }


  @inline
  get pairPool(): Pool {
    return changetype<Pool>(this.start + PAIR_POOL);
  }


  @inline
  get classPool(): Pool {
    return changetype<Pool>(this.start + CLASS_POOL);
  }

  /** Its sibling outweighs everything, so no node is ever shifted up to there. */
  @inline
  get root(): Node {
    return changetype<Node>(this.start + ROOT_CELL);
  }

  /** Class 0, of the symbols not counted now. It stays in the tree even when it is empty. */
  @inline
  get unseen(): SymbolClass {
    return changetype<SymbolClass>(this.start + ROOT_CELL + PAIR_SIZE);
  }

  /** The cells that the pools hand out. */
  @inline
  get cells(): usize {
    return this.start + CELLS;
  }

  /** Whether it is M on bytes, which has loops of its own. */
  @inline
  get countsAllBytes(): bool {
    return !this.isWide && this.longestWindow == 0;
  }

  /** The most symbols that it can be counting after `count` more, whatever becomes of the window. */
  @inline
  counted(count: u32): u32 {
    return this.longestWindow ? min(this.total + count, this.longestWindow) : this.coded + count;
  }


  @inline
  member(index: u32): Member {
    return memberOf(this.members, index);
  }

  // The rest is what tree.ts asks of a tree.

  @inline
  takePair(): Node {
    return changetype<Node>(this.pairPool.take(CELL_SIZE));
  }


  @inline
  releasePair(node: Node): void {
    this.pairPool.release(changetype<usize>(node) & ~offsetof<Node>());
  }


  @inline
  takeClass(): SymbolClass {
    return changetype<SymbolClass>(this.classPool.take(CELL_SIZE));
  }


  @inline
  releaseClass(symbols: SymbolClass): void {
    this.classPool.release(changetype<usize>(symbols));
  }


  @inline
  pair(index: u32): Node {
    return changetype<Node>(this.cells + index * CELL_SIZE);
  }


  @inline
  keepPairs(count: u32): void {
    this.pairPool.reset(changetype<usize>(this.pair(count)));
  }


  @inline
  moveToRank(id: u32, rank: u32): u32 {
    const members = this.members;
    const mover = memberOf(members, id);
    const target = memberOf(members, rank);
    const displaced = target.idAtRank;
    const vacated = mover.rank;
    memberOf(members, displaced).rank = vacated;
    memberOf(members, vacated).idAtRank = displaced;
    target.idAtRank = id;
    mover.rank = rank;
    return id;
  }


  @inline
  rankOf(id: u32): u32 {
    return this.member(id).rank;
  }


  @inline
  setClass(id: u32, symbols: SymbolClass): void {
    this.member(id).symbols = symbols;
  }
}

const PAIR_POOL: u32 = offsetof<SetsModel>();
const CLASS_POOL: u32 = PAIR_POOL + offsetof<Pool>();
const ROOT_CELL: u32 = (CLASS_POOL + offsetof<Pool>() + CELL_SIZE - 1) & -CELL_SIZE;
export const CELLS: u32 = ROOT_CELL + CELL_SIZE;

if (MODEL_ALIGNMENT % CELL_SIZE) ERROR("cells must be aligned wherever the model is");
