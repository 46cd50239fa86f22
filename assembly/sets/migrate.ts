// Moves a symbol to the class one count higher or lower.
//
// All symbols stand in one ranking, by count from high to low, so a class is a range of it. A symbol
// leaves by changing places with the one at the edge of the range, and the edge then steps over it.

import { forgetSymbol, isWide } from "../symbols/alphabet";
import { noteNodes } from "../tally";
import { slack } from "../trees/path";
import { CELL_SIZE, classes, member, model, Node, SymbolClass, UNSEEN } from "./model";
import { removeLeaf, shiftUp, splitLeaf, weightOf } from "./tree";

/** Promotes the symbol whose path was walked last, which has already added one to its weights. */
@inline
export function promote(id: u32, source: SymbolClass): void {
  const count = source.count + 1;
  const neighbour = source.higher;
  if (neighbour.count == count) {
    moveToRank(id, source.start++);
    joinClass(id, source, neighbour);
  } else if (source.size == 1 && source != UNSEEN) {
    source.count = count;
    if (slack < 0) shiftUp(source.leaf);
  } else {
    moveToRank(id, source.start++);
    const leaf = foundClass(id, source, count, neighbour);
    if (slack < 0 || source == UNSEEN || count > leaf.parent.sibling.weight) shiftUp(leaf);
  }
}


@inline
export function demote(id: u32): void {
  const source = member(id).symbols;
  const count = source.count - 1;
  const neighbour = source.lower;
  if (neighbour.count == count) {
    moveToRank(id, --neighbour.start);
    joinClass(id, source, neighbour);
    if (isWide() && count == 0) forgetSymbol(id);
  } else if (source.size == 1) {
    source.count = source.leaf.weight = count;
    shiftUp(source.leaf.sibling);
  } else {
    moveToRank(id, source.start + source.size - 1);
    shiftUp(foundClass(id, source, count, source));
  }
}


@inline
function moveToRank(id: u32, rank: u32): void {
  const moved = member(id);
  const displaced = member(rank).idAtRank;
  member(displaced).rank = moved.rank;
  member(moved.rank).idAtRank = displaced;
  member(rank).idAtRank = id;
  moved.rank = rank;
}

/** Gives the symbol a class of its own, just below `higher`, and returns that class's leaf. */
function foundClass(id: u32, source: SymbolClass, count: u32, higher: SymbolClass): Node {
  const added = changetype<SymbolClass>(classes.take(CELL_SIZE));
  const lower = higher.lower;
  added.count = count;
  added.start = member(id).rank;
  added.size = 1;
  added.higher = higher;
  added.lower = lower;
  higher.lower = lower.higher = member(id).symbols = added;
  source.size--;
  noteNodes(2 * ++model.classes - 1);
  return splitLeaf(source.leaf, added);
}

/** Puts the symbol in `target`, then mends the tree at both classes. */
function joinClass(id: u32, source: SymbolClass, target: SymbolClass): void {
  member(id).symbols = target;
  source.size--;
  target.size++;
  target.leaf.weight = weightOf(target);
  shiftUp(target.leaf);
  if (source.size || source == UNSEEN) {
    source.leaf.weight = weightOf(source);
    shiftUp(source.leaf.sibling);
  } else {
    source.higher.lower = source.lower;
    source.lower.higher = source.higher;
    model.classes--;
    shiftUp(removeLeaf(source.leaf));
    classes.release(changetype<usize>(source));
  }
}
