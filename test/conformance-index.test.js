// What `index: true` writes is what docs/format.md describes, and no decoder depends on it.

import fc from "fast-check";
import { compress, compressBound, compressInto, trainDictionary } from "huffle";
import { open } from "huffle/seek";
import { describe, expect, it } from "vitest";
import { decode, segmentsOf } from "./reference/index.ts";
import { expectConforms, expectRestored } from "./support/conforms.js";
import { concat, noise, prose, random } from "./support/data.js";
import { DECODE_ENTRIES } from "./support/decode-entries.js";
import { ENGINES, METHODS } from "./support/engines.js";
import { errorCodeOf, expectSameBytes } from "./support/expect.js";
import { bitsOf, flipBit, splice } from "./support/frames.js";
import { indexed } from "./support/indexes.js";
import { edit, verdict } from "./support/mutants.js";
import { cut, integers, write } from "./support/shapes.js";
import { chunksOf, pushAll } from "./support/streams.js";

const [KiB, MiB] = [2 ** 10, 2 ** 20];

/** The frame and its segments, once every decoder has restored it and its index is seen to be right. */
function expectIndexed(input, options) {
  const frame = expectConforms(input, { ...options, index: true });
  return { frame, segments: segmentsOf(frame, options) };
}

/** Where the format page says that Huffle starts segments. */
function expectedStarts(frame, restart) {
  const least = Math.min(Math.max(restart / 16, KiB), 64 * KiB);
  const starts = [0];
  let [position, isFresh] = [0, true];
  for (const { kind, bytes } of indexed(frame).items) {
    const length = position - starts.at(-1);
    if (length >= MiB || (kind === "anchor" && !(isFresh && length < least))) {
      starts.push(position);
      isFresh = kind === "anchor";
    }
    position += bytes.length;
  }
  return starts;
}

describe.each(METHODS)("an index of %s conforms", { tags: "sweep" }, (method) => {
  describe.each([true, false])("with checksum: %s", (checksum) => {
    const options = { method, checksum, ...(method !== "static" && { restart: 2048 }) };

    it.each([0, 1, 500])("as one segment for %i bytes", (size) => {
      const { frame, segments } = expectIndexed(prose(size), options);
      expect(frame[3]).toBe(checksum ? 0x26 : 0x25);
      expect(segments).toMatchObject([{ position: 0, size, fresh: true }]);
    });

    it("over flushes, restarts and stored blocks", () => {
      const input = concat([prose(6000), noise(5000), prose(6000, 2)]);
      const { segments } = expectIndexed(cut(input, [1, 900, 2048, 77, 3000]), options);
      expect(segments.length).toBeGreaterThan(2);
    });
  });

  it("however a stream's input is cut", async () => {
    const [input, options] = [prose(70_000), { method, index: true }];
    const frame = compress(input, options);
    for (const [, { Compressor, CompressStream }] of ENGINES) {
      const chunks = cut(input, [1, 4093, 40_000]);
      expectSameBytes(pushAll(new Compressor(options), chunks), frame);
      const piped = ReadableStream.from(chunks).pipeThrough(new CompressStream(options));
      expectSameBytes(concat(await chunksOf(piped)), frame);
    }
  });

  it("within compressBound, on noise", () => {
    const restarts = method === "static" ? [undefined] : [undefined, 1024, 1025, 5000];
    for (const restart of restarts) {
      for (const size of [0, 1, 127, 1024, 1025, 70_000]) {
        const options = { method, restart, index: true };
        const room = new Uint8Array(compressBound(size, options));
        const length = compressInto(noise(size), room, options);
        expectSameBytes(room.subarray(0, length), compress(noise(size), options));
      }
    }
  });

  it("but not in format 1", () => {
    const options = { method, index: true, format: 1 };
    for (const [, { compress, compressBound, Compressor }] of ENGINES) {
      expect(errorCodeOf(() => compress("", options))).toBe("invalid-argument");
      expect(errorCodeOf(() => compressBound(0, options))).toBe("invalid-argument");
      expect(errorCodeOf(() => new Compressor(options))).toBe("invalid-argument");
    }
  });
});

