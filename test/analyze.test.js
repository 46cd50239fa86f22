import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { concat, noise, prose } from "./support/data.js";
import { ENGINES, TREE_METHODS } from "./support/engines.js";
import { expectSameBytes } from "./support/expect.js";
import { json } from "./support/feeds.js";
import { fieldsOf } from "./support/frames.js";
import { countsOf, sum } from "./support/huffman.js";
import { EXACT_METHODS } from "./support/methods.js";
import * as predictable from "./support/predictable.js";
import { series } from "./support/shapes.js";
import { generate, shapeOf, stepsIn } from "./support/stepped.js";
import { texts } from "./support/texts.js";
import { nodesOf } from "./support/trees.js";

function bitsOfPayloads(frame) {
  const payloads = fieldsOf(frame).filter(({ name }) => name === "payload");
  return 8 * sum(payloads.map(({ start, end }) => end - start));
}

describe.each(ENGINES)("analyze on %s", (_, { analyze, compress, trace, trainDictionary }) => {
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
      const { payloadBits, modelBits } = analyze(text, options);
      expect(payloadBits + modelBits).toBe(bitsOfPayloads(compress(text, options)));
      expect(modelBits).toBeGreaterThan(0);
      expect(modelBits).toBeLessThan(payloadBits / 100);
    },
  );

  it.each(["fgk", "vitter"])("counts only the spelling of new symbols as %s's model", (method) => {
    const { modelBits, distinct } = analyze(prose(5000), { method });
    expect(Math.floor(modelBits / 8)).toBe(distinct);
  });

  it("counts as context's model the values that no context has, the stop bit and the padding", () => {
    // By docs/format-context.md, a byte below 232 is spelt in 8 bits and any other in 9.
    const text = Uint8Array.of(1, 2, 3, 250, 2, 1);
    const { payloadBits, modelBits } = analyze(text, { method: "context" });
    const used = payloadBits + 3 * 8 + 9 + 1;
    expect(payloadBits + modelBits).toBe(8 * Math.ceil(used / 8));
    // One byte has only its spelling, and a run adds those of a match and of its length.
    expect(analyze("A", { method: "context" })).toMatchObject({ payloadBits: 0, modelBits: 16 });
    expect(analyze("A".repeat(99), { method: "context" }).payloadBits).toBeLessThan(8);
  });

  it("accounts for every bit with a dictionary, whose own bits are not counted", () => {
    const [text, dictionary] = [concat(json(20)), trainDictionary(json(200, 2))];
    const { payloadBits, modelBits } = analyze(text, { dictionary });
    expect(payloadBits + modelBits).toBe(bitsOfPayloads(compress(text, { dictionary })));
  });

  it.each([
    ["grid", "integers", "i32", "above across a border"],
    ["wander", "many values", "i64", "table 2"],
    ["pixels", "ticks", "i32", "beside"],
    ["wander", "decimals", "f32", "multiples"],
  ])("follows the steps of %s as %s", { tags: "sweep" }, (source, scale, element, step) => {
    const bytes = generate({ source, scale, element, count: 40_000 });
    const options = { element, shape: shapeOf(source), level: 2 };
    const frame = compress(bytes, options);
    expect(stepsIn(frame)).toContain(step);
    // It also codes the short chunks that `compress` stores.
    const { payloadBits, modelBits } = analyze(bytes, options);
    expect((payloadBits + modelBits) / bitsOfPayloads(frame)).toBeCloseTo(1, 1);
    expect(modelBits).toBeGreaterThan(0);
    expect(modelBits).toBeLessThan(payloadBits);
  });

  it.each([
    ["resonant", "signal"],
    ["surface", "grid"],
    ["stereo", "1 mixes"],
  ])("follows the prediction of %s, whose weights are of the model", (source, prediction) => {
    const bytes = predictable.generate({ source, element: "i16", count: 9000 });
    const options = { element: "i16", shape: predictable.shapeOf(source), level: 2 };
    const frame = compress(bytes, options);
    expect(predictable.predictionsIn(frame)).toContain(prediction);
    const { payloadBits, modelBits } = analyze(bytes, options);
    expect((payloadBits + modelBits) / bitsOfPayloads(frame)).toBeCloseTo(1, 1);
    // A prediction has at least ten weights of 16 bits.
    expect(modelBits).toBeGreaterThan(160);
  });

  it.each([1, 2, 3])("counts nothing of the trials that level %i gives up", (level) => {
    // Each difference is the same, so every chunk of the winner is constant and has no code.
    const ramp = series(2000, 2, (i) => 7 * (i + 1));
    expect(analyze(ramp, { element: "i16", level })).toMatchObject({
      payloadBits: 0,
      peakNodes: 0,
    });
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
