// What may be passed in, and what comes out.

import { runInNewContext } from "node:vm";
import { describe, expect, it } from "vitest";
import { bytesOf, concat, noise, prose } from "./support/data.js";
import { ENGINES, METHODS } from "./support/engines.js";
import { errorCodeOf, expectSameBytes } from "./support/expect.js";

const ELEMENTS = [
  [Uint8Array, undefined],
  [Uint8ClampedArray, undefined],
  [DataView, undefined],
  [Int8Array, "i8"],
  [Uint16Array, "u16"],
  [Int16Array, "i16"],
  [Uint32Array, "u32"],
  [Int32Array, "i32"],
  [BigUint64Array, "u64"],
  [BigInt64Array, "i64"],
  [Float32Array, "f32"],
  [Float64Array, "f64"],
];

function amongJunk(bytes, offset) {
  return concat([noise(offset), bytes, noise(9)]).subarray(offset, offset + bytes.length);
}

function copyTo(buffer, bytes) {
  new Uint8Array(buffer).set(bytes);
  return buffer;
}

const foreignBuffer = (bytes) => copyTo(runInNewContext(`new ArrayBuffer(${bytes.length})`), bytes);

/** Ways to hold the same bytes. */
const HOLDERS = {
  "a view at an odd offset": (bytes) => amongJunk(bytes, 3),
  "a DataView at an odd offset": (bytes) =>
    new DataView(amongJunk(bytes, 7).buffer, 7, bytes.length),
  "a pooled Buffer": (bytes) => Buffer.from(bytes),
  "an ArrayBuffer": (bytes) => bytes.slice().buffer,
  "a resizable ArrayBuffer": (bytes) =>
    copyTo(new ArrayBuffer(bytes.length, { maxByteLength: 9999 }), bytes),
  "a SharedArrayBuffer": (bytes) => copyTo(new SharedArrayBuffer(bytes.length), bytes),
  "a view of a SharedArrayBuffer": (bytes) =>
    new Uint8Array(copyTo(new SharedArrayBuffer(bytes.length), bytes)),
  "another realm's ArrayBuffer": foreignBuffer,
  "another realm's view": (bytes) =>
    runInNewContext("new Uint8Array(buffer)", { buffer: foreignBuffer(bytes) }),
};

const contentOf = (holder) =>
  ArrayBuffer.isView(holder) ? bytesOf(holder) : new Uint8Array(holder);

describe.each(ENGINES)("on %s", (_, huffle) => {
  const { analyze, compress, compressInto, decompress, decompressInto, inspect, salvage, trace } =
    huffle;
  const { Compressor, Decompressor } = huffle;
  const text = prose(1001);
  const frame = compress(text);

  it.each(Object.entries(HOLDERS))("%s serves for any input or output", (_, hold) => {
    expectSameBytes(compress(hold(text)), frame);
    expectSameBytes(decompress(hold(frame)), text);
    expectSameBytes(salvage(hold(frame)).data, text);
    expect(inspect(hold(frame))).toEqual(inspect(frame));
    expect(analyze(hold(text))).toEqual(analyze(text));

    const compressor = new Compressor();
    expectSameBytes(concat([compressor.push(hold(text)), compressor.finish()]), frame);
    expectSameBytes(new Decompressor().push(hold(frame)), text);

    const [packed, unpacked] = [frame, text].map(({ length }) => hold(new Uint8Array(length)));
    compressInto(text, packed);
    decompressInto(packed, unpacked);
    expectSameBytes(contentOf(unpacked), text);
  });

  it.each(ELEMENTS)("%o has the element %s, in any realm and at any offset", (Type, element) => {
    const { buffer } = noise(800);
    const foreign = runInNewContext(`new ${Type.name}(buffer, 8)`, { buffer });
    const packed = compress(new Type(buffer, 8));
    expect(inspect(packed)[0].options.element).toBe(element);
    expectSameBytes(compress(foreign), packed);
    expectSameBytes(decompress(packed), new Uint8Array(buffer, 8));
  });

  it("a string is its UTF-8, byte order mark and all", () => {
    const string = "\ufeffnaïve \0 日本語 🍌";
    expectSameBytes(decompress(compress(string)), Buffer.from(string));
  });

  it.each(["\ud83c", "a\udf4cb", "\udf4c\ud83c"])(
    "half a surrogate pair is refused: %j",
    (string) => {
      expect(errorCodeOf(() => compress(string))).toBe("invalid-argument");
    },
  );

  it.each(METHODS)("lengths 0 and 1 pass through every call with %s", (method) => {
    for (const input of [new Uint8Array(0), Uint8Array.of(200)]) {
      const packed = compress(input, { method });
      expect(decompress(packed)).toEqual(input);
      expect(compressInto(input, new Uint8Array(packed.length), { method })).toBe(packed.length);
      expect(decompressInto(packed, new Uint8Array(input.length))).toBe(input.length);
      expect(salvage(packed)).toEqual({ data: input, damaged: [] });
      expect(inspect(packed)[0].size).toBe(input.length);
      expect(analyze(input, { method })).toMatchObject({ symbols: input.length, entropyBits: 0 });
    }
  });

  const TAKERS = {
    compress,
    decompress,
    inspect,
    analyze,
    salvage,
    trace: (input) => trace(input, { method: "m" }),
    "compressInto's output": (output) => compressInto(text, output),
    "decompressInto's output": (output) => decompressInto(frame, output),
    "Compressor.push": (chunk) => new Compressor().push(chunk),
    "Decompressor.push": (chunk) => new Decompressor().push(chunk),
  };

  it.each(Object.entries(TAKERS))("%s refuses what is not data, or no longer is", (_, take) => {
    const detached = new Int16Array(8);
    const views = [detached, new DataView(detached.buffer), detached.buffer];
    structuredClone(detached.buffer, { transfer: [detached.buffer] });
    for (const value of [undefined, null, 7, [1, 2], {}, new Blob([]), Symbol(), ...views])
      expect(errorCodeOf(() => take(value))).toBe("invalid-argument");
  });

  it("a string is not taken for compressed data", () => {
    expect(errorCodeOf(() => decompress("BANANAS"))).toBe("invalid-argument");
  });

  it("every result is a plain Uint8Array over the whole of a buffer of its own", () => {
    const long = compress(prose(200_000));
    const compressor = new Compressor();
    const results = [
      compress(text),
      decompress(Buffer.from(frame)),
      decompress(long),
      salvage(long).data,
      compressor.push(text),
      compressor.flush(),
      compressor.finish(),
      new Decompressor().push(frame),
      huffle.codeLengths([1, 2]),
    ];
    for (const result of results) {
      expect(result.constructor).toBe(Uint8Array);
      expect(result.buffer).toBeInstanceOf(ArrayBuffer);
      expect(result.buffer.byteLength).toBe(result.length);
    }
    expect(new Set(results.map(({ buffer }) => buffer)).size).toBe(results.length);
  });
});
