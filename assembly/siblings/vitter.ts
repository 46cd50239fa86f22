// Algorithm Λ, from Vitter, "Design and Analysis of Dynamic Huffman Codes".
//
// Λ keeps the internal nodes of each weight ahead of its leaves, so here a place weighs twice its
// node, plus one for an internal node, and a tier is one of Vitter's blocks. A node that gains weight
// slides past a whole block, which moves every node of it. That takes constant time because the tree
// floats: no link names a place. Instead internal nodes and leaves are each numbered in order, and
// no slide changes those numbers. Cell i serves the i-th of each, and its two places are the
// children of the i-th internal node. A node's place is its number plus its tier's shift.

import { OK } from "../../src/contract/reasons";
import { NO_ID } from "../symbols/alphabet";
import {
  append,
  CELL_SIZE,
  enterFromBelow,
  HALF_CELL,
  leaveAsFirst,
  leaveAsLast,
  Place,
  resetOrder,
  ROOT_WEIGHT,
  SiblingModel,
  SYMBOL_WORD,
  Tier,
  TIER_RECORD,
} from "./order";

/** A cell of order.ts, as what is known of the internal node and the leaf that have its number. */
@unmanaged
class Cell {
  /** Holds the tier of the internal node. */
  @inline
  get firstHalf(): VitterNode {
    return changetype<VitterNode>(this);
  }

  /** Holds the tier of the leaf. */
  @inline
  get secondHalf(): VitterNode {
    return changetype<VitterNode>(changetype<usize>(this) + HALF_CELL);
  }

  /** The id of the leaf's symbol, in the word where other trees count occurrences. */
  @inline
  get id(): u32 {
    return load<u32>(changetype<usize>(this), HALF_CELL + SYMBOL_WORD);
  }


  @inline
  set id(id: u32) {
    store<u32>(changetype<usize>(this), id, HALF_CELL + SYMBOL_WORD);
  }

  /** This number as an address among places, which lie twice as close as cells. */
  @inline
  get unshifted(): usize {
    return changetype<usize>(this) >> 1;
  }


  @inline
  placeIn(tier: Tier): VitterNode {
    return changetype<VitterNode>(this.unshifted + tier.shift);
  }
}


@unmanaged
export class VitterNode extends Place {
  /** Where the last walk went from this place; see `follow`. */
  private guess: usize;
  /** It belongs to the cell, and says nothing of the node at this place. */
  tierOfNumber: Tier;

  /** The cell that has this node's number. */
  @inline
  get cell(): Cell {
    return changetype<Cell>((changetype<usize>(this) - this.tier.shift) << 1);
  }


  @inline
  get isLeaf(): bool {
    return (this.weight & 1) == 0;
  }


  @inline
  get exactParent(): VitterNode {
    const cell = changetype<Cell>(changetype<usize>(this) & ~(<usize>HALF_CELL));
    return cell.placeIn(cell.firstHalf.tierOfNumber);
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

  uncount(model: SiblingModel): void {
    uncountPath(model, this);
  }

  update(model: SiblingModel): void {
    const leader = changetype<VitterNode>(this.tier.first);
    const id = this.id;
    giveLeaf(model, this.cell, leader.id);
    giveLeaf(model, leader.cell, id);
    // Beside the escape a leaf weighs the same as its parent, and must not slide past that.
    if (leader.lighter == model.last) incrementAfterParent(model, leader.cell);
    else incrementPath(model, leader);
  }

  split(model: SiblingModel, id: u32): void {
    // The tree has one more leaf than internal nodes, so the new internal node and the new leaf both
    // take the escape's number.
    const cell = this.cell;
    const next = changetype<Cell>(changetype<usize>(cell) + CELL_SIZE);
    if (this.isRoot) {
      this.weight |= 1;
    } else {
      leaveAsLast(model, this);
      enterFromBelow(model, this, 1);
    }
    settle(this, cell);
    settle(changetype<VitterNode>(append(model, 0)), cell);
    settle(changetype<VitterNode>(append(model, 0)), next);
    giveLeaf(model, cell, id);
    giveLeaf(model, next, NO_ID);
    incrementAfterParent(model, cell);
  }
}

if (offsetof<VitterNode>() > TIER_RECORD) ERROR("a node must fit its place");


@inline
function leafIn(cell: Cell): VitterNode {
  return cell.placeIn(cell.secondHalf.tierOfNumber);
}


@inline
function giveLeaf(model: SiblingModel, cell: Cell, id: u32): void {
  cell.id = id;
  model.symbol(id).leaf = changetype<usize>(cell);
}

/** Records that the node numbered as `cell` now stands at `node`, in that place's tier. */
@inline
function settle(node: VitterNode, cell: Cell): void {
  const tier = node.tier;
  tier.shift = changetype<usize>(node) - cell.unshifted;
  if (node.isLeaf) cell.secondHalf.tierOfNumber = tier;
  else cell.firstHalf.tierOfNumber = tier;
}

/** Vitter's SlideAndIncrement, for the leader of a block. Returns the next node to increment. */
function slideAndIncrement(model: SiblingModel, node: VitterNode): VitterNode {
  const weight = node.weight;
  const cell = node.cell;
  let target = node;
  leaveAsFirst(model, node);
  // Just ahead may be the internal nodes of a leaf's weight, or the leaves one heavier than an
  // internal node. They all move one place down, which changes only the two ends of their tier.
  if (node.heavier.weight == weight + 1) {
    const passed = node.heavier.tier;
    target = changetype<VitterNode>(passed.first);
    passed.first = target.lighter;
    passed.last = node;
    passed.shift += HALF_CELL;
    node.weight = weight + 1;
    node.tier = passed;
  }
  enterFromBelow(model, target, weight + 2);
  settle(target, cell);
  // A leaf makes its new parent heavier. An internal node leaves a heavier leaf to its old one.
  return (target.isLeaf ? target : node).exactParent;
}

function uncountPath(model: SiblingModel, node: VitterNode): void {
  for (const root = model.root; changetype<usize>(node) != root; node = node.exactParent)
    node.weight -= 2;
}

function incrementPath(model: SiblingModel, node: VitterNode): void {
  for (const root = model.root; changetype<usize>(node) != root;) {
    // Most nodes, even on a path that changes, have only their weight to change.
    if (node.slack(2) < 0) {
      node = slideAndIncrement(model, node);
    } else {
      node.weight += 2;
      node = node.exactParent;
    }
  }
}

function incrementAfterParent(model: SiblingModel, leaf: Cell): void {
  incrementPath(model, leafIn(leaf).exactParent);
  slideAndIncrement(model, leafIn(leaf));
}

export function vitterReset(model: SiblingModel, width: u32, signed: bool, seed: u32): i32 {
  const status = resetOrder(model, width, signed, seed);
  if (status != OK) return status;
  const root = changetype<VitterNode>(model.root);
  const first = changetype<Cell>(model.root + HALF_CELL);
  enterFromBelow(model, root, ROOT_WEIGHT);
  settle(root, first);
  giveLeaf(model, first, NO_ID);
  return OK;
}
