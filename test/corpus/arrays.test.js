import { compress, decompress } from "huffle";
import { describe, expect, it } from "vitest";
import { ARRAY_SIZES } from "../../bench/array-sizes.ts";
import { arrayNamed } from "../../bench/samples.ts";
import { geometricMean } from "../../bench/statistics.ts";
import { corpusFile, hasCorpus } from "../support/corpus.js";
import { expectSameBytes } from "../support/expect.js";

const sizes = new Map();

/** With element and shape given. Each frame is made once, and must restore its file. */
function sizeOf(file, level) {
  const key = `${file} ${level}`;
  if (!sizes.has(key)) {
    const bytes = corpusFile(file);
    const packed = compress(bytes, { ...arrayNamed(file), level });
    expectSameBytes(decompress(packed), bytes);
    sizes.set(key, packed.length);
  }
  return sizes.get(key);
}

describe.skipIf(!hasCorpus)("auto on real arrays", { tags: "sweep" }, () => {
  it("takes at most 0.94 of pcodec's size at level 1, as a geometric mean", () => {
    const shares = ARRAY_SIZES.map(({ file, pcodec }) => sizeOf(file, 1) / pcodec);
    expect(shares).toHaveLength(22);
    expect(geometricMean(shares)).toBeLessThanOrEqual(0.94);
  });

  for (const { file, pcodec, blosc, zstd, gzip, format1 } of ARRAY_SIZES) {
    it(`is at most 8% above pcodec, 0.5% above gzip and 1% above format 1 on ${file}`, () => {
      expect.soft(sizeOf(file, 1) / pcodec, "pcodec").toBeLessThanOrEqual(1.08);
      expect.soft(sizeOf(file, 1) / gzip, "gzip").toBeLessThanOrEqual(1.005);
      expect.soft(sizeOf(file, 1) / format1, "format 1").toBeLessThanOrEqual(1.01);
    });

    it(`is at level 3 at most 10% above the best peer and 3% above level 1 on ${file}`, () => {
      const best = Math.min(pcodec, blosc, zstd, gzip);
      expect.soft(sizeOf(file, 3) / best, "the best peer").toBeLessThanOrEqual(1.1);
      expect.soft(sizeOf(file, 3) / sizeOf(file, 1), "level 1").toBeLessThanOrEqual(1.03);
    });
  }
});
