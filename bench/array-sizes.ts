// The bytes that other codecs write for the arrays of the corpus, recorded since not all run under Node.

import { readFileSync } from "node:fs";

export interface RecordedSizes {
  /** Its path in the corpus. */
  file: string;
  /** pcodec, native, at its default level: the better of interleaved and split channels. */
  pcodec: number;
  /** Blosc2 with zstd at level 5: the better of byte and bit shuffle. */
  blosc: number;
  /** zstd at level 3. */
  zstd: number;
  /** gzip at level 6. */
  gzip: number;
  /** The first release of `auto`, at level 1, with element and channels given. */
  format1: number;
}

const FORMAT_1: Record<string, number> = {
  "arrays/audio-speech.i16": 470490,
  "arrays/raster-dem.i16": 95698,
  "arrays/sensor-ecg.i16": 305001,
  "arrays/timestamps-flights.f64": 48070,
  "arrays/tokens-book1-o200k.u32": 297624,
  "arrays/weights-esrgan.bf16": 903929,
  "arrays/weights-esrgan.f32": 2290945,
  "arrays/weights-persondetect.i8": 196030,
  "kinds/coords-naturalearth.60416x2.f64": 386499,
  "kinds/counts-flightdistance.i32": 268092,
  "kinds/decimal-quakedepth.f64": 97764,
  "kinds/embed-openai3small.62x1536.f32": 316922,
  "kinds/grid-navywinds.24x73x144.f32": 752576,
  "kinds/indices-birdbath.35079x3.u32": 178797,
  "kinds/mask-weather.u8": 90466,
  "kinds/packed-oisst.2x90x180.f32": 56473,
  "kinds/photo-wesaturate.500x500x4.u8": 354683,
  "kinds/points-birdbath.18796x3.f32": 178688,
  "kinds/scan-cellprofiler.520x696.u16": 285229,
  "kinds/screen-kibana.480x768x4.u8": 52984,
  "kinds/stereo-sonicpi.353024x2.i16": 624186,
  "kinds/times-quakes.i64": 95777,
};

/** `bindings/python/bench/arrays.py --sizes` prints this table, with the versions of its requirements.txt. */
const TABLE = readFileSync(new URL("array-sizes.tsv", import.meta.url), "utf8");

export const ARRAY_SIZES: readonly RecordedSizes[] = TABLE.trim()
  .split("\n")
  .slice(1)
  .map((row) => {
    const [file = "", ...sizes] = row.trim().split("\t");
    const [pcodec, blosc, zstd, gzip] = sizes.map(Number) as [number, number, number, number];
    return { file, pcodec, blosc, zstd, gzip, format1: FORMAT_1[file]! };
  });

/**
 * Codecs for one kind of data, on the files that suit them: FLAC 1.4.2 at -5 without padding or seek
 * table, PNG by Pillow at level 6, lossless WebP 1.2.4 with -exact, and lossless JPEG XL 0.7.0 at effort 3.
 */
export const SPECIALISTS = ["FLAC", "PNG", "WebP", "JPEG XL"] as const;

export const SPECIALIST_SIZES: Record<
  string,
  Partial<Record<(typeof SPECIALISTS)[number], number>> | undefined
> = {
  "arrays/audio-speech.i16": { FLAC: 428543 },
  "arrays/raster-dem.i16": { PNG: 128261, "JPEG XL": 81030 },
  "arrays/sensor-ecg.i16": { FLAC: 338389 },
  "kinds/photo-wesaturate.500x500x4.u8": { PNG: 404060, WebP: 277668, "JPEG XL": 250839 },
  "kinds/scan-cellprofiler.520x696.u16": { PNG: 357314, "JPEG XL": 246320 },
  "kinds/screen-kibana.480x768x4.u8": { PNG: 81824, WebP: 33764, "JPEG XL": 57493 },
  "kinds/stereo-sonicpi.353024x2.i16": { FLAC: 571540 },
};
