// Each bound of a step, from both sides. Both engines must write one frame, every decoder must restore
// it, and the reference decoder must find in it the step that the input was made for.

import { decompress } from "huffle";
import { describe, expect, it } from "vitest";
import { decode } from "../reference/index.ts";
import { bytesOf, concat, random } from "../support/data.js";
import { ENGINES } from "../support/engines.js";
import { expectSameBytes } from "../support/expect.js";
import { write } from "../support/shapes.js";

const BLOCK = 2 ** 17;

const withParts = (series) => [series, ...series.parts.flatMap(withParts)];

/** For each block, all its series, each before its parts. `arrays` are flushed one by one. */
function seriesOf(arrays, options) {
  const messages = [arrays].flat().map(bytesOf);
  const content = concat(messages);
  const [frame, twin] = ENGINES.map(([, huffle]) => write(huffle, messages, options));
  expectSameBytes(twin, frame);
  expectSameBytes(decompress(frame), content);
  expectSameBytes(ENGINES[1][1].decompress(frame), content);
  const blocks = [];
  const onAutoBlock = ({ series = [] }) => blocks.push(series.flatMap(withParts));
  expectSameBytes(decode(frame, { onAutoBlock }), content);
  return blocks;
}

const kindsOf = (block) => block.map(({ kind }) => kind);

function stepOf(block, kind) {
  expect(kindsOf(block)).toContain(kind);
  return block.find((series) => series.kind === kind);
}

/** Integers of `width` bytes, each `at(i)` modulo that width. */
function integers(width, length, at) {
  const Type = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array, 8: BigUint64Array }[width];
  return Type.from({ length }, (_, i) => (width === 8 ? BigInt(at(i)) : Number(at(i))));
}

/** A generator of whole numbers below the one it is given. */
function dice(seed = 1) {
  const next = random(seed);
  return (sides) => Math.floor(next() * sides);
}

/** One series of unsigned integers, with exact costs. */
const line = (width) => ({ element: `u${8 * width}`, shape: [0], level: 3 });

describe("Sparse", { tags: "sweep" }, () => {
  /** A block with `gap` zeros from `start` on, a value on each side of them, and few values elsewhere. */
  function withGap(start, gap) {
    const roll = dice();
    const bytes = integers(1, BLOCK, () => (roll(20) ? 0 : 1 + roll(255)));
    bytes.fill(0, start, start + gap);
    bytes[start - 1] = bytes[start + gap] = 7;
    return bytes;
  }

  // Gaps are found 16 bytes at a time, so it matters where in those a gap starts.
  describe.each([0, 1, 15, 1024, 1025, 1039])("from byte %i", (start) => {
    it.each([
      [65_519, [65_519]],
      [65_520, [65_520]],
      [65_535, [65_535]],
      [65_536, [65_535, 0]],
      [65_537, [65_535, 1]],
    ])("writes a gap of %i as %j", (gap, expected) => {
      const [block] = seriesOf(withGap(start, gap), line(1));
      const gaps = stepOf(block, "sparse").parts[0].integers.map(Number);
      const at = gaps.findIndex((length) => length > 60_000);
      expect(gaps.slice(at, at + expected.length)).toEqual(expected);
    });
  });

  describe.each([1, 2, 4, 8])("of width %i", (width) => {
    it.each([-1, 0, 1])("ends at the last element, %i from a multiple of 16", (more) => {
      for (const last of [0, 9]) {
        const [roll, length] = [dice(), 8000 + more];
        const values = integers(width, length, () => (roll(20) ? 5 : 6 + roll(250)));
        values.set(
          integers(width, 1, () => 5 + last),
          length - 1,
        );
        const [block] = seriesOf(values, line(width));
        const others = values.filter((value) => Number(value) !== 5);
        expect(stepOf(block, "sparse").parts[1].integers).toEqual(Array.from(others, BigInt));
      }
    });
  });

  it.each([
    [65_536, true],
    [65_537, false],
  ])("with %i values is chosen: %s", (count, isChosen) => {
    // Half of the bytes are values, in no period that could pass for channels, but for a stretch of fills and one of values.
    const roll = dice();
    const sides = Array.from({ length: BLOCK / 2 }, () => roll(2));
    const isValue = (i) =>
      i >= BLOCK - 2048 || (i >= 2048 + 2 * (65_536 - count) && i % 2 === sides[i >> 1]);
    const bytes = integers(1, BLOCK, (i) => (isValue(i) ? 1 + roll(255) : 0));
    expect(bytes.filter(Boolean)).toHaveLength(count);
    expect(seriesOf(bytes, line(1))[0][0]?.kind === "sparse").toBe(isChosen);
  });
});

