import { describe, expect, it } from "vitest";
import { assemble, coded, header } from "./support/assemble.js";
import { concat, prose } from "./support/data.js";
import { ENGINES, METHODS } from "./support/engines.js";
import { errorCodeOf, expectSameBytes } from "./support/expect.js";

describe.each(ENGINES)("on %s", (_, { compress, decompress, decompressInto }) => {
  const text = prose(70_000);
  const frame = compress(text);

  describe("decompress", () => {
    it("joins concatenated frames of any methods, empty ones among them", () => {
      const messages = METHODS.flatMap((_, i) => [prose(500, i), new Uint8Array(0)]);
      const frames = messages.map((message, i) =>
        compress(message, { method: METHODS[i >> 1], checksum: i % 3 > 0 }),
      );
      expectSameBytes(decompress(concat(frames)), concat(messages));
    });

    it("returns bytes, or the typed array that as names", () => {
      const samples = Int16Array.of(-32768, -1, 0, 32767);
      const packed = compress(samples);
      expect(decompress(packed)).toStrictEqual(new Uint8Array(samples.buffer));
      expect(decompress(packed, { as: Int16Array })).toStrictEqual(samples);
      expect(decompress(packed, { as: BigInt64Array })).toStrictEqual(
        new BigInt64Array(samples.buffer),
      );
      expect(decompress(compress(""), { as: Float64Array })).toStrictEqual(new Float64Array(0));
    });

    it("refuses an as that would drop bytes", () => {
      expect(errorCodeOf(() => decompress(compress("abc"), { as: Int16Array }))).toBe(
        "invalid-argument",
      );
    });

    it.each(["i16", Array, DataView, null])("refuses as: %o", (as) => {
      expect(errorCodeOf(() => decompress(frame, { as }))).toBe("invalid-argument");
    });
  });

  describe("maxOutputSize", () => {
    // Sound frames that hold 256 GiB in under 2 MB. Room for that cannot be had.
    const bomb = concat(
      Array(2 ** 16).fill(compress(new Uint8Array(2 ** 22), { method: "forward" })),
    );

    it("allows exactly that many bytes, counted over all the frames", () => {
      const twice = concat([frame, frame]);
      expect(decompress(twice, { maxOutputSize: 140_000 })).toHaveLength(140_000);
      expect(errorCodeOf(() => decompress(twice, { maxOutputSize: 139_999 }))).toBe(
        "limit-exceeded",
      );
      expect(decompress(compress(""), { maxOutputSize: 0 })).toHaveLength(0);
    });

    it("is 1 GiB by default, and trips before anything is allocated", () => {
      const before = process.memoryUsage().arrayBuffers;
      expect(() => decompress(bomb)).toThrow(/1073741824 bytes.*maxOutputSize/);
      expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(2 ** 20);
    });

    it("when lifted, leaves an output too large for memory to be limit-exceeded", () => {
      expect(errorCodeOf(() => decompress(bomb, { maxOutputSize: Infinity }))).toBe(
        "limit-exceeded",
      );
    });

    it("when lifted, still makes no room for a forged size", () => {
      const forged = assemble(header("forward"), ...Array(2 ** 15).fill(coded(2 ** 22, [0])));
      expect(errorCodeOf(() => decompress(forged, { maxOutputSize: Infinity }))).toBe("corrupt");
    });

    it.each([-1, 0.5, NaN, "1000", null])("cannot be %o", (maxOutputSize) => {
      expect(errorCodeOf(() => decompress(frame, { maxOutputSize }))).toBe("invalid-argument");
    });
  });

  describe("decompressInto", () => {
    it.each([0, 100])("writes the data and nothing else, with %d bytes to spare", (spare) => {
      const room = new Uint8Array(3 + text.length + spare + 3).fill(0xaa);
      expect(decompressInto(frame, room.subarray(3, -3))).toBe(text.length);
      const filler = (size) => new Uint8Array(size).fill(0xaa);
      expectSameBytes(room, concat([filler(3), text, filler(spare + 3)]));
    });

    it("fills a typed array, and counts bytes", () => {
      const samples = Float32Array.of(0.5, -0, Infinity);
      const output = new Float32Array(3);
      expect(decompressInto(compress(samples), output)).toBe(12);
      expect(output).toEqual(samples);
    });

    it("names the size needed, and writes nothing, when the buffer is too small", () => {
      const output = new Uint8Array(text.length - 1);
      expect(errorCodeOf(() => decompressInto(frame, output))).toBe("limit-exceeded");
      expect(() => decompressInto(frame, output)).toThrow(String(text.length));
      expectSameBytes(output, new Uint8Array(output.length));
    });

    it("obeys maxOutputSize though the buffer has room", () => {
      const output = new Uint8Array(text.length);
      expect(errorCodeOf(() => decompressInto(frame, output, { maxOutputSize: 10 }))).toBe(
        "limit-exceeded",
      );
    });

    it("refuses an output that overlaps the input, and takes one that only touches it", () => {
      const room = concat([frame, new Uint8Array(text.length)]);
      const input = room.subarray(0, frame.length);
      expect(errorCodeOf(() => decompressInto(input, room.subarray(frame.length - 1)))).toBe(
        "invalid-argument",
      );
      decompressInto(input, room.subarray(frame.length));
      expectSameBytes(room, concat([frame, text]));
    });
  });
});
