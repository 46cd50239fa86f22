// The bytes that other codecs write for the arrays of the corpus, recorded since not all run under Node.

export interface RecordedSizes {
  /** Its path in the corpus. */
  file: string;
  /** pcodec 1.0.3, native, at its default level: the better of interleaved and split channels. */
  pcodec: number;
  /** Blosc with zstd at level 5: the better of byte and bit shuffle. */
  blosc: number;
  /** zstd at level 3. */
  zstd: number;
  /** gzip at level 6. */
  gzip: number;
  /** The first release of `auto`, at level 1, with element and channels given. */
  format1: number;
}

const ROWS: [string, number, number, number, number, number][] = [
  ["arrays/audio-speech.i16", 505971, 547938, 682663, 683308, 470490],
  ["arrays/raster-dem.i16", 94626, 140464, 165706, 170455, 95698],
  ["arrays/sensor-ecg.i16", 313437, 422471, 473119, 498093, 305001],
  ["arrays/timestamps-flights.f64", 10563, 53175, 45035, 52637, 48070],
  ["arrays/tokens-book1-o200k.u32", 298448, 340882, 318371, 326928, 297624],
  ["arrays/weights-esrgan.bf16", 896342, 970443, 1078568, 1080740, 903929],
  ["arrays/weights-esrgan.f32", 2283475, 2387139, 2563754, 2567336, 2290945],
  ["arrays/weights-persondetect.i8", 195642, 196024, 196004, 196338, 196030],
  ["kinds/coords-naturalearth.60416x2.f64", 484519, 342332, 419545, 414276, 386499],
  ["kinds/counts-flightdistance.i32", 264010, 284893, 340576, 319463, 268092],
  ["kinds/decimal-quakedepth.f64", 59936, 162406, 102113, 99189, 97764],
  ["kinds/embed-openai3small.62x1536.f32", 316632, 330143, 353101, 333134, 316922],
  ["kinds/grid-navywinds.24x73x144.f32", 756641, 799131, 924611, 914772, 752576],
  ["kinds/indices-birdbath.35079x3.u32", 174105, 187856, 237019, 249815, 178797],
  ["kinds/mask-weather.u8", 39221, 53767, 85858, 66415, 90466],
  ["kinds/packed-oisst.2x90x180.f32", 27302, 63858, 51307, 45698, 56473],
  ["kinds/photo-wesaturate.500x500x4.u8", 374068, 514069, 688195, 666652, 354683],
  ["kinds/points-birdbath.18796x3.f32", 178846, 185430, 206898, 207134, 178688],
  ["kinds/scan-cellprofiler.520x696.u16", 286620, 319389, 424282, 430090, 285229],
  ["kinds/screen-kibana.480x768x4.u8", 139769, 41664, 44884, 54967, 52984],
  ["kinds/stereo-sonicpi.353024x2.i16", 643502, 925395, 1232879, 1219922, 624186],
  ["kinds/times-quakes.i64", 84037, 113719, 119278, 141205, 95777],
];

export const ARRAY_SIZES: readonly RecordedSizes[] = ROWS.map(
  ([file, pcodec, blosc, zstd, gzip, format1]) => ({ file, pcodec, blosc, zstd, gzip, format1 }),
);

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
