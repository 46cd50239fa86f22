import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { noise, prose } from "./support/data.js";
import { ENGINES, METHODS } from "./support/engines.js";
import { errorCodeOf, expectSameBytes } from "./support/expect.js";
import { texts } from "./support/texts.js";
import { expectRoundTrip } from "./support/trip.js";

describe.each(METHODS)("compress with %s", (method) => {
  it("makes text of many blocks smaller, the same on both engines", () => {
    const text = prose(200_000);
    expect(expectRoundTrip(text, { method }).length).toBeLessThan(0.6 * text.length);
  });

  it("restores arbitrary typed arrays, with and without checksums", () => {
    fc.assert(
      fc.property(texts(600), fc.boolean(), (text, checksum) => {
        expectRoundTrip(text, { method, checksum });
      }),
    );
  });
});

describe.each(ENGINES)("on %s", (_, { compress, compressBound, compressInto }) => {
  const text = prose(70_000);

  it.each(METHODS)("%s writes the same bytes whatever the engine did before", (method) => {
    const short = prose(700, 5);
    const first = compress(short, { method });
    for (const other of METHODS) compress(new Int16Array(noise(3000).buffer), { method: other });
    expectSameBytes(compress(short, { method }), first);
  });

  describe("compressInto", () => {
    it.each(METHODS)("writes what compress does with %s, into an exact fit", (method) => {
      const frame = compress(text, { method });
      const room = new Uint8Array(frame.length + 6).fill(0xaa);
      expect(compressInto(text, room.subarray(3, -3), { method })).toBe(frame.length);
      expectSameBytes(room.subarray(3, -3), frame);
      expect([...room.subarray(0, 3), ...room.subarray(-3)]).toEqual(Array(6).fill(0xaa));
    });

    it("refuses every buffer that is too small, and writes nothing beyond it", () => {
      const { length } = compress("BANANAS");
      for (let size = 0; size < length; size++) {
        const room = new Uint8Array(length).fill(0xaa);
        expect(errorCodeOf(() => compressInto("BANANAS", room.subarray(0, size)))).toBe(
          "limit-exceeded",
        );
        expect([...room.subarray(size)]).toEqual(Array(length - size).fill(0xaa));
      }
    });

    it("refuses an output that overlaps the input, and takes one that only touches it", () => {
      const room = prose(3000);
      const input = room.subarray(1000, 1500);
      const frame = compress(input);
      for (const output of [room, input, room.subarray(0, 1001), room.subarray(1499), room.buffer])
        expect(errorCodeOf(() => compressInto(input, output))).toBe("invalid-argument");
      for (const output of [room.subarray(0, 1000), room.subarray(1500)])
        expectSameBytes(output.subarray(0, compressInto(input, output)), frame);
    });

    it("counts bytes, whatever kind of buffer it is given", () => {
      const frame = compress("BANANAS");
      for (const output of [
        new ArrayBuffer(64),
        new Float64Array(8),
        new DataView(new ArrayBuffer(64)),
      ]) {
        expect(compressInto("BANANAS", output)).toBe(frame.length);
        expectSameBytes(new Uint8Array(output.buffer ?? output, 0, frame.length), frame);
      }
    });
  });

  describe("compressBound", () => {
    it.each(METHODS)("is enough for noise in %s, and not much more", (method) => {
      for (const size of [0, 4, 128, 2 ** 15, 2 ** 15 + 4, 2 ** 17 + 4]) {
        const bound = compressBound(size, { method });
        // The element is inferred, so the bound has to hold without knowing it.
        const input = new Uint32Array(noise(size).buffer);
        expect(compressInto(input, new Uint8Array(bound), { method })).toBeGreaterThan(size);
        expect(bound).toBeLessThanOrEqual(1.001 * size + 24);
      }
    });

    it("allows for the framing of frequent restarts", () => {
      fc.assert(
        fc.property(
          fc.nat(2000),
          fc.integer({ min: 1, max: 300 }),
          fc.boolean(),
          (size, restart, checksum) => {
            const options = { method: "fgk", restart, checksum };
            expect(compress(noise(size), options).length).toBeLessThanOrEqual(
              compressBound(size, options),
            );
          },
        ),
      );
    });

    it("does not wrap past 4 GiB", () => {
      expect(compressBound(2 ** 40)).toBeGreaterThan(2 ** 40);
      expect(compressBound(2 ** 40)).toBeLessThan(1.001 * 2 ** 40);
    });

    it.each([-1, 1.5, NaN, "10", undefined])("refuses the length %o", (length) => {
      expect(errorCodeOf(() => compressBound(length))).toBe("invalid-argument");
    });
  });
});
