// What a stream does with chunks and options that are not as plain as they look.

import { buffer } from "node:stream/consumers";
import { compress, Compressor, CompressStream, DecompressStream, inspect } from "huffle";
import { createCompress, createDecompress } from "huffle/node";
import { createPool } from "huffle/pool";
import { describe, expect, it } from "vitest";
import { concat, noise } from "../support/data.js";
import { errorCodeOf, expectRejection, expectSameBytes } from "../support/expect.js";

const INVALID = { name: "HuffleError", code: "invalid-argument" };
const detach = ({ buffer }) => structuredClone(buffer, { transfer: [buffer] });

describe("a chunk whose buffer goes while the reader is behind", () => {
  it.each([
    ["CompressStream", CompressStream, () => noise(2 ** 20)],
    ["DecompressStream", DecompressStream, () => compress(noise(2 ** 20))],
  ])("fails %s instead of losing its rest", async (_, Stream, makeChunk) => {
    const { readable, writable } = new Stream();
    const chunk = makeChunk();
    const written = writable
      .getWriter()
      .write(chunk)
      .catch((error) => error);
    const reader = readable.getReader();
    await reader.read();
    detach(chunk);
    reader.releaseLock();
    await expect(buffer(readable)).rejects.toMatchObject(INVALID);
    expect(await written).toMatchObject(INVALID);
  });

  it("fails Node's stream too", async () => {
    const chunk = noise(2 ** 20);
    const stream = createCompress().end(chunk);
    detach(chunk);
    await expect(buffer(stream)).rejects.toMatchObject(INVALID);
  });
});

it("refuses a typed array that its buffer has shrunk away from", () => {
  const resizable = new ArrayBuffer(100, { maxByteLength: 200 });
  const views = [new Int16Array(resizable, 0, 50), new Uint8Array(resizable, 0, 100)];
  resizable.resize(50);
  for (const view of views) expect(errorCodeOf(() => compress(view))).toBe("invalid-argument");
});

it("takes inherited options, as one call does", async () => {
  const options = Object.create({ method: "vitter" });
  expect(inspect(new Compressor(options).finish())[0].method).toBe("vitter");
  const stream = createCompress(Object.assign(options, { flush: "chunk" })).end("BANANAS");
  expect(inspect(await buffer(stream))[0].method).toBe("vitter");
});

it("takes options that are the getters of a class, and refuses none, as one call does", async () => {
  class Settings {
    #method = "vitter";
    get method() {
      return this.#method;
    }
    get flush() {
      return "chunk";
    }
    get maxOutputSize() {
      return 6;
    }
  }
  const options = new Settings();
  const packed = compress("BANANAS", options);
  const compressor = new Compressor(options);
  expectSameBytes(concat([compressor.push("BANANAS"), compressor.finish()]), packed);
  expectSameBytes(await buffer(createCompress(options).end("BANANAS")), packed);
  expectSameBytes(await createPool().compress("BANANAS", options), packed);
  await expectRejection(buffer(createDecompress(options).end(packed)), "limit-exceeded");
  await expectRejection(createPool().decompress(packed, options), "limit-exceeded");
});

it("takes the element from the first chunk that has any bytes", () => {
  const values = Int16Array.from(noise(1000), (byte) => byte & 7);
  const compressor = new Compressor({ method: "m" });
  const parts = [compressor.push(""), compressor.push(values), compressor.finish()];
  expectSameBytes(concat(parts), compress(values, { method: "m" }));
});

describe("Node's flush", () => {
  it("refuses zlib's kind of flush", () => {
    expect(errorCodeOf(() => createCompress().flush(2, () => {}))).toBe("invalid-argument");
  });

  it("reports a failure that comes after the end", async () => {
    const stream = createCompress()
      .on("error", () => {})
      .end("\ud83d");
    expect(await new Promise((resolve) => stream.flush(resolve))).toMatchObject(INVALID);
  });
});