describe("an index conforms", { tags: "sweep" }, () => {
  it("with a dictionary", () => {
    const dictionary = trainDictionary(cut(prose(4000), [100]));
    const options = { method: "context", dictionary, restart: 2048 };
    expect(expectIndexed(prose(9000), options).segments.length).toBeGreaterThan(1);
  });

  it.each([1024, 40_000])("with segments where the page says, at a restart of %i", (restart) => {
    // Runs of zeros take a few bytes each, so that many share a segment.
    const input = concat([noise(3 * restart), new Uint8Array(9 * restart), prose(5 * restart)]);
    const { frame, segments } = expectIndexed(input, { restart });
    expect(segments.map(({ position }) => position)).toEqual(expectedStarts(frame, restart));
    expect(segments.some(({ size }) => size > 2 * restart)).toBe(true);
  });

  it("with a long run cut into segments that are not fresh", () => {
    const restart = 2.5 * MiB;
    const { frame, segments } = expectIndexed(noise(3 * MiB), { restart });
    expect(segments.map(({ fresh }) => fresh)).toEqual([true, false, false, true]);
    expect(segments.map(({ position }) => position)).toEqual(expectedStarts(frame, restart));
    expect(frame.length).toBeLessThanOrEqual(compressBound(3 * MiB, { restart, index: true }));
  });

  it("on arbitrary messages and options", () => {
    const message = fc
      .tuple(fc.nat(2500), fc.constantFrom(1, 5, 256), fc.nat())
      .map(([size, distinct, seed]) => noise(size, seed).map((byte) => byte % distinct));
    const options = fc.record({
      method: fc.constantFrom("auto", "blockwise"),
      checksum: fc.boolean(),
      restart: fc.integer({ min: 1024, max: 5000 }),
    });
    fc.assert(
      fc.property(fc.array(message, { maxLength: 6 }), options, (input, chosen) => {
        const { frame, segments } = expectIndexed(input, chosen);
        const starts = segments.map(({ position }) => position);
        expect(starts).toEqual(expectedStarts(frame, chosen.restart));
      }),
    );
  });

  it.each([true, false])("in which mutations are accepted, with checksum: %s", (checksum) => {
    const next = random(Number(checksum));
    const verdicts = { accepted: 0, refused: 0 };
    for (const sizes of [[], [9], [30, 2]]) {
      const messages = sizes.map((size) => integers(size, 1));
      const frame = expectConforms(messages, { index: true, checksum });
      // A second frame shows whether the first one's end is found.
      for (const original of [frame, concat([frame, frame])]) {
        const flipped = bitsOf({ start: 0, end: frame.length }).map((bit) =>
          flipBit(original, bit),
        );
        const edited = Array.from({ length: 100 }, () =>
          Uint8Array.from(edit([...original], next)),
        );
        for (const mutant of [...flipped, ...edited]) {
          const expected = verdict(decode, mutant);
          const hex = Buffer.from(mutant).toString("hex");
          for (const [, { decompress }] of ENGINES)
            expect(verdict(decompress, mutant), hex).toBe(expected);
          verdicts[expected === "refused" ? "refused" : "accepted"]++;
        }
      }
    }
    expect(Math.min(verdicts.accepted, verdicts.refused)).toBeGreaterThan(500);
  });
});

const content = prose(6000);
const frame = compress(content, { index: true, restart: 2048 });
const { start, withIndex, indexOf } = indexed(frame);

describe("the rules of an index", () => {
  const segments = segmentsOf(frame);
  const [first, second, ...rest] = segments;
  const changed = (change, next) =>
    indexOf([{ ...first, ...change }, { ...second, ...next }, ...rest]);

  /** A rule, an index that breaks it, and whether that shows only once a segment is read. */
  const BROKEN = [
    ["have a footer", []],
    ["key must be right", indexOf(segments, { key: 1 })],
    ["indexLength must be right", indexOf(segments, { indexLength: 14 })],
    ["check must be right", indexOf(segments, { check: 1 })],
    ["end with the magic", indexOf(segments, { magic: [0x48, 0x46] })],
    ["from 1 to 2^23 bytes", changed({ length: 0 })],
    ["from 1 to 2^23 bytes", changed({ length: 2 ** 23 + 1 })],
    ["end between items", changed({ length: first.length + 1 })],
    ["end before the end mark", indexOf([...segments, first])],
    ["reach the end mark", indexOf(segments.slice(0, -1))],
    ["being fresh must be right", changed({ fresh: false })],
    ["size must be right", changed({ size: first.size + 1 })],
    ["sum must be right", changed({ sum: first.sum ^ 1 }), true],
    // In these, two faults cancel, so that the totals are right.
    ["size must be right", changed({ size: first.size + 1 }, { size: second.size - 1 }), true],
    [
      "end between items",
      changed({ length: first.length + 1 }, { length: second.length - 1 }),
      true,
    ],
  ];

  it("allow sizes that are spelt out", async () => {
    const spelt = withIndex(indexOf(segments));
    expect(segmentsOf(spelt)).toEqual(segments);
    expectSameBytes(await (await open(spelt)).read(), content);
  });

  it.each(BROKEN)("are kept by the reference reader: '%s'", (rule, index) => {
    expect(() => segmentsOf(withIndex(index))).toThrow(rule);
  });

  it.each(BROKEN.map(([rule, index, showsLate = false]) => [rule, index, showsLate]))(
    "are kept by huffle/seek, which ignores the index or refuses the read: '%s'",
    async (_, index, showsLate) => {
      const edges = [0, 1, 2047, 2048, 2049, 4095, 4096, 4097, content.length];
      const refusals = new Set();
      for (const start of edges) {
        for (const end of edges.filter((edge) => edge > start)) {
          const file = await open(withIndex(index));
          expect(file.size).toBe(content.length);
          await file.read(start, end).then(
            (bytes) => expectSameBytes(bytes, content.subarray(start, end)),
            (error) => refusals.add(error.code),
          );
        }
      }
      expect([...refusals]).toEqual(showsLate ? ["corrupt"] : []);
    },
  );
});

