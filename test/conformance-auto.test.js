// Each kind of block that `auto` writes conforms. The encoder is free to choose another kind for
// the same input, so each test also looks at what it chose.

import { describe, expect, it } from "vitest";
import { ANCHOR, disassemble } from "./support/assemble.js";
import { concat, noise, prose, random } from "./support/data.js";
import { cut, records, series, summed, walks, weights, withCounts } from "./support/shapes.js";
import { readAutoBlock } from "./reference/auto.ts";
import { Reader } from "./reference/bits.ts";
import { expectConforms, expectSameVerdicts, runsOf } from "./support/conforms.js";

/** Both formats must conform. The frame is that of format 1, where no step competes for the block. */
function frameOf(input, options) {
  expectConforms(input, { ...options, checksum: false });
  return expectConforms(input, { ...options, checksum: false, format: 1 });
}

/** The blocks of a frame without checksums, as the reference decoder reads them. */
function blocksIn(frame) {
  const read = ({ size, packedSize, payload }) =>
    packedSize === 0
      ? { kind: "stored" }
      : readAutoBlock(new Reader(Uint8Array.from(payload)), size);
  return disassemble(frame)
    .parts.filter((part) => part !== ANCHOR)
    .map(read);
}

const blocksFor = (input, options) => blocksIn(frameOf(input, options));
const kindsOf = (blocks) => blocks.map(({ kind }) => kind);
const skewed = (scale) =>
  withCounts(Array.from({ length: 100 }, (_, byte) => scale * (200 - byte)));

/** No element has 3 bytes: that width is only ever detected. */
const elementOf = (width) => (width === 3 ? undefined : `i${8 * width}`);

it("a plain block of several chunks conforms", () => {
  expect(kindsOf(blocksFor(skewed(5)))).toEqual(["plain"]);
});

describe("filtered blocks conform", { tags: "sweep" }, () => {
  describe.each([1, 2, 3, 4, 8])("with a width of %i", (width) => {
    const element = elementOf(width);

    it("and each lead and tail", () => {
      for (let lead = 0; lead < width; lead++) {
        const tail = width - 1 - lead;
        const [block] = blocksFor(concat([noise(lead), summed(3001, width, 1), noise(tail)]));
        expect(block).toMatchObject({ width, lead: { length: lead }, tail: { length: tail } });
      }
    });

    it.each(element ? [2, 3, 8, 16, 17, 100] : [2, 3, 8])("and %i channels", (channels) => {
      const [block] = blocksFor(walks(4001, width, channels), element && { element, channels });
      expect(block).toMatchObject({ width, channels });
      expect(block.series).toHaveLength(channels <= 16 ? channels : 1);
    });

    it.each([1, 2])("and %i running sums", (times) => {
      const [block] = blocksFor(summed(1500, width, times), { element });
      expect(block).toMatchObject({ width, series: [{ transform: 2 + times }] });
    });

    it("and a shift", () => {
      let level = 0;
      const input = series(3000, width, (_, next) => (level += 8 * Math.round(8 * (next() - 0.5))));
      expect(blocksFor(input, { element })).toMatchObject([{ width, series: [{ shift: 3 }] }]);
    });
  });

  it.each([
    [0, "f64", weights(1500, Float64Array)],
    [1, "f32", weights(1500, Float32Array)],
    [2, "i16", summed(1500, 2, 0)],
    [5, "i32", summed(1500, 4, 3)],
    [5, "i64", summed(1500, 8, 3)],
  ])("with transform %i on %s", (transform, element, input) => {
    expect(blocksFor(input, { element })).toMatchObject([{ series: [{ transform }] }]);
  });

  it.each([2, 4, 8])("with several magnitudes, in full blocks of width %i", (width) => {
    const swell = (i, next) => (next() - next()) * 2 ** (2 + ((i >> 8) % (6 * width)));
    const blocks = blocksFor(series(2 ** 18 / width, width, swell), { element: elementOf(width) });
    expect(kindsOf(blocks)).toEqual(["filtered", "filtered"]);
    for (const block of blocks) expect(new Set(block.series[0].magnitudes).size).toBeGreaterThan(2);
  });
});