describe("Table", { tags: "sweep" }, () => {
  /** Has each of `distinct` scattered values, in an order that only their ranks make smooth. */
  function ranked(width, distinct, length, seed = 1) {
    const roll = dice();
    const set = new Set();
    while (set.size < distinct) set.add(roll(2 ** Math.min(8 * width - 1, 52)));
    const values = [...set].sort((a, b) => a - b);
    const step = dice(seed);
    let rank = 0;
    return integers(width, length, (i) => {
      rank = (rank + (i < distinct ? 1 : step(7) - 3) + distinct) % distinct;
      return values[rank];
    });
  }

  describe.each([2, 4, 8])("of width %i", (width) => {
    it.each([
      [256, 1],
      [257, 2],
    ])("with %i values has indices of width %i", (distinct, indexWidth) => {
      const [block] = seriesOf(ranked(width, distinct, 8000), line(width));
      const [values, indices] = stepOf(block, "table").parts;
      expect([values.integers.length, indices.W]).toEqual([distinct, indexWidth]);
    });

    const most = width === 4 ? 8192 : 4096;

    it(`holds ${most} values, and no more`, () => {
      const [[full], [over]] = [most, most + 1].map((distinct) =>
        seriesOf(ranked(width, distinct, BLOCK / width), line(width)),
      );
      expect(stepOf(full, "table").parts[0].integers).toHaveLength(most);
      expect(kindsOf(over)).not.toContain("table");
    });

    it.each([256, 257])("of %i values is used again, unless one value is new", (distinct) => {
      const arrays = [1, 2, 3].map((seed) => ranked(width, distinct, 8000, seed));
      arrays[2].set(
        integers(width, 1, () => 1),
        7999,
      );
      const modes = seriesOf(arrays, line(width)).map((block) => stepOf(block, "table").mode);
      expect(modes).toEqual([1, 2, 1]);
    });
  });

  it("holds a value for every three elements, and no more", () => {
    const [[full], [over]] = [1000, 1001].map((n) => seriesOf(ranked(8, n, 3000), line(8)));
    expect(kindsOf(full)).toContain("table");
    expect(kindsOf(over)).not.toContain("table");
  });
});

describe("Above", () => {
  /** Rows of noise, each a little off the one before. */
  function rows(width, row, length) {
    const roll = dice();
    const last = Array.from({ length: row }, () => 2 ** 40 + roll(2 ** 40));
    return integers(width, length, (i) => (last[i % row] += roll(5) - 2));
  }

  it.each([
    [1, [4, 4], true],
    [1, [5, 3], false],
    [2, [4, 2], true],
    [2, [3, 2], false],
    [4, [2, 2], true],
  ])("needs rows of 16 bytes: of width %i and shape %j, %s", (width, [x, y], isChosen) => {
    const [block] = seriesOf(rows(width, x * y, 6000), { ...line(width), shape: [0, x, y] });
    expect(kindsOf(block).includes("above")).toBe(isChosen);
  });

  describe.each([1, 2, 4, 8])("of width %i", (width) => {
    const options = { ...line(width), shape: [0, 100] };

    it.each([
      [99, false],
      [100, true],
      [101, true],
    ])("after %i elements reaches back for a row of 100: %s", (before, reachesBack) => {
      const values = rows(width, 100, 3000);
      const block = seriesOf([values.subarray(0, before), values.subarray(before)], options).at(-1);
      expect(stepOf(block, "above").reachesBack).toBe(reachesBack);
    });
  });

  it.each([
    [1999, false],
    [2000, true],
  ])("needs two rows of 1000 in a first block: with %i elements, %s", (length, isChosen) => {
    const [block] = seriesOf(rows(4, 1000, length), { ...line(4), shape: [0, 1000] });
    expect(kindsOf(block).includes("above")).toBe(isChosen);
  });
});

