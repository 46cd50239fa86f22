// Both engines write the same bytes, and those mean what docs/format.md says that they mean.

import fc from "fast-check";
import { analyze, compress } from "huffle";
import { describe, expect, it } from "vitest";
import {
  blocksOf,
  expectConforms,
  expectConformsCoded,
  expectRestored,
  expectSameVerdicts,
  runsOf,
  storedFlags,
} from "./support/conforms.js";
import * as borderlineAuto from "./support/borderline-auto.js";
import * as borderlineSteps from "./support/borderline-steps.js";
import * as borderlineTight from "./support/borderline-tight.js";
import { decode } from "./reference/index.ts";
import { optimalLengths } from "./reference/optimal-lengths.ts";
import { xxh32 } from "./reference/xxh32.ts";
import { disassemble } from "./support/assemble.js";
import * as borderline from "./support/borderline.js";
import { concat, noise, prose, random } from "./support/data.js";
import { ENGINES, METHODS, TREE_METHODS } from "./support/engines.js";
import { errorCodeOf } from "./support/expect.js";
import { verdict } from "./support/mutants.js";
import { cut, fibonacci, integers, textAroundDrift, withCounts } from "./support/shapes.js";

const ADAPTIVE = ["auto", "blockwise", "m", "mplus", "fgk", "vitter", "context"];
const NARROW = ["u8", "i8", "u16", "i16", "u32", "i32", "f16", "bf16", "f32"];
const ONE_OF_EACH_WIDTH = ["u8", "i16", "u32"];

const widthOf = (element) => Number(element.replace(/\D+/, "")) / 8;
const between = (min, max) => fc.integer({ min, max });

describe("the reference XXH32", () => {
  // The sanity check of xxHash's own command, xxhsum: its input, its seeds and its values.
  const PRIME = 2654435761;
  const input = Uint8Array.from({ length: 222 }, (_, i) =>
    Number(BigInt.asUintN(64, BigInt(PRIME) * 11400714785074694797n ** BigInt(i)) >> 56n),
  );

  it.each([
    [0, 0x02cc5d05, 0x36b78ae7],
    [1, 0xcf65b03e, 0xb4545aa4],
    [14, 0x1208e7e2, 0x6af1d1fe],
    [222, 0x5bd11dbd, 0x58803c5f],
  ])("gives the published values for %i bytes", (size, ...values) => {
    expect([0, PRIME].map((seed) => xxh32(input.subarray(0, size), seed))).toEqual(values);
  });
});

