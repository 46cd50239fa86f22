import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ENGINES } from "../support/engines.js";
import { staticBits } from "../support/huffman.js";
import { fibonacci, withCounts } from "../support/shapes.js";
import { inRuns, texts } from "../support/texts.js";

const counts = [1, ...fibonacci(17)];
const deepest = inRuns(counts);
const flat = Uint8Array.from({ length: 512 }, (_, i) => i);
const examples = [deepest, deepest.toReversed(), withCounts(counts), flat].map((text) => [text]);

describe.each(ENGINES)("on %s", (_, { analyze }) => {
  function forAllTexts(method, check) {
    const property = fc.property(texts(1000), (text) => {
      check(analyze(text, { method }), staticBits(text));
    });
    fc.assert(property, { examples, numRuns: 100 });
  }

  it("forward's payload is at most static Huffman's less (distinct - 1) bits", () => {
    forAllTexts("forward", ({ payloadBits, distinct }, optimal) => {
      expect(payloadBits).toBeLessThanOrEqual(optimal - (distinct - 1));
    });
  });

  it("vitter's payload is under static Huffman's plus one bit a symbol", () => {
    forAllTexts("vitter", ({ payloadBits, symbols }, optimal) => {
      expect(payloadBits).toBeLessThan(optimal + symbols);
    });
  });

  // Vitter proves this bound for FGK in the same paper.
  it("fgk's payload is under twice static Huffman's plus one bit a symbol", () => {
    forAllTexts("fgk", ({ payloadBits, symbols }, optimal) => {
      expect(payloadBits).toBeLessThan(2 * optimal + symbols);
    });
  });

  it.each(["forward", "hybrid"])("%s spends nothing once one symbol is left", (method) => {
    const { payloadBits } = analyze("ab" + "a".repeat(10_000), { method });
    expect(payloadBits).toBeLessThanOrEqual(2);
  });
});
