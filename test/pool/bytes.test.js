// The pool writes the bytes of `compress` and reads those of `decompress`, however the work is cut up.

import { compress, Compressor, decompress, trainDictionary } from "huffle";
import { createPool } from "huffle/pool";
import { afterAll, describe, expect, it } from "vitest";
import { bytesOf, concat, noise, prose } from "../support/data.js";
import { METHODS } from "../support/engines.js";
import { expectRejection, expectSameBytes } from "../support/expect.js";
import { flipBit } from "../support/frames.js";
import { cut, walks, write } from "../support/shapes.js";

const MIB = 2 ** 20;
const pool = createPool({ threads: 3 });
afterAll(() => pool.close());

const steps = Float64Array.from(
  { length: 2 ** 16 },
  (_, i) => [0.25, 1e9, -7.125, NaN][((i * i) % 7) % 4],
);
const kinds = concat([
  prose(700_001),
  walks(200_000, 2, 2),
  noise(150_000),
  bytesOf(steps),
  new Uint8Array(300_000),
]);
const input = concat([kinds, kinds, kinds]);

async function expectSameAsOneCall(data, options) {
  const packed = compress(data, options);
  expectSameBytes(await pool.compress(data, options), packed);
  const { dictionary } = options ?? {};
  expectSameBytes(
    await pool.decompress(packed, { dictionary }),
    decompress(packed, { dictionary }),
  );
}

describe("the bytes are the same", () => {
  it.each(METHODS)("by %s, in short runs", (method) =>
    expectSameAsOneCall(input.subarray(0, 1_300_000), {
      method,
      index: true,
      ...(method !== "static" && { restart: 100_001 }),
    }),
  );

  it.each([
    {},
    { level: 2, index: true },
    { level: 3, element: "f64" },
    { format: 1, checksum: false },
    { element: "i16", shape: [0, 500, 2] },
    { restart: Infinity, index: true },
    { restart: 1_500_001 },
    { method: "static" },
    { method: "blockwise", restart: Infinity },
  ])("with %o", { tags: "sweep" }, (options) => expectSameAsOneCall(input, options));

  it.each([
    { method: "mplus", window: "auto" },
    { method: "forward", element: "u16" },
    { dictionary: trainDictionary(cut(prose(9000), [90])), restart: 600_000 },
  ])("with the options numbered %#", { tags: "sweep" }, (options) =>
    expectSameAsOneCall(input.subarray(0, 4 * MIB + 9), options),
  );

  it.each([30, 390, 6000])("with a restart of %d", (restart) =>
    expectSameAsOneCall(input.subarray(0, 270_000), {
      method: "m",
      restart,
      checksum: restart > 30,
      index: true,
    }),
  );

  it.each([-1, 0, 1, 7, 8, 9])("%d bytes past the second run, which has room for 7 more", (extra) =>
    expectSameAsOneCall(input.subarray(0, 2 * 900_032 + extra), { restart: 900_032 + 7 }),
  );

  it("where the model fills before its run does", { tags: "sweep" }, async () => {
    const distinct = Uint32Array.from({ length: 2.2 * MIB }, (_, i) => i);
    await expectSameAsOneCall(distinct, { method: "m", restart: 4.25 * MIB });
  });

  it.each([0, 1, 2 ** 18, 2 ** 18 + 1, MIB])("for %d bytes", (size) =>
    expectSameAsOneCall(input.subarray(0, size), { index: true }),
  );

  it("for a typed array, a shared buffer and a string with pairs at every border", async () => {
    const shared = new SharedArrayBuffer(input.length);
    new Uint8Array(shared).set(input);
    for (const data of [
      new Int16Array(input.buffer, 2, MIB),
      shared,
      `a${"\u{1f600}".repeat(400_000)}`,
    ])
      await expectSameAsOneCall(data);
  });

  it("for many calls at once", () =>
    Promise.all(
      Array.from({ length: 12 }, (_, i) =>
        expectSameAsOneCall(input.subarray(i * 9999, i * 200_000), { restart: 2 * MIB }),
      ),
    ));
});

describe("decompress", () => {
  const packed = compress(input);

  it("reads frames of all kinds in a row, as a typed array", async () => {
    const [a, b, c] = cut(input.subarray(0, 3 * MIB), [MIB + 1]);
    const frames = [
      compress(a, { index: true }),
      compress(""),
      write({ Compressor }, cut(b, [300]), {}),
      compress(c, { method: "static" }),
    ];
    const result = await pool.decompress(concat(frames), { as: Uint16Array });
    expect(result).toBeInstanceOf(Uint16Array);
    expectSameBytes(result, input.subarray(0, 3 * MIB));
  });

  it("passes over trailing bytes only if it is told to", async () => {
    const padded = concat([packed, new Uint8Array(9)]);
    await expectRejection(pool.decompress(padded), "corrupt", /not a frame/);
    expectSameBytes(await pool.decompress(padded, { trailing: "ignore" }), input);
  });

  it.each([
    ["damage", flipBit(packed, 8 * 1_000_000), {}],
    ["damage in a long run", flipBit(compress(input, { restart: Infinity }), 8000), {}],
    ["a cut", packed.subarray(0, -1), {}],
    ["no bytes", new Uint8Array(0), {}],
    ["gzip", Uint8Array.of(0x1f, 0x8b), {}],
    ["a string", "text", {}],
    ["too much output", packed, { maxOutputSize: input.length - 1 }],
    ["an odd length", packed, { as: Float64Array }],
    ["a bad dictionary", packed, { dictionary: noise(9) }],
    ["a bad dictionary and no blocks", compress(""), { dictionary: noise(9) }],
    ["an unknown option", packed, { level: 2 }],
  ])("fails as one call does for %s", async (_, bytes, options) => {
    const { code, message } = await (async () => decompress(bytes, options))().catch(
      (error) => error,
    );
    await expectRejection(pool.decompress(bytes, options), code, message);
  });
});

it.each([
  [7, {}, /input must be/],
  ["\ud800", {}, /half a surrogate pair/],
  [input, null, /options must be an object/],
  [input, { level: 4 }, /level/],
  [input, { index: true, format: 1 }, /index needs format 2/],
  [input, { threads: 2 }, /no option "threads"/],
  [input, { signal: true }, /AbortSignal/],
  [input, { onProgress: 1 }, /onProgress/],
])("compress refuses the arguments numbered %#", (data, options, message) =>
  expectRejection(pool.compress(data, options), "invalid-argument", message),
);