describe.each(METHODS)("%s conforms", { tags: "sweep" }, (method) => {
  const elements = TREE_METHODS.includes(method) ? NARROW : [...NARROW, "u64", "i64", "f64"];

  it("at every length up to 70 bytes", () => {
    for (let size = 0; size <= 70; size++) expectConforms(integers(size, 1), { method });
  });

  it.each([true, false])("on 70 KB of text, with checksum: %s", (checksum) => {
    expectConformsCoded(prose(70_000), { method, checksum });
  });

  it.each(elements)("on %s, with each odd tail", (element) => {
    const width = widthOf(element);
    for (let tail = 0; tail < width; tail++) {
      expectConformsCoded(integers(1000 * width + tail, width), { method, element });
    }
  });

  it.each(ONE_OF_EACH_WIDTH)("with flushes at odd places in %s", (element) => {
    const messages = cut(integers(20_000, widthOf(element)), [1, 1, 301, 2, 7, 1023, 3, 1024, 45]);
    const frame = expectConforms(messages, { method, element });
    expect(blocksOf(frame).map(({ size }) => size)).toEqual(messages.map(({ length }) => length));
  });

  it.each(ONE_OF_EACH_WIDTH)("with stored blocks between coded ones in %s", (element) => {
    const steady = (seed) => integers(8000, widthOf(element), seed);
    const messages = [noise(41), steady(1), noise(1503, 2), steady(2), noise(4, 3), steady(3)];
    const frame = expectConforms(messages, { method, element });
    expect(storedFlags(frame)).toEqual([true, false, true, false, true, false]);
  });

  it("on all 256 bytes", () => {
    const counts = Array.from({ length: 256 }, (_, byte) => Math.ceil(4000 / (1 + byte)));
    expectConformsCoded(withCounts(counts), { method });
  });

  it("on one byte repeated, and on one that nearly always is", () => {
    expectConformsCoded(new Uint8Array(40_000).fill(255), { method });
    expectConformsCoded(withCounts([1, 0, 40_000, 2]), { method });
  });

  it("on arbitrary messages and options", () => {
    const message = fc
      .tuple(fc.nat(1500), fc.constantFrom(1, 2, 5, 40, 256), fc.nat())
      .map(([size, distinct, seed]) => noise(size, seed).map((byte) => byte % distinct));
    const options = {
      element: fc.constantFrom(...elements),
      checksum: fc.boolean(),
      ...(ADAPTIVE.includes(method) && { restart: between(1024, 5000) }),
      ...(method === "auto" && { level: between(1, 3), channels: between(1, 20) }),
      ...(method === "mplus" && { window: fc.oneof(fc.constant("auto"), between(1, 600)) }),
      ...(method === "blockwise" && { interval: between(16, 1000), rescale: fc.boolean() }),
    };
    const cases = [fc.array(message, { maxLength: 5 }), fc.record(options, { requiredKeys: [] })];
    fc.assert(
      fc.property(...cases, (input, chosen) => void expectConforms(input, { method, ...chosen })),
    );
  });

  it("in which mutations it accepts, and what it makes of them", () => {
    const next = random(METHODS.indexOf(method));
    const frames = ONE_OF_EACH_WIDTH.flatMap((element) =>
      [[40], [200], [90, 3, 61], [1100, 200]].map((sizes) => {
        const messages = sizes.map((size) => integers(size, widthOf(element), size));
        return expectConforms(messages, { method, element, checksum: false });
      }),
    );
    expectSameVerdicts(frames, next);
  });
});

describe("frames conform", () => {
  it("when concatenated", () => {
    const inputs = METHODS.flatMap((_, i) => [prose(500, i), new Uint8Array(0)]);
    const frames = inputs.map((input, i) =>
      compress(input, { method: METHODS[i >> 1], checksum: i % 3 === 0 }),
    );
    expectRestored(concat(frames), concat(inputs));
  });

  it.each(ADAPTIVE)("with restarts in %s", (method) => {
    for (const [restart, checksum] of [
      [1024, false],
      [5001, true],
    ]) {
      const options = { method, element: "i16", restart, checksum };
      const frame = expectConformsCoded(integers(30_000, 2), options);
      expect(runsOf(frame)).toBeGreaterThan(5);
    }
  });

  it.each(["forward", "hybrid"])("past the largest block of %s", { tags: "sweep" }, (method) => {
    const frame = expectConformsCoded(withCounts([2 ** 22, 900, 90]), { method, element: "u32" });
    expect(blocksOf(frame)).toHaveLength(2);
  });
});

describe.each([
  ["auto", borderlineAuto],
  ["the steps of auto", borderlineSteps],
  ["tight chunks", borderlineTight],
  ["frames and the other methods", borderline],
])("in %s, every decoder", (_, { ACCEPTED, REFUSED }) => {
  it.each(Object.entries(REFUSED))("keeps the rule '%s'", (rule, frames) => {
    for (const frame of frames) {
      expect(() => decode(frame)).toThrow(rule);
      for (const [, { decompress }] of ENGINES) expect(verdict(decompress, frame)).toBe("refused");
    }
  });

  it.each(Object.entries(ACCEPTED))("accepts %s", (_, [frame, content]) => {
    expectRestored(frame, Uint8Array.from(content));
  });
});

