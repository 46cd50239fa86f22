// Algorithm Λ, from Vitter, "Design and Analysis of Dynamic Huffman Codes".
//
// Λ keeps the internal nodes of each weight ahead of its leaves, so here a place weighs twice its
// node, plus one for an internal node, and a run is one of Vitter's blocks. A node that gains weight
// slides past a whole block, which moves every node of it. That takes constant time because the tree
// floats: no link names a place. Instead internal nodes and leaves are each numbered in order, and
// no slide changes those numbers. Cell i serves the i-th of each, and its two places are the
// children of the i-th internal node. A node's place is its number plus its run's shift.

import { OK } from "../status";
import { NO_ID } from "../symbols/alphabet";
import { decodeGrowing, encodeGrowing } from "./growing";
import {
  append,
  enterFromBelow,
  leaveAsFirst,
  leaveAsLast,
  model,
  NODE_SIZE,
  Place,
  resetOrder,
  ROOT,
  Run,
  symbolRecord,
} from "./order";

/** A cell of order.ts, as Λ uses the fields that another tree's links would take. */
@unmanaged
class Cell {
  private place0: u64;
  private guess0: u32;
  /** The run of the internal node with this number. */
  internalRun: Run;
  private unrelated0: u64;
  private unrelated1: u64;
  private place1: u64;
  private guess1: u32;
  /** The run of the leaf with this number. */
  leafRun: Run;
  private unrelated2: u64;
  private unrelated3: u32;
  /** The id of that leaf's symbol. */
  id: u32;

  /** This number as an address among places, which lie twice as close as cells. */
  @inline
  get unshifted(): usize {
    return changetype<usize>(this) >> 1;
  }


  @inline
  placeIn(run: Run): VitterNode {
    return changetype<VitterNode>(this.unshifted + run.shift);
  }
}


@unmanaged
export class VitterNode extends Place {
  /** Where the last walk went from this place; see `follow`. */
  private guess: usize;
  /** The rest of the place's half of a cell. */
  private unrelated0: u32;
  private unrelated1: u64;
  private unrelated2: u64;

  /** The cell that has this node's number. */
  @inline
  get cell(): Cell {
    return changetype<Cell>((changetype<usize>(this) - this.run.shift) << 1);
  }


  @inline
  get isLeaf(): bool {
    return (this.weight & 1) == 0;
  }


  @inline
  get exactParent(): VitterNode {
    const cell = changetype<Cell>(changetype<usize>(this) & ~(<usize>NODE_SIZE));
    return cell.placeIn(cell.internalRun);
  }

  /**
   * Returns `next`. Working that out takes two loads in a row, but it is nearly always the same as
   * last time, so the processor can go ahead on one load while the branch checks it.
   */
  @inline
  private follow(next: usize): usize {
    let guess = this.guess;
    if (guess != next) this.guess = guess = next;
    return guess;
  }


  @inline
  get children(): usize {
    return this.follow(changetype<usize>(this.cell));
  }


  @inline
  get parent(): VitterNode {
    return changetype<VitterNode>(this.follow(changetype<usize>(this.exactParent)));
  }


  @inline
  get located(): VitterNode {
    return leafIn(changetype<Cell>(this));
  }


  @inline
  get id(): u32 {
    return this.cell.id;
  }


  @inline
  count(): i32 {
    return this.add(2);
  }

  uncount(): void {
    uncountPath(this);
  }

  update(): void {
    const leader = changetype<VitterNode>(this.run.first);
    const id = this.id;
    giveLeaf(this.cell, leader.id);
    giveLeaf(leader.cell, id);
    // Beside the escape a leaf weighs the same as its parent, and must not slide past that.
    if (leader.lighter == model.last) incrementAfterParent(leader.cell);
    else incrementPath(leader);
  }

  sprout(id: u32): void {
    // The tree has one more leaf than internal nodes, so the new internal node and the new leaf both
    // take the escape's number.
    const cell = this.cell;
    const next = changetype<Cell>(changetype<usize>(cell) + 2 * NODE_SIZE);
    if (this.isRoot) {
      this.weight |= 1;
    } else {
      leaveAsLast(this);
      enterFromBelow(this, 1);
    }
    settle(this, cell);
    settle(changetype<VitterNode>(append(0)), cell);
    settle(changetype<VitterNode>(append(0)), next);
    giveLeaf(cell, id);
    giveLeaf(next, NO_ID);
    incrementAfterParent(cell);
  }
}


@inline
function leafIn(cell: Cell): VitterNode {
  return cell.placeIn(cell.leafRun);
}


@inline
function giveLeaf(cell: Cell, id: u32): void {
  cell.id = id;
  symbolRecord(id).leaf = changetype<usize>(cell);
}

/** Records that the node numbered as `cell` now stands at `node`, in that place's run. */
@inline
function settle(node: VitterNode, cell: Cell): void {
  const run = node.run;
  run.shift = changetype<usize>(node) - cell.unshifted;
  if (node.isLeaf) cell.leafRun = run;
  else cell.internalRun = run;
}

/** Vitter's SlideAndIncrement, for the leader of a block. Returns the next node to increment. */
function slideAndIncrement(node: VitterNode): VitterNode {
  const weight = node.weight;
  const cell = node.cell;
  let target = node;
  leaveAsFirst(node);
  // Just ahead may be the internal nodes of a leaf's weight, or the leaves one heavier than an
  // internal node. They all move one place down, which changes only the two ends of their run.
  if (node.heavier.weight == weight + 1) {
    const passed = node.heavier.run;
    target = changetype<VitterNode>(passed.first);
    passed.first = target.lighter;
    passed.last = node;
    passed.shift += NODE_SIZE;
    node.weight = weight + 1;
    node.run = passed;
  }
  enterFromBelow(target, weight + 2);
  settle(target, cell);
  // A leaf makes its new parent heavier. An internal node leaves a heavier leaf to its old one.
  return (target.isLeaf ? target : node).exactParent;
}

function uncountPath(node: VitterNode): void {
  for (; !node.isRoot; node = node.exactParent) node.weight -= 2;
}

function incrementPath(node: VitterNode): void {
  while (!node.isRoot) {
    // Most nodes, even on a path that changes, have only their weight to change.
    if (node.room(2) < 0) {
      node = slideAndIncrement(node);
    } else {
      node.weight += 2;
      node = node.exactParent;
    }
  }
}

function incrementAfterParent(leaf: Cell): void {
  incrementPath(leafIn(leaf).exactParent);
  slideAndIncrement(leafIn(leaf));
}

export function vitterReset(width: u32, signed: bool): i32 {
  const status = resetOrder(width, signed);
  if (status != OK) return status;
  const root = changetype<VitterNode>(ROOT);
  const first = changetype<Cell>(ROOT + NODE_SIZE);
  enterFromBelow(root, i32.MAX_VALUE - 1);
  settle(root, first);
  giveLeaf(first, NO_ID);
  return OK;
}

export function vitterEncode(at: usize, count: u32): i32 {
  return encodeGrowing<VitterNode>(at, count);
}

export function vitterDecode(out: usize, count: u32): i32 {
  return decodeGrowing<VitterNode>(out, count);
}
