// Package-merge (Larmore and Hirschberg, "A Fast Algorithm for Optimal Length-Limited Huffman
// Codes") in the boundary form of Katajainen, Moffat and Turpin, "A Fast and Space-Economical
// Algorithm for Length-Limited Coding": O(nL) time, and beside the weights only O(L²) space.
//
// There is one list for each depth. It merges the leaves with packages of two items from the list
// one deeper, in order of weight, and the answer is the first 2n - 2 items of the list at depth 1.
// No list is stored: each is a generator that keeps only the boundary of what it has produced.

import { MAX_LIMIT } from "../../src/contract/constants";
import { get } from "../bits/access";
import { Pool } from "../pool";
import { Shape } from "./shape";

/** How many leaves a list had produced at some moment, and the same for the lists below it. */
@unmanaged
class Boundary {
  leaves: u32;
  deeper: Boundary | null;
  references: u32;
}


@unmanaged
class List {
  /** The weight of the next package: the two items that the deeper list produced last. */
  nextPackage: f64;
  boundary: Boundary;
  /** False once the deeper list has run out. */
  hasPackage: bool;
}

/** A list at depth d holds a chain of at most L - d + 1 boundaries, and one more is being made. */
const MAX_BOUNDARIES: u32 = (MAX_LIMIT * (MAX_LIMIT + 1)) / 2 + 1;
const BOUNDARIES: usize = memory.data(MAX_BOUNDARIES * offsetof<Boundary>(), 4);
const boundaries = changetype<Pool>(memory.data(offsetof<Pool>(), 4));

const LIST_SIZE: u32 = (offsetof<List>() + 7) & ~7;
const LISTS: usize = memory.data((MAX_LIMIT + 1) * LIST_SIZE, 8);

function listAt(depth: u32): List {
  return changetype<List>(LISTS + depth * LIST_SIZE);
}

function newBoundary(leaves: u32, deeper: Boundary | null): Boundary {
  const boundary = changetype<Boundary>(boundaries.take(offsetof<Boundary>()));
  boundary.leaves = leaves;
  boundary.deeper = deeper;
  boundary.references = 1;
  if (deeper) deeper.references++;
  return boundary;
}

function release(boundary: Boundary | null): void {
  while (boundary && --boundary.references == 0) {
    boundaries.release(changetype<usize>(boundary));
    boundary = boundary.deeper;
  }
}

/** Produces a list's next item and returns its weight, or -1 if it has no more. */
function produce<T>(depth: u32, weights: usize, count: u32): f64 {
  const list = listAt(depth);
  const last = list.boundary;
  const leaves = last.leaves;
  let weight = list.nextPackage;
  if (leaves < count && (!list.hasPackage || <f64>get<T>(weights, leaves) <= weight)) {
    weight = <f64>get<T>(weights, leaves);
    list.boundary = newBoundary(leaves + 1, last.deeper);
    release(last);
  } else if (list.hasPackage) {
    list.boundary = newBoundary(leaves, listAt(depth + 1).boundary);
    // Released first, or every list on the way down would hold two chains.
    release(last);
    preparePackage<T>(depth, weights, count);
  } else {
    return -1;
  }
  return weight;
}

function preparePackage<T>(depth: u32, weights: usize, count: u32): void {
  const list = listAt(depth);
  const first = produce<T>(depth + 1, weights, count);
  const second = produce<T>(depth + 1, weights, count);
  list.nextPackage = first + second;
  list.hasPackage = second >= 0;
}

/**
 * The shape of the cheapest tree no deeper than `limit` ≤ MAX_LIMIT, for 2 ≤ count ≤ 2^limit
 * weights in ascending order. On a tie a leaf goes before a package. Writes the number of leaves at
 * each depth from 1 to `limit` to `shape`.
 */
export function packageMergeShape<T>(weights: usize, count: u32, limit: u32, shape: Shape): void {
  boundaries.reset(BOUNDARIES);
  for (let depth = limit; depth > 0; depth--) {
    listAt(depth).boundary = newBoundary(0, null);
    listAt(depth).hasPackage = false;
    if (depth < limit) preparePackage<T>(depth, weights, count);
  }
  for (let item: u32 = 0; item < 2 * count - 2; item++) produce<T>(1, weights, count);

  // A leaf lies as deep as the deepest list whose chosen part includes it.
  let boundary: Boundary | null = listAt(1).boundary;
  for (let depth: u32 = 1; depth <= limit; depth++) {
    const thisDeep: u32 = boundary ? boundary.leaves : 0;
    if (boundary) boundary = boundary.deeper;
    shape.setCodesOf(depth, thisDeep - (boundary ? boundary.leaves : 0));
  }
}