it("a broken rule of auto is corrupt, unless it is a limit", () => {
  for (const [rule, frames] of [borderlineAuto, borderlineSteps, borderlineTight].flatMap(
    ({ REFUSED }) => Object.entries(REFUSED),
  )) {
    const expected = /largest|longest/.test(rule) ? "limit-exceeded" : "corrupt";
    for (const [, { decompress }] of ENGINES) {
      for (const frame of frames)
        expect(
          errorCodeOf(() => decompress(frame)),
          rule,
        ).toBe(expected);
    }
  }
});

describe("mplus conforms", () => {
  describe.each(ONE_OF_EACH_WIDTH)("on %s", (element) => {
    const options = { method: "mplus", element };
    const width = widthOf(element);

    it.each([1, 2, 33, 5000, 2 ** 20])("with a window of %i", (window) => {
      // Each symbol comes twice running, or the shortest windows would save nothing.
      const symbols = cut(integers(16_000, width), [width]);
      const input = concat(symbols.flatMap((symbol) => [symbol, symbol]));
      expectConformsCoded(input, { ...options, window });
    });

    it("with a window that shrinks and grows", { tags: "sweep" }, () => {
      const automatic = { ...options, window: "auto", checksum: false };
      const frame = expectConformsCoded(textAroundDrift(width), automatic);
      const windows = disassemble(frame).parts.map(({ payload }) => payload[0]);
      const changes = windows.slice(1).map((e, i) => Math.sign(e - windows[i]));
      expect(changes).toEqual(expect.arrayContaining([-1, 1]));
    });
  });
});

describe.each([true, false])("blockwise conforms with rescale: %s", (rescale) => {
  it.each([16, 17, 33, 511, 512, 4096, 2 ** 20])("at an interval of %i", (interval) => {
    const input = cut(integers(Math.min(200 * interval, 80_000), 1), [30_001]);
    expectConformsCoded(input, { method: "blockwise", interval, rescale, restart: 2 ** 20 });
  });
});

describe("Fibonacci counts conform", { tags: "sweep" }, () => {
  const depthOf = (counts) => Math.max(...optimalLengths(counts, Infinity));
  const onceEach = (counts) => Uint8Array.from(counts.keys());

  it("in static, where 15 bits are too few", () => {
    const counts = [1, ...fibonacci(20)];
    expect(depthOf(counts)).toBe(20);
    expectConformsCoded(withCounts(counts), { method: "static" });
  });

  it("in blockwise, where 24 bits are too few", () => {
    // Every byte comes while it still has its first code, so the escape keeps the count 1. The
    // commonest byte fills out the interval, and then each byte comes again in the limited code.
    const counts = fibonacci(26);
    expect(depthOf([1, ...counts])).toBe(26);
    const rest = withCounts(counts.map((count) => count - 1));
    const filler = new Uint8Array(4096).fill(25);
    const input = concat([onceEach(counts), rest, filler, onceEach(counts)]);
    const options = { method: "blockwise", interval: 4096, rescale: false, restart: 2 ** 20 };
    expect(runsOf(expectConformsCoded(input, options))).toBe(1);
  });

  it.each(["m", "mplus", "fgk", "vitter"])("in %s, with a path of over 24 bits", (method) => {
    const options = { method, ...(method === "mplus" && { window: 2 ** 20 }) };
    const seen = withCounts(fibonacci(26).slice(1));
    const input = concat([seen, Uint8Array.of(255)]);
    const bitsFor = (bytes) => analyze(bytes, options).payloadBits;
    expect(bitsFor(input) - bitsFor(seen), "the new byte's path").toBeGreaterThan(24);
    expectConformsCoded(input, options);
  });

  it.each(["forward", "hybrid"])("in %s, with a path of over 24 bits", (method) => {
    // Once each byte has come, the tree is a Huffman tree of `counts`, and a rarest byte is next.
    const counts = [1, ...fibonacci(25)];
    expect(depthOf(counts)).toBe(25);
    const rest = withCounts(counts).sort();
    expectConformsCoded(concat([onceEach(counts), rest]), { method });
  });
});
