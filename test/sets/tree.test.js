// The class tree of M and M+, after every promotion and every demotion.

import assert from "node:assert/strict";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { prose } from "../support/data.js";
import { ENGINES } from "../support/engines.js";
import { huffmanCost } from "../support/huffman.js";
import { skewed, symbolsOf, texts } from "../support/texts.js";
import { costOf, leafFor, leavesOf } from "../support/trees.js";
import { assertClassTree } from "./class-tree.js";

/** Truncated binary, as docs/format.md gives it, in the order of the stream. */
function truncated(index, size) {
  const lowFirst = (value, bits) =>
    Array.from({ length: bits }, (_, i) => (value >> i) & 1).join("");
  const k = Math.floor(Math.log2(size));
  const short = 2 ** (k + 1) - size;
  return index < short
    ? lowFirst(index, k)
    : lowFirst((index + short) >> 1, k) + ((index + short) & 1);
}

const windows = fc.option(fc.integer({ min: 1, max: 64 }), { nil: Infinity, freq: 3 });
const optionsFor = (window) => (window < Infinity ? { method: "mplus", window } : { method: "m" });

describe.each(ENGINES)("the class tree on %s", (_, { trace }) => {
  function checkEveryStep(text, window) {
    const symbols = symbolsOf(text);
    for (const [i, { tree }] of trace(text, optionsFor(window)).entries())
      assertClassTree(tree, symbols.slice(Math.max(i - window, 0), i));
  }

  it("holds each symbol in the class of its count in the window, after every symbol", () => {
    fc.assert(fc.property(texts(200), windows, checkEveryStep));
  });

  it("stays sound while a wide alphabet grows, and while the window forgets it", () => {
    for (const window of [350, Infinity]) checkEveryStep(skewed(Uint32Array, 500, 20_000), window);
  });

  it("codes a symbol as the path to its class and then its index in the class", () => {
    fc.assert(
      fc.property(texts(100), windows, (text, window) => {
        const steps = trace(text, optionsFor(window));
        for (const [i, { symbol, bits }] of steps.slice(1).entries()) {
          const { path, symbols, count } = leafFor(steps[i].tree, symbol);
          if (count === 0) assert(bits.startsWith(path));
          else assert.equal(bits, path + truncated(symbols.indexOf(symbol), symbols.length));
        }
      }),
    );
  });

  it.each([100, Infinity])("is a Huffman tree after each rebuild, with window %d", (window) => {
    const steps = trace(prose(1200), optionsFor(window));
    for (let due = 16; due < steps.length;) {
      const leaves = leavesOf(steps[due].tree);
      const seenOnce = leaves.find(({ count }) => count === 1)?.symbols.length ?? 0;
      expect(leaves.find(({ count }) => count === 0).weight).toBe(1 + seenOnce);
      expect(costOf(leaves)).toBe(huffmanCost(leaves.map(({ weight }) => weight)));
      due += 16 * leaves.length;
    }
  });
});
