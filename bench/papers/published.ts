// The figures that the papers report, as printed.

/** The windows in Table 1 of Pigeon and Bengio's report on algorithm M+. */
export const MPLUS_WINDOWS = [8, 16, 32, 64, 128, 256, 512, 1024] as const;

/** A file's size in bytes, and then bits a byte. */
export interface CalgaryRow {
  size: number;
  /** For each of `MPLUS_WINDOWS`. */
  mplus: readonly number[];
  m: number;
  /** The column headed "Huff*". */
  huffman: number;
}

/** That table, for each file of the Calgary corpus. */
// prettier-ignore
export const MPLUS_TABLE: Readonly<Record<string, CalgaryRow>> = {
  bib: { size: 111_261, mplus: [5.87, 5.50, 5.49, 5.42, 5.37, 5.35, 5.31, 5.29], m: 5.33, huffman: 5.30 },
  book1: { size: 768_771, mplus: [4.86, 4.73, 4.66, 4.66, 4.64, 4.63, 4.63, 4.62], m: 4.61, huffman: 4.57 },
  book2: { size: 610_856, mplus: [5.01, 4.90, 4.91, 4.90, 4.90, 4.88, 4.87, 4.93], m: 4.91, huffman: 4.83 },
  geo: { size: 102_400, mplus: [7.55, 7.60, 7.52, 7.07, 6.83, 6.71, 6.24, 6.14], m: 5.82, huffman: 5.75 },
  news: { size: 377_109, mplus: [5.38, 5.33, 5.40, 5.31, 5.30, 5.31, 5.33, 5.30], m: 5.31, huffman: 5.25 },
  obj1: { size: 21_504, mplus: [7.92, 7.39, 7.02, 6.92, 6.70, 6.58, 6.51, 6.46], m: 6.19, huffman: 6.35 },
  obj2: { size: 246_814, mplus: [7.79, 7.09, 6.71, 6.52, 6.47, 6.48, 6.48, 6.43], m: 6.40, huffman: 6.32 },
  paper1: { size: 53_161, mplus: [5.61, 5.41, 5.29, 5.19, 5.16, 5.13, 5.15, 5.21], m: 5.12, huffman: 5.17 },
  paper2: { size: 82_199, mplus: [5.11, 4.86, 4.77, 4.76, 4.71, 4.73, 4.83, 4.74], m: 4.73, huffman: 4.73 },
  paper3: { size: 46_526, mplus: [5.18, 4.93, 4.87, 4.81, 4.81, 4.82, 4.79, 4.79], m: 4.86, huffman: 4.87 },
  paper4: { size: 13_286, mplus: [5.54, 5.18, 5.15, 5.03, 4.93, 5.00, 4.97, 4.96], m: 4.98, huffman: 5.35 },
  paper5: { size: 11_954, mplus: [5.93, 5.47, 5.35, 5.26, 5.24, 5.25, 5.20, 5.25], m: 5.20, huffman: 5.65 },
  paper6: { size: 38_105, mplus: [5.81, 5.38, 5.42, 5.25, 5.30, 5.22, 5.26, 5.19], m: 5.15, huffman: 5.25 },
  pic: { size: 513_216, mplus: [1.78, 1.72, 1.71, 1.70, 1.70, 1.68, 1.68, 1.68], m: 1.68, huffman: 1.68 },
  progc: { size: 39_611, mplus: [5.87, 5.69, 5.63, 5.45, 5.41, 5.47, 5.37, 5.40], m: 5.38, huffman: 5.44 },
  progl: { size: 71_646, mplus: [5.14, 5.12, 4.95, 4.92, 4.95, 4.98, 4.99, 4.89], m: 4.92, huffman: 4.91 },
  progp: { size: 49_379, mplus: [5.61, 5.28, 5.12, 5.13, 5.03, 5.02, 5.03, 5.02], m: 5.00, huffman: 5.07 },
  trans: { size: 93_695, mplus: [6.29, 5.86, 5.75, 5.75, 5.69, 5.71, 5.70, 5.64], m: 5.69, huffman: 5.66 },
};

