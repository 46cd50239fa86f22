// Algorithm M's code tree over the classes (Pigeon and Bengio). Between rebuilds it is only nearly a
// Huffman tree: shifting up corrects it along the paths that a symbol has just touched.
//
// This file and migrate.ts serve two kinds of record: those of node.ts, and the small ones of
// context/. A node N has what trees/path.ts asks for, and:
//
//   weight, sibling, stepsAtOnce
//   holdClass(weight, class), holdPair(weight, child)   make it a leaf, or a parent
//   takeOver(other), exchange(other)                    move what nodes hold, with the weights
//
// A class C has count, start, size, leaf, higher and lower. The classes form a ring in which class 0
// lies below the lowest and above the highest. A tree T has:
//
//   root, unseen (class 0), classes (their number), isSmall (whether they are always few)
//   takePair(), releasePair(node), takeClass(), releaseClass(class)
//   pair(index), keepPairs(count)   the pairs in order; and releasing all but the first so many
//   moveToRank(id, rank)            exchanges a symbol with the one at a rank, and returns its id there
//   rankOf(id), setClass(id, class)

import { get, set } from "../bits/access";
import { insertionSort, sortByKey } from "../codes/sort";
import { LONGEST_RUN } from "../limits";

/** Classes differ in count, and k above class 0 count at least k² / 2 symbols. */
const MAX_CLASSES: u32 = (1 << 15) + 1;

if ((MAX_CLASSES - 1) * (MAX_CLASSES - 1) < 2 * LONGEST_RUN) ERROR("a run can have more classes");

/** Classes in order of count are nearly in order of weight, so insertion sorts this many fastest. */
const FEW_CLASSES: u32 = 128;

const WEIGHTS: usize = memory.data(MAX_CLASSES * 4, 4);
const LEAVES: usize = memory.data(MAX_CLASSES * 4, 4);
const ORDER: usize = memory.data(MAX_CLASSES * 4, 4);
const SPARE: usize = memory.data(MAX_CLASSES * 4, 4);

/** A class weighs what its symbols count. For class 0 that is a guess: those seen once, plus one. */
@inline
export function weightOf<C>(symbols: C): u32 {
  const count: u32 = symbols.count;
  if (count) return count * symbols.size;
  return 1 + (symbols.higher.count == 1 ? <u32>symbols.higher.size : 0);
}

/**
 * Walks from `node` to the root, recomputing weights. A node that outweighs its uncle, and its
 * sibling by more than one, changes places with the uncle. Nothing reads the root's own weight.
 *
 * Where the walk ends cannot be predicted, and a mispredicted branch costs more than a few idle
 * steps. So it takes several steps at a time, and those past the root change nothing that matters.
 */
@inline
export function shiftUp<N>(node: N): void {
  while (true) {
    let weight = node.weight;
    let siblingWeight = node.sibling.weight;
    let steps = node.stepsAtOnce;
    do {
      const parent = node.parent;
      const uncleWeight = parent.sibling.weight;
      if (weight > uncleWeight) break;
      parent.weight = weight += siblingWeight;
      siblingWeight = uncleWeight;
      node = parent;
    } while (--steps);
    if (steps) node = tryUncle<N>(node);
    else if (node.parent.isRoot) break;
  }
}

/** The step of `shiftUp` for a node that outweighs its uncle. Returns where the walk goes on. */
@inline
function tryUncle<N>(node: N): N {
  const parent = node.parent;
  const uncle = parent.sibling;
  const rises = node.weight > node.sibling.weight + 1;
  if (rises) node.exchange(uncle);
  parent.weight = node.weight + node.sibling.weight;
  return rises ? uncle : parent;
}

/** Gives the leaf of `source` two children, that class and then `added`. */
@inline
export function splitLeaf<T, C>(tree: T, source: C, added: C): void {
  const leaf = source.leaf;
  const child = tree.takePair();
  child.holdClass(weightOf<C>(source), source);
  child.sibling.holdClass(added.count, added);
  leaf.holdPair(leaf.weight, child);
}

/** Removes a leaf. Its sibling takes the place of their parent, which is returned. */
@inline
export function removeLeaf<T, N>(tree: T, leaf: N): N {
  const parent = leaf.parent;
  parent.takeOver(leaf.sibling);
  tree.releasePair(leaf);
  return parent;
}


@inline
function pairWeight<N>(pair: N): u32 {
  return pair.weight + pair.sibling.weight;
}

/** Replaces the tree by a Huffman tree of the classes' weights. There are at least two. */
export function rebuildTree<T, C>(tree: T): void {
  const count: u32 = tree.classes;
  for (let i: u32 = 0, symbols = tree.unseen; i < count; i++, symbols = symbols.higher) {
    set<u32>(WEIGHTS, i, weightOf<C>(symbols));
    set<C>(LEAVES, i, symbols);
    set<u32>(ORDER, i, i);
  }
  if (tree.isSmall || count <= FEW_CLASSES) insertionSort<u32>(ORDER, count, WEIGHTS);
  else sortByKey<u32>(ORDER, SPARE, count, WEIGHTS);

  // Nodes are placed lightest first, two to a pair, so the finished pairs are themselves the
  // queue of subtrees that Huffman's algorithm needs.
  let leaf: u32 = 0;
  let subtree: u32 = 0;
  for (let placed: u32 = 0; placed < 2 * count - 2; placed++) {
    const pair = tree.pair(placed >> 1);
    const node = placed & 1 ? pair.sibling : pair;
    const subtreeWeight = subtree < placed >> 1 ? pairWeight(tree.pair(subtree)) : u32.MAX_VALUE;
    const index = get<u32>(ORDER, min(leaf, count - 1));
    if (leaf < count && get<u32>(WEIGHTS, index) <= subtreeWeight) {
      node.holdClass(get<u32>(WEIGHTS, index), get<C>(LEAVES, index));
      leaf++;
    } else {
      node.holdPair(subtreeWeight, tree.pair(subtree++));
    }
  }
  const top = tree.pair(subtree);
  tree.root.holdPair(pairWeight(top), top);
  tree.keepPairs(count - 1);
}
