import { gzipSync } from "node:zlib";
import { compress } from "huffle";
import { describe, expect, it } from "vitest";
import { arrayNamed } from "../../bench/samples.ts";
import { interleave } from "../support/arrays.js";
import { corpusFile, corpusSet, hasCorpus } from "../support/corpus.js";
import { concat, prose } from "../support/data.js";
import { packedSize } from "./packed-size.js";

const RATIOS = [
  ["audio-speech.i16", 1.55],
  ["raster-dem.i16", 2.45],
  ["sensor-ecg.i16", 4.0],
  ["weights-esrgan.bf16", 1.51],
  ["weights-esrgan.f32", 1.2],
  ["weights-persondetect.i8", 1.055],
];

/** What @bokuweb/zstd-wasm 0.0.27 writes at level 1. */
const ZSTD_1 = {
  "bible.txt": 1_295_569,
  "fireworks.jpeg": 123_105,
  "flights.jsonl": 244_267,
  "geo.protodata": 14_703,
  html: 15_367,
};

function ratioOf(name, options) {
  const bytes = corpusFile(`arrays/${name}`);
  return bytes.length / packedSize(bytes, { element: name.split(".")[1], ...options });
}

function calgarySize(level) {
  return corpusSet("calgary").reduce((sum, [, bytes]) => sum + packedSize(bytes, { level }), 0);
}

describe.runIf(hasCorpus)("auto on real files", { tags: "sweep" }, () => {
  it.each(RATIOS)("brings %s to a ratio of %f, told its element or not", (name, target) => {
    const told = ratioOf(name);
    expect(told).toBeGreaterThanOrEqual(target);
    for (const header of [44, 45]) {
      const file = concat([prose(header), corpusFile(`arrays/${name}`)]);
      expect(file.length / packedSize(file)).toBeGreaterThan(0.97 * told);
    }
  });

  // What FLAC 1.4.2 writes at -5, lossless WebP 1.2.4, and JPEG XL 0.7.0 at effort 3.
  it.each([
    ["arrays/audio-speech.i16", 1.03, 428_543],
    ["arrays/sensor-ecg.i16", 1.03, 338_389],
    ["kinds/stereo-sonicpi.353024x2.i16", 1.03, 571_540],
    ["kinds/photo-wesaturate.500x500x4.u8", 1.03, 277_668],
    ["arrays/raster-dem.i16", 1, 81_030],
    ["kinds/scan-cellprofiler.520x696.u16", 1.07, 246_320],
  ])("brings %s at level 2 within %f of its specialist's %i bytes", (name, most, specialist) => {
    expect(packedSize(corpusFile(name), { ...arrayNamed(name), level: 2 })).toBeLessThanOrEqual(
      most * specialist,
    );
  });

  it("codes two interleaved series within 5% of the two apart", () => {
    const series = ["audio-speech.i16", "sensor-ecg.i16"].map(
      (name) => new Int16Array(corpusFile(`arrays/${name}`).buffer, 0, 390_000),
    );
    const apart = compress(series[0]).length + compress(series[1]).length;
    expect(packedSize(interleave(series), { channels: 2 })).toBeLessThan(1.05 * apart);
  });

  it("brings sorted timestamps to a ratio of 31, and tokens to 2.4 at level 3", () => {
    expect(ratioOf("timestamps-flights.f64")).toBeGreaterThanOrEqual(31);
    expect(ratioOf("tokens-book1-o200k.u32", { level: 3 })).toBeGreaterThanOrEqual(2.4);
  });

  it("is never more than 0.5% larger than static", () => {
    for (const [name, bytes] of ["calgary", "mixed", "arrays"].flatMap(corpusSet)) {
      expect(compress(bytes).length, name).toBeLessThan(
        1.005 * compress(bytes, { method: "static" }).length,
      );
    }
  });

  it("matches zstd at level 1", () => {
    expect(calgarySize(1)).toBeLessThanOrEqual(1_164_000);
    for (const [name, bytes] of corpusSet("mixed"))
      expect(packedSize(bytes), name).toBeLessThan(1.05 * ZSTD_1[name]);
  });

  it("matches gzip at level 3", () => {
    expect(calgarySize(3)).toBeLessThanOrEqual(1_050_000);
    for (const [name, bytes] of corpusSet("mixed")) {
      expect(packedSize(bytes, { level: 3 }), name).toBeLessThan(
        1.02 * gzipSync(bytes, { level: 6 }).length,
      );
    }
  });
});
