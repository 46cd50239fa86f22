import { describe, expect, it } from "vitest";
import { ENGINES, TREE_METHODS } from "./support/engines.js";
import { errorCodeOf, expectSameBytes } from "./support/expect.js";
import { fieldsOf } from "./support/frames.js";
import { skewed, symbolsOf } from "./support/texts.js";

/** A string of 0s and 1s as bytes, each filled from its lowest bit. */
function packed(bits) {
  const bytes = new Uint8Array(Math.ceil(bits.length / 8));
  [...bits].forEach((bit, i) => (bytes[i >> 3] |= bit << (i & 7)));
  return bytes;
}

describe.each(ENGINES)("trace on %s", (_, { compress, trace }) => {
  it.each(TREE_METHODS)(
    "gives a step for each symbol, with the very bits that %s writes",
    (method) => {
      for (const Type of [Uint8Array, Int16Array, Int32Array]) {
        const text = skewed(Type, 300, 20);
        const steps = trace(text, { method });
        expect(steps.map(({ symbol }) => symbol)).toEqual([undefined, ...symbolsOf(text)]);
        const frame = compress(text, { method });
        const { start, end } = fieldsOf(frame).find(({ name }) => name === "payload");
        expectSameBytes(packed(steps.map(({ bits }) => bits).join("")), frame.subarray(start, end));
      }
    },
  );

  it.each(TREE_METHODS)("has one step, without bits, for an empty input to %s", (method) => {
    expect(trace("", { method })).toMatchObject([{ bits: "" }]);
  });

  it("takes up to 2,048 symbols", () => {
    expect(trace(new Uint16Array(2048), { method: "fgk" })).toHaveLength(2049);
    expect(errorCodeOf(() => trace(new Uint16Array(2049), { method: "fgk" }))).toBe(
      "limit-exceeded",
    );
  });

  it.each([
    undefined,
    {},
    { method: "static" },
    { method: "blockwise" },
    { method: "m", restart: 4 },
    { method: "mplus", window: "auto" },
  ])("refuses %o, which is not one tree throughout", (options) => {
    expect(errorCodeOf(() => trace("BANANAS", options))).toBe("invalid-argument");
  });
});