describe.each([
  ["no bytes", []],
  ["one byte", [0]],
  ["zeros", new Uint8Array(200)],
  ["more noise than a block holds", noise(200_000)],
  ["a frame", compress(prose(300), { index: true })],
  ["the start of a frame", frame.subarray(0, 40)],
  ["a wrong index", indexOf([{ length: 2 ** 23, size: 2 ** 40, fresh: true, sum: 0 }])],
])("in the place of an index, %s", (_, bytes) => {
  const odd = withIndex(bytes);
  const [input, twice] = [concat([odd, odd]), concat([content, content])];

  it("means nothing to decompress", () => {
    expectRestored(input, twice);
    for (const [, { decompress }] of DECODE_ENTRIES) expectSameBytes(decompress(input), twice);
  });

  it("means nothing to streams", async () => {
    const chunks = cut(input, bytes.length < 1000 ? [1, 2, 13] : [1, 5000]);
    for (const [, { Decompressor }] of ENGINES)
      expectSameBytes(pushAll(new Decompressor(), chunks), twice);
    for (const [, { DecompressStream }] of [...ENGINES, ...DECODE_ENTRIES]) {
      const piped = ReadableStream.from(cut(input, [997])).pipeThrough(new DecompressStream());
      expectSameBytes(concat(await chunksOf(piped)), twice);
    }
  });

  it("means nothing to inspect, frameLength and salvage", () => {
    for (const [, { inspect, frameLength, salvage }] of ENGINES) {
      const each = { packedSize: odd.length, size: content.length, options: { index: true } };
      expect(inspect(input)).toMatchObject([each, { ...each, position: odd.length }]);
      expect(frameLength(input)).toBe(odd.length);
      const { data, damaged } = salvage(input);
      expectSameBytes(data, twice);
      expect(damaged).toEqual([]);
    }
  });
});

describe.each(ENGINES)("on %s", (_, huffle) => {
  const { decompress, Decompressor, inspect, frameLength, salvage } = huffle;

  it("a frame that ends within its index is truncated", () => {
    for (let end = start; end < frame.length; end++) {
      const short = frame.subarray(0, end);
      expect(() => decode(short)).toThrow("within the bytes given");
      const inStream = (bytes) => pushAll(new Decompressor(), [bytes]);
      for (const read of [decompress, inStream, inspect, frameLength])
        expect(errorCodeOf(() => read(short))).toBe("truncated");
    }
  });

  describe.each([true, false])("with checksum: %s, salvage loses nothing", (checksum) => {
    const messages = [1, 2, 3].map((seed) => cut(prose(2500, seed), [1250]));
    const options = { index: true, restart: 1250, checksum };
    const frames = messages.map((pair) => write(huffle, pair, options));

    /** Each takes a frame and a place in its index. */
    const DAMAGE = {
      overwritten: (bytes, at) => splice(bytes, at, bytes.length, noise(bytes.length - at, at)),
      "cut short": (bytes, at) => bytes.subarray(0, at),
      "short of a byte": (bytes, at) => splice(bytes, at, at + 1),
      "longer by a byte": (bytes, at) => splice(bytes, at, at, [0]),
      "longer by many bytes": (bytes, at) => splice(bytes, at, at, noise(500, at)),
    };

    describe.each(Object.entries(DAMAGE))("to an index that is %s", (kind, damage) => {
      it.each([
        ["in a frame alone", 1, [0]],
        ["in the first of three frames", 3, [0]],
        ["in the last of three frames", 3, [2]],
        ["in each of three frames", 3, [0, 1, 2]],
      ])("%s", (_, count, hit) => {
        const original = concat(messages.slice(0, count).flat());
        // Whole frames may have gone with bytes that are missing, so later offsets are a guess.
        const sure = kind === "overwritten" ? original.length : 2500 * (hit[0] + 1);
        const starts = frames.map((whole) => indexed(whole).start);
        for (let into = 0; starts[0] + into < frames[0].length; into++) {
          const parts = frames
            .slice(0, count)
            .map((whole, i) => (hit.includes(i) ? damage(whole, starts[i] + into) : whole));
          const { data, damaged } = salvage(concat(parts));
          expectSameBytes(data, original);
          expect(damaged[0]?.start ?? data.length, `${into} bytes in`).toBe(checksum ? sure : 0);
        }
      });
    });
  });
});
