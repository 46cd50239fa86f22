import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { noise, prose } from "./support/data.js";
import { ENGINES, TREE_METHODS } from "./support/engines.js";
import { expectSameBytes } from "./support/expect.js";
import { fieldsOf } from "./support/frames.js";
import { countsOf, sum } from "./support/huffman.js";
import { EXACT_METHODS } from "./support/methods.js";
import { texts } from "./support/texts.js";
import { nodesOf } from "./support/trees.js";

describe.each(ENGINES)("analyze on %s", (_, { analyze, compress, trace }) => {
  it("counts symbols and distinct ones, and gives Shannon's entropy", () => {
    fc.assert(
      fc.property(texts(300), (text) => {
        const counts = [...countsOf(text).values()];
        const { symbols, distinct, entropyBits } = analyze(text, { method: "fgk" });
        expect([symbols, distinct]).toEqual([text.length, counts.length]);
        expect(entropyBits).toBeCloseTo(-sum(counts.map((n) => n * Math.log2(n / text.length))), 6);
      }),
    );
  });

  it.each(EXACT_METHODS)("counts what %s takes for symbols", (method) => {
    const { symbols } = analyze(new Uint8Array(11), { method, element: "u32" });
    expect(symbols).toBe(TREE_METHODS.includes(method) ? 2 : 11);
  });

  it.each([...EXACT_METHODS.map((method) => ({ method })), { method: "mplus", window: "auto" }])(
    "accounts for every bit of the payloads with %o",
    (options) => {
      const text = prose(70_000);
      const payloads = fieldsOf(compress(text, options)).filter(({ name }) => name === "payload");
      const { payloadBits, modelBits } = analyze(text, options);
      expect(payloadBits + modelBits).toBe(8 * sum(payloads.map(({ start, end }) => end - start)));
      expect(modelBits).toBeGreaterThan(0);
      expect(modelBits).toBeLessThan(payloadBits / 100);
    },
  );

  it.each(["fgk", "vitter"])("counts only the spelling of new symbols as %s's model", (method) => {
    const { modelBits, distinct } = analyze(prose(5000), { method });
    expect(Math.floor(modelBits / 8)).toBe(distinct);
  });

  it.each(["m", "fgk", "vitter", "forward", "hybrid"])("finds the largest tree of %s", (method) => {
    const text = prose(300);
    const sizes = trace(text, { method }).map(({ tree }) => (tree ? nodesOf(tree).length : 0));
    expect(analyze(text, { method }).peakNodes).toBe(Math.max(...sizes));
  });

  it.each(EXACT_METHODS)(
    "codes with %s what would be stored, and leaves compress as it was",
    (method) => {
      const text = noise(200);
      const before = compress(text, { method });
      const { payloadBits, modelBits } = analyze(text, { method });
      expect(payloadBits + modelBits).toBeGreaterThan(8 * (text.length + 1));
      expectSameBytes(compress(text, { method }), before);
    },
  );
});
