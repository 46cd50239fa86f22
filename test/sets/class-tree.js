import assert from "node:assert/strict";
import { countsOf } from "../support/huffman.js";
import { assertWeightsAddUp, nodesOf } from "../support/trees.js";

/** Checks a tree against the occurrences that it should be counting. */
export function assertClassTree(tree, counted) {
  const nodes = nodesOf(tree);
  const leaves = nodes.filter((node) => !node.children);
  assertWeightsAddUp(nodes);
  assert.equal(new Set(leaves.map(({ count }) => count)).size, leaves.length, "one leaf a count");
  assert(leaves.find(({ count }) => count === 0).weight >= 1, "class 0 has a leaf and a weight");

  const counts = countsOf(counted);
  for (const { count, symbols, weight } of leaves.filter(({ count }) => count > 0)) {
    assert(symbols.length > 0, `class ${count} is empty`);
    assert.equal(weight, count * symbols.length, `the weight of class ${count}`);
    for (const symbol of symbols) {
      assert.equal(count, counts.get(symbol), `the class of ${symbol}`);
      counts.delete(symbol);
    }
  }
  assert.equal(counts.size, 0, "every counted symbol is in a class");
}