/** The intervals in Table 1 of Klein, Opalinsky and Shapira, "Synchronizing Dynamic Huffman Codes". */
export const BLOCKWISE_INTERVALS = [1024, 2048, 4096, 8192, 16384] as const;

/** A series for each of that paper's two variants: counts that only grow, and counts that are halved. */
export interface Variants {
  cumulative: readonly number[];
  halved: readonly number[];
}

/** Sizes in bytes. The series go with `BLOCKWISE_INTERVALS`. */
export interface BlockwiseRow extends Variants {
  original: number;
  static: number;
  vitter: number;
}

/** That table. `ebib` is the King James Bible in letters and spaces, and `ftxt` is French text. */
export const BLOCKWISE_SIZES: Readonly<Record<"ebib" | "ftxt", BlockwiseRow>> = {
  ebib: {
    original: 3_711_020,
    static: 1_942_474,
    vitter: 1_942_008,
    cumulative: [1_942_247, 1_942_628, 1_943_383, 1_944_885, 1_947_814],
    halved: [1_945_709, 1_942_012, 1_941_187, 1_941_847, 1_948_863],
  },
  ftxt: {
    original: 7_610_765,
    static: 4_399_422,
    vitter: 4_379_161,
    cumulative: [4_378_724, 4_379_065, 4_379_748, 4_381_080, 4_383_696],
    halved: [4_476_947, 4_429_719, 4_411_830, 4_406_138, 4_406_566],
  },
};

/** The series go with `intervalsAfter`. */
export interface CountDistances extends Variants {
  interval: number;
  /** The number of the codeword whose first bit was flipped. */
  codeword: number;
  intervalsAfter: readonly number[];
  vitter: readonly number[];
}

/**
 * Its Table 2: after one flipped bit in `ebib`, the sum of the absolute differences between the
 * decoder's counts and the true ones.
 */
export const COUNT_DISTANCES: CountDistances = {
  interval: 1024,
  codeword: 380_245,
  intervalsAfter: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 20, 30, 40, 50],
  vitter: [10, 12, 12, 12, 10, 12, 38, 60, 60, 60, 210, 2344, 4000, 6114],
  cumulative: [8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8],
  halved: [5, 4, 3, 2, 2, 1, 0, 0, 0, 0, 0, 0, 0, 0],
};

/** The series go with `intervals`. */
export interface Unsynchronised extends Variants {
  intervals: readonly number[];
  vitter: readonly number[];
  /** The flips from which neither blockwise variant recovered. */
  both: readonly number[];
}

/** Its Table 3: of 100 single flipped bits, how many left the decoder out of step at the end. */
export const UNSYNCHRONISED: Unsynchronised = {
  intervals: [1024, 2048, 4096, 8192],
  vitter: [100, 100, 100, 100],
  cumulative: [23, 17, 17, 16],
  halved: [22, 15, 13, 12],
  both: [4, 2, 3, 7],
};

/** Sizes in bytes. `adaptive` is Vitter's algorithm. */
export interface BidirectionalRow {
  original: number;
  static: number;
  adaptive: number;
  forward: number;
  hybrid: number;
}

/** The results in Fruchtman, Klein and Shapira, "Bidirectional Adaptive Compression". */
// prettier-ignore
export const BIDIRECTIONAL_SIZES: Readonly<Record<"ebib" | "exe" | "ftxt" | "eng" | "dig-ch", BidirectionalRow>> = {
  ebib: { original: 3_711_020, static: 1_940_573, adaptive: 1_941_321, forward: 1_940_527, hybrid: 1_940_268 },
  exe: { original: 48_640, static: 31_296, adaptive: 31_851, forward: 31_132, hybrid: 28_930 },
  ftxt: { original: 7_648_930, static: 4_443_525, adaptive: 4_444_660, forward: 4_443_419, hybrid: 4_442_447 },
  eng: { original: 52_428_800, static: 29_914_197, adaptive: 29_915_562, forward: 29_914_021, hybrid: 29_912_644 },
  "dig-ch": { original: 3_726_683, static: 1_969_884, adaptive: 1_970_694, forward: 1_969_830, hybrid: 1_945_310 },
};