describe("Channels and Beside", () => {
  describe.each([2, 16, 17])("with %i channels", (channels) => {
    it.each([-1, 0, 1])("and %i elements past a whole record", (more) => {
      const roll = dice();
      const last = Array.from({ length: channels }, () => roll(2 ** 30));
      const values = integers(4, 256 * channels + more, (i) => (last[i % channels] += roll(99)));
      const [block] = seriesOf(values, { element: "u32", channels, level: 3 });
      if (channels <= 16) expect(stepOf(block, "channels").parts).toHaveLength(channels);
      else expect(kindsOf(block)).toEqual(["planes"]);
    });
  });

  // The last record is short, so that the earlier channels are the longer.
  it.each([
    [4, 0, true],
    [4, 2, true],
    [5, 0, false],
    [5, 3, true],
    [16, 14, true],
  ])("among %i channels, the last is taken from channel %i: %s", (channels, like, isChosen) => {
    const roll = dice();
    const values = integers(4, 300 * channels + 1, () => roll(2 ** 15));
    for (let i = 0; i + channels <= values.length; i += channels)
      values[i + channels - 1] = values[i + like] + 0x1111 + roll(4);
    const [block] = seriesOf(values, { element: "u32", channels, level: 3 });
    expect(kindsOf(block).includes("beside")).toBe(isChosen);
  });
});

describe("Divisor", () => {
  it.each([
    [31, false],
    [32, true],
  ])("on %i elements is chosen: %s", (length, isChosen) => {
    const roll = dice();
    const values = integers(8, length, () => 1_000_000_000_039 * roll(250));
    expect(kindsOf(seriesOf(values, line(8))[0]).includes("divisor")).toBe(isChosen);
  });

  describe.each([2, 4, 8])("of width %i", (width) => {
    const bits = BigInt(8 * width);

    it.each([
      [127, 0n],
      [127, 1n],
      [3, bits - 10n],
    ])("by %i × 2^%s keeps the extremes among its multiples", (odd, twos) => {
      const roll = dice();
      const extremes = [0n, -1n, 1n << (bits - 1n), (1n << (bits - 1n)) - 1n];
      const values = integers(width, 600, (i) =>
        BigInt.asUintN(
          8 * width,
          extremes[i - 305] ?? 1n + (BigInt(odd * (roll(256) - 128)) << twos),
        ),
      );
      expect(kindsOf(seriesOf(values, line(width))[0])).toContain("divisor");
    });
  });
});

describe.each([
  ["f32", Float32Array, 2 ** 30, 128],
  ["f64", Float64Array, 2 ** 50, 1],
])("Multiples of %s", (element, Type, limit, spacing) => {
  // Two floats are rounded at a time, so each case stands in either place.
  it.each([1000, 1001])("repeats the integer before a float out of range, at %i", (at) => {
    const roll = dice();
    const values = Type.from({ length: 4000 }, () => roll(60_000) - 30_000);
    const cases = [limit - spacing, limit, 2 * limit, 4 * limit].flatMap((k) => [k, -k]);
    cases.forEach((k, i) => (values[at + 4 * i] = k));
    const [block] = seriesOf(values, { element, shape: [0], level: 3 });
    const bits = 8 * Type.BYTES_PER_ELEMENT;
    const ks = stepOf(block, "multiples").parts[0].integers.map((k) => BigInt.asIntN(bits, k));
    const expected = cases.map((k, i) => (Math.abs(k) < limit ? k : values[at + 4 * i - 1]));
    expect(cases.map((_, i) => Number(ks[at + 4 * i]))).toEqual(expected);
  });
});

describe.each([2, 4, 8])("Planes of width %i", (width) => {
  const bounds = Array.from({ length: width - 1 }, (_, plane) => 8 * (plane + 1));

  it.each(bounds)("take another plane for a group with a residual above %i bits", (bits) => {
    // The last group is one element short, full, or one element long.
    for (const length of [1023, 1024, 1025]) {
      const roll = dice();
      const values = integers(width, length, (i) => {
        if (i === length - 1) return 1n << BigInt(bits);
        return ((BigInt(roll(2 ** 32)) << 32n) | BigInt(roll(2 ** 32))) % (1n << BigInt(bits));
      });
      const [[{ kind, magnitudes }]] = seriesOf(values, line(width));
      expect(kind).toBe("planes");
      expect([...magnitudes]).toEqual([...Array(Math.ceil(length / 32) - 1).fill(bits), bits + 1]);
    }
  });
});
