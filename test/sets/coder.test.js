import { describe, expect, it } from "vitest";
import { concat, noise, prose } from "../support/data.js";
import { ENGINES } from "../support/engines.js";
import { skewed } from "../support/texts.js";
import { expectRoundTrip } from "../support/trip.js";

/** Stretches that each use four bytes, and other ones than the stretch before. */
const drifting = noise(70_000).map((byte, i) => 4 * Math.floor(i / 1100) + (byte & 3));

describe("mplus", () => {
  it.each([1, 2, 3, 8, 1000, 2 ** 20, "auto"])("restores each width with window %s", (window) => {
    for (const Type of [Uint8Array, Int16Array, Uint32Array])
      expectRoundTrip(skewed(Type, 40_000 / Type.BYTES_PER_ELEMENT, 600), {
        method: "mplus",
        window,
      });
  });

  it("stays in step when a stored block falls between two trials of the window", () => {
    const text = concat([drifting.subarray(0, 2 ** 15), noise(2 ** 15), prose(40_000)]);
    expectRoundTrip(text, { method: "mplus", window: "auto" });
  });
});

describe.each(ENGINES)("m and mplus on %s", (_, { analyze, compress, inspect }) => {
  const size = (text, options) => compress(text, options).length;

  it("m comes within a tenth of a bit of the entropy of a steady source", () => {
    const { symbols, entropyBits, payloadBits } = analyze(prose(100_000), { method: "m" });
    expect((payloadBits - entropyBits) / symbols).toBeLessThan(0.1);
  });

  it("mplus is m until its window fills", () => {
    const text = prose(20_000);
    expect(analyze(text, { method: "mplus", window: 20_000 })).toEqual(
      analyze(text, { method: "m" }),
    );
  });

  it("mplus follows a source that drifts, where m cannot", () => {
    const windowed = size(drifting, { method: "mplus", window: 64 });
    expect(windowed).toBeLessThan(size(drifting, { method: "m" }) / 2);
  });

  it("window auto comes within 2% of the best power of two, for drifting and steady sources", () => {
    for (const text of [drifting, prose(70_000)]) {
      const fixed = [32, 128, 512, 2048, 8192].map((window) =>
        size(text, { method: "mplus", window }),
      );
      expect(size(text, { method: "mplus", window: "auto" })).toBeLessThan(
        1.02 * Math.min(...fixed),
      );
    }
  });

  it("the default window grows with the symbol's width", () => {
    const windows = [Uint8Array, Uint16Array, Uint32Array].map(
      (Type) => inspect(compress(new Type(1), { method: "mplus" }))[0].options.window,
    );
    expect(windows).toEqual([2 ** 10, 2 ** 16, 2 ** 18]);
  });

  it("the tree follows the number of classes, not of symbols", () => {
    const text = skewed(Uint32Array, 30_000, 20_000);
    const { symbols, distinct, peakNodes } = analyze(text, { method: "m" });
    expect(distinct).toBeGreaterThan(5000);
    // k classes above class 0 count at least 1 + 2 + ... + k symbols.
    expect(peakNodes).toBeLessThanOrEqual(2 * Math.sqrt(2 * symbols) + 1);
  });
});
