// `huffle/zarr` by itself. bindings/test/zarr.test.js holds it against Python.

import { join } from "node:path";
import { compress } from "huffle";
import { register } from "huffle/zarr";
import { describe, expect, it } from "vitest";
import * as zarr from "zarrita";
import { sha256 } from "./frozen/files.js";
import { concat } from "./support/data.js";
import { expectSameBytes } from "./support/expect.js";
import { bitsOf, FROZEN_STORES, FROZEN_VALUES, openArray, storeOf } from "./support/zarr.js";

const shape = [30, 40];
const values = Float32Array.from({ length: 1200 }, (_, i) => Math.sin(i / 9));
const whole = { data: values, shape, stride: [40, 1] };
const frame = compress(values, { shape });
/** Its header, and then a block of 2^21 bytes. */
const oversized = concat([
  frame.subarray(0, 5),
  Uint8Array.of(0x80, 0x80, 0x80, 1),
  frame.subarray(7),
]);

/** For each version, the key of the only chunk, and a store with the array's metadata. */
const VERSIONS = {
  2: [
    "/0.0",
    async (configuration) => {
      const compressor = { id: "huffle", ...configuration };
      const metadata = { zarr_format: 2, shape, chunks: shape, dtype: "<f4", order: "C" };
      const text = JSON.stringify({ ...metadata, compressor, fill_value: 0, filters: null });
      return new Map([["/.zarray", new TextEncoder().encode(text)]]);
    },
  ],
  3: [
    "/c/0/0",
    async (configuration, dtype = "float32") => {
      const store = new Map();
      const codecs = [{ name: "huffle", configuration }];
      await zarr.create(store, { shape, chunkShape: shape, dtype, codecs });
      return store;
    },
  ],
};

/** zarrita wraps some of a codec's errors in one of its own. */
async function expectRefusal(promise, code, words = "") {
  const error = await promise.then(
    () => expect.unreachable(),
    (thrown) => (thrown.name === "HuffleError" ? thrown : thrown.cause),
  );
  expect(error).toMatchObject({ name: "HuffleError", code, message: expect.stringMatching(words) });
}

describe.each(Object.entries(VERSIONS))("Zarr %s", (_, [key, blank]) => {
  it.each([undefined, { level: 2 }, { level: 3, format: 1 }, { level: 2, format: 3 }])(
    "writes a chunk as one frame, with %j",
    async (configuration) => {
      const store = await blank(configuration);
      await zarr.set(await openArray(store), null, whole);
      expectSameBytes(store.get(key), compress(values, { shape, ...configuration }));
      expect(await zarr.get(await openArray(store))).toEqual(whole);
    },
  );

  it.each([
    ["cut short", frame.slice(0, -9), "truncated"],
    ["flipped", frame.map((byte, i) => byte ^ (i === 99)), "corrupt"],
    ["foreign", new Uint8Array(40).fill(7), "not-huffle"],
    ["small", compress(new Uint8Array(4796)), "corrupt", /has 4800 bytes.*decodes to 4796/],
    ["doubled", concat([frame, frame]), "corrupt", /has 4800 bytes.*decodes to more/],
    ["too long in one block", oversized, "limit-exceeded", /a block claims/],
    [
      "huge",
      concat(Array(512).fill(compress(new Uint8Array(2 ** 20)))),
      "corrupt",
      /has 4800 bytes.*decodes to more/,
    ],
  ])("refuses a chunk that is %s", async (_, chunk, code, words) => {
    const store = (await blank()).set(key, chunk);
    await expectRefusal(zarr.get(await openArray(store)), code, words);
  });

  it.each([
    [{ level: 9 }, /level/],
    [{ speed: 1 }, /no option "speed"/],
  ])("writes nothing with %j", async (configuration, words) => {
    const store = await blank(configuration);
    await expectRefusal(zarr.set(await openArray(store), null, whole), "invalid-argument", words);
    expect(store.has(key)).toBe(false);
  });
});

it("refuses a type of variable length", async () => {
  const array = await openArray(await VERSIONS[3][1]({}, "string"));
  await expectRefusal(zarr.set(array, null, "a"), "invalid-argument", /fixed size.*vlen-utf8/);
});

it.each([undefined, {}, new Map(), zarr])("refuses what is not the registry (%#)", (value) => {
  expect(() => register(value)).toThrow("register takes zarrita's registry");
});

it.each(Object.entries(FROZEN_VALUES))("opens the frozen store %s", async (name, hash) => {
  expect(sha256(await bitsOf(await openArray(storeOf(join(FROZEN_STORES, name)))))).toBe(hash);
});