describe.each([1, 2, 3])("matched blocks conform at level %i", (level) => {
  const longest = (values) => values.reduce((a, b) => Math.max(a, b), 0);

  /** How far before the block's start its matches reach. */
  function reachOf({ sequences }) {
    let at = 0;
    return longest(
      sequences.map(({ literals, offset, length }) => {
        at += literals.length + length;
        return offset - (at - length);
      }),
    );
  }

  it("with repeated offsets", () => {
    const [{ sequences }] = blocksFor(records(300), { level });
    expect(sequences.some(({ repeats, offset }) => repeats && offset > 1)).toBe(true);
  });

  it("with lengths on both sides of one length byte and of four", () => {
    const sizes = [14, 15, 16, 17, 18, 19, 268, 269, 270, 271, 272, 273, 274];
    const twice = sizes.flatMap((size) => [noise(size, size), noise(size, size)]);
    const [{ sequences }] = blocksFor(concat([prose(3000), ...twice]), { level });
    const runs = sequences.map(({ literals }) => literals.length);
    expect(runs).toEqual(expect.arrayContaining([14, 15, 269, 270]));
    const lengths = sequences.map(({ length }) => length);
    expect(lengths).toEqual(expect.arrayContaining([17, 18, 272, 273]));
  });

  it("with lengths beyond 2^16", () => {
    const [{ sequences }] = blocksFor(concat([prose(3000), new Uint8Array(100_000)]), { level });
    expect(longest(sequences.map(({ length }) => length))).toBeGreaterThan(2 ** 16);
    const [late] = blocksFor(concat([noise(66_000), prose(60_000)]), { level });
    expect(late.sequences[0].literals.length).toBeGreaterThan(2 ** 16);
  });

  it.each([
    ["matched", prose(15_000, 2)],
    ["stored", noise(15_000)],
    ["plain", skewed(1)],
    ["filtered", walks(7500, 2, 1)],
  ])("with a match into a %s block", (kind, first) => {
    const second = concat([prose(2000), first.subarray(0, 5000), prose(2000, 3)]);
    const blocks = blocksFor([first, second], { level });
    expect(kindsOf(blocks)).toEqual([kind, "matched"]);
    expect(reachOf(blocks[1])).toBeGreaterThan(10_000);
  });

  it("with a match across nearly the longest run", { tags: "sweep" }, () => {
    const input = concat([prose(3000), new Uint8Array(2 ** 22 - 6000), prose(3000)]);
    const blocks = blocksFor(input, { level, restart: 2 ** 22 });
    expect(reachOf(blocks.at(-1))).toBeGreaterThan(2 ** 22 - 2 ** 18);
  });

  it("with restarts, which no match crosses", () => {
    const frame = frameOf(cut(records(2000), [3000]), { level, restart: 10_000 });
    expect(runsOf(frame)).toBeGreaterThan(5);
    expect(new Set(kindsOf(blocksIn(frame)))).toEqual(new Set(["matched"]));
  });
});

it.each([
  [
    "filtered",
    [1, 2, 4, 8].map((width) => [
      walks(1200 / width, width, 2),
      { element: elementOf(width), channels: 2 },
    ]),
  ],
  [
    "filtered",
    [2, 4, 8].map((width) => [walks(700, width, 17), { element: elementOf(width), channels: 17 }]),
  ],
  ["matched", [1, 2, 3].map((level) => [[records(20), records(30, 2)], { level }])],
])("all decoders make the same of mutated %s blocks (%#)", { tags: "sweep" }, (kind, cases) => {
  const frames = cases.map(([input, options]) => frameOf(input, options));
  expect(new Set(kindsOf(frames.flatMap(blocksIn)))).toEqual(new Set([kind]));
  expectSameVerdicts([...frames, ...frames, ...frames], random(frames[0].length));
});
