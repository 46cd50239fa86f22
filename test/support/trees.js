// Questions about the trees that `trace` returns.

import assert from "node:assert/strict";
import { sum } from "./huffman.js";

/** Every node in preorder, each with its `path` from the root as 0s and 1s. */
export function nodesOf(tree, path = "", nodes = []) {
  const { weight, order, count, symbols, children } = tree;
  nodes.push({ weight, order, count, symbols, children, path });
  children?.forEach((child, bit) => nodesOf(child, path + bit, nodes));
  return nodes;
}

export function leavesOf(tree) {
  return nodesOf(tree).filter((node) => !node.children);
}

/** The leaf that holds a symbol, or else the one that stands for all that are not in the tree. */
export function leafFor(tree, symbol) {
  const leaves = leavesOf(tree);
  return (
    leaves.find(({ symbols }) => symbols.includes(symbol)) ??
    leaves.find(({ symbols }) => symbols.length === 0)
  );
}

export function costOf(leaves) {
  return sum(leaves.map(({ weight, path }) => weight * path.length));
}

export function assertWeightsAddUp(nodes) {
  for (const { weight, children, path } of nodes) {
    if (children) assert.equal(weight, children[0].weight + children[1].weight, `node "${path}"`);
  }
}
