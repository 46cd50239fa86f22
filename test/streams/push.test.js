import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { concat, noise, prose } from "../support/data.js";
import { ENGINES, METHODS } from "../support/engines.js";
import { errorCodeOf, expectSameBytes } from "../support/expect.js";
import { flipBit, flushedFrame } from "../support/frames.js";
import { cut } from "../support/shapes.js";
import { pushAll } from "../support/streams.js";
import { skewed } from "../support/texts.js";

describe.each(ENGINES)("on %s", (_, huffle) => {
  const { compress, Compressor, decompress, Decompressor } = huffle;

  describe.each(METHODS)("with %s", (method) => {
    it("any chunking gives the bytes of one call, in both directions", () => {
      const text = prose(140_001);
      const options = {
        method,
        element: "u16",
        restart: ["forward", "hybrid"].includes(method) ? 50_000 : undefined,
      };
      const frame = compress(text, options);
      for (const sizes of [[2 ** 15], [1, 0, 2 ** 16, 7], [333, 2 ** 17 - 1]]) {
        expectSameBytes(pushAll(new Compressor(options), cut(text, sizes)), frame);
        expectSameBytes(pushAll(new Decompressor(), cut(frame, sizes)), text);
      }
    });

    it("concatenated frames decode when split at every offset, and a byte at a time", () => {
      const messages = [prose(140), noise(3), prose(30, 2)];
      const frames = [
        flushedFrame(huffle, messages, { method }),
        compress("", { method }),
        compress(messages[0], { method, checksum: false }),
      ];
      const [input, original] = [concat(frames), concat([...messages, messages[0]])];
      for (let at = 0; at <= input.length; at++)
        expectSameBytes(
          pushAll(new Decompressor(), [input.subarray(0, at), input.subarray(at)]),
          original,
        );
      expectSameBytes(pushAll(new Decompressor(), cut(input, [1])), original);
    });

    it.each([true, false])(
      "each flush lets all that was pushed be decoded, checksum: %s",
      (checksum) => {
        const compressor = new Compressor({ method, checksum });
        const decompressor = new Decompressor();
        for (const message of cut(prose(12_000), [1, 90, 0, 4500, 127, 128])) {
          const sent = concat([compressor.push(message), compressor.flush()]);
          expectSameBytes(decompressor.push(sent), message);
        }
        expect(pushAll(decompressor, [compressor.finish()])).toHaveLength(0);
      },
    );

    it("lengths 0 and 1 pass", () => {
      for (const chunks of [[], [new Uint8Array(0)], [Uint8Array.of(7)]]) {
        const frame = pushAll(new Compressor({ method }), chunks);
        expect(frame).toEqual(compress(concat(chunks), { method }));
        expect(pushAll(new Decompressor(), [frame])).toEqual(concat(chunks));
      }
    });
  });

  describe("Compressor", () => {
    it("writes bytes that depend on the flushes, but not on the chunks between them", () => {
      const options = { method: "mplus", restart: 256 };
      const messages = cut(prose(3000), [700, 256, 31]);
      const frame = flushedFrame(huffle, messages, options);
      fc.assert(
        fc.property(fc.array(fc.integer({ min: 1, max: 600 }), { minLength: 1 }), (sizes) => {
          const compressor = new Compressor(options);
          const parts = messages.flatMap((message) => [
            ...cut(message, sizes).map((chunk) => compressor.push(chunk)),
            compressor.flush(),
          ]);
          expectSameBytes(concat([...parts, compressor.finish()]), frame);
        }),
      );
    });

    it("writes nothing for a flush with nothing to send", () => {
      const compressor = new Compressor();
      expect(compressor.flush()).toHaveLength(0);
      compressor.push("BANANAS");
      compressor.flush();
      expect(compressor.flush()).toHaveLength(0);
    });

    it("takes its element from the first chunk", () => {
      const samples = skewed(Int16Array, 1000, 30);
      const frame = pushAll(new Compressor({ method: "m" }), cut(samples, [77]));
      expectSameBytes(frame, compress(samples, { method: "m" }));
    });

    it("joins a surrogate pair that is split between chunks, even by a flush", () => {
      const string = "🍌a🍌🍌";
      expectSameBytes(pushAll(new Compressor(), string.split("")), compress(string));
      expectSameBytes(decompress(flushedFrame(huffle, string.split(""), {})), Buffer.from(string));
    });

    it("refuses to leave half a pair behind, and goes on once it has the other", () => {
      const compressor = new Compressor();
      compressor.push("a\ud83c");
      for (const mistake of [
        () => compressor.finish(),
        () => compressor.push("b"),
        () => compressor.push(noise(1)),
      ])
        expect(errorCodeOf(mistake)).toBe("invalid-argument");
      expectSameBytes(pushAll(compressor, ["\udf4c"]), compress("a🍌"));
    });

    it("refuses every call after finish", () => {
      const compressor = new Compressor();
      compressor.finish();
      for (const call of ["push", "flush", "finish"])
        expect(errorCodeOf(() => compressor[call]("x"))).toBe("invalid-argument");
    });
  });

  it("neither stream keeps hold of a chunk, so the caller may reuse its buffer", () => {
    const reusing = (stream, bytes) => {
      const buffer = new Uint8Array(50);
      const parts = cut(bytes, [50]).map((chunk) => {
        buffer.set(chunk);
        return stream.push(buffer.subarray(0, chunk.length));
      });
      return concat([...parts, stream.finish()]);
    };
    const text = prose(1000);
    expectSameBytes(reusing(new Decompressor(), reusing(new Compressor(), text)), text);
  });

  describe("Decompressor", () => {
    const frame = flushedFrame(huffle, [prose(60), prose(60, 2)], { method: "fgk" });

    /** A one-shot call and a stream, fed whole and a byte at a time, end with one code. */
    function expectAgreement(input, code) {
      expect(errorCodeOf(() => decompress(input))).toBe(code);
      for (const size of [Infinity, 1])
        expect(errorCodeOf(() => pushAll(new Decompressor(), cut(input, [size])))).toBe(code);
    }

    it("agrees with decompress that every proper prefix is truncated", () => {
      for (let length = 0; length < frame.length; length++)
        expectAgreement(frame.subarray(0, length), "truncated");
    });

    it("agrees with decompress on junk, alone and after a frame", () => {
      for (const junk of [Uint8Array.of(0), Uint8Array.of(0x89, 0x48, 0), prose(4), noise(99)]) {
        expectAgreement(junk, "not-huffle");
        expectAgreement(concat([frame, junk]), "corrupt");
      }
      expectAgreement(concat([frame, Uint8Array.of(0x89)]), "truncated");
    });

    it("names a foreign format that arrives a byte at a time", () => {
      const zstd = Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, 0);
      expect(() => pushAll(new Decompressor(), cut(zstd, [1]))).toThrow("zstd");
    });

    it("repeats its failure, whatever follows", () => {
      const decompressor = new Decompressor();
      for (const call of [
        () => decompressor.push(flipBit(frame, 200)),
        () => decompressor.push(frame),
        () => decompressor.finish(),
      ])
        expect(errorCodeOf(call)).toBe("corrupt");
    });

    it("refuses every call after finish", () => {
      const decompressor = new Decompressor();
      pushAll(decompressor, [frame]);
      for (const call of ["push", "finish"])
        expect(errorCodeOf(() => decompressor[call](frame))).toBe("invalid-argument");
    });

    it("holds the total of all its pushes to maxOutputSize", () => {
      const twice = (maxOutputSize) => pushAll(new Decompressor({ maxOutputSize }), [frame, frame]);
      expect(twice(240)).toHaveLength(240);
      expect(errorCodeOf(() => twice(239))).toBe("limit-exceeded");
    });
  });
});
