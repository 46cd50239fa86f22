import { compress, type CompressOptions } from "../../build/dist/index.js";
import { figure, printTable } from "../report.js";
import { sum } from "../statistics.js";
import {
  flipper,
  intervalEnds,
  optionsFor,
  type Placement,
  unsynchronised,
  type Variant,
} from "./flips.js";
import {
  BLOCKWISE_INTERVALS,
  BLOCKWISE_SIZES,
  COUNT_DISTANCES,
  UNSYNCHRONISED,
} from "./published.js";
import { share, type StandIns } from "./stand-ins.js";

const BLOCKWISE = ["cumulative", "halved"] as const;
const PLACEMENTS = { spread: "spread over the text", first: "in the first 100 intervals" };
const kilo = (interval: number): string => `${interval / 1024}K`;

export function printSizes(texts: StandIns): void {
  const rows = (["ebib", "ftxt"] as const).flatMap((name) => {
    const paper = BLOCKWISE_SIZES[name];
    const cell = (options: CompressOptions, size: number): string =>
      share(compress(texts[name], options).length / texts[name].length, size / paper.original);
    return BLOCKWISE.map((variant) => [
      name,
      variant,
      cell({ method: "static" }, paper.static),
      cell({ method: "vitter" }, paper.vitter),
      ...BLOCKWISE_INTERVALS.map((interval, i) =>
        cell(optionsFor(variant, interval), paper[variant][i]!),
      ),
    ]);
  });
  printTable(
    "Blockwise: size in percent, ours / the paper's",
    ["Text", "Counts", "Static", "Vitter", ...BLOCKWISE_INTERVALS.map(kilo)],
    rows,
    2,
  );
}

/** The counts after each interval, of a decoder that gives `text`. */
function countsAlong(text: Uint8Array, ends: number[], variant: Variant): number[][] {
  let counts = Array<number>(256).fill(0);
  return ends.map((end, i) => {
    for (const byte of text.subarray(ends[i - 1] ?? 0, end)) counts[byte]!++;
    counts = counts.map((count) => (variant === "halved" ? Math.ceil(count / 2) : count));
    return [...counts];
  });
}

export function printDistances(text: Uint8Array): void {
  const { interval, codeword, intervalsAfter } = COUNT_DISTANCES;
  const ends = intervalEnds(codeword + (intervalsAfter.at(-1)! + 1) * interval, interval);
  const hit = ends.findIndex((end) => end > codeword);
  const rows = (["vitter", ...BLOCKWISE] as const).map((variant) => {
    const truth = countsAlong(text, ends, variant);
    const found = countsAlong(flipper(text, variant, interval)(codeword, 0), ends, variant);
    const distance = (i: number): number =>
      sum(truth[i]!.map((count, byte) => Math.abs(count - found[i]![byte]!)));
    return [
      variant,
      ...intervalsAfter.map(
        (after, i) => `${distance(hit + after - 1)} / ${COUNT_DISTANCES[variant][i]}`,
      ),
    ];
  });
  printTable(
    "Distance of the counts, by intervals after one flip in ebib: ours / the paper's",
    ["Decoder", ...intervalsAfter.map(String)],
    rows,
  );
}

export function printUnsynchronised(text: Uint8Array, placement: Placement): void {
  const outcomes = UNSYNCHRONISED.intervals.map((interval) => {
    const [vitter, cumulative, halved] = (["vitter", ...BLOCKWISE] as const).map((variant) =>
      unsynchronised(text, variant, interval, placement),
    );
    return { vitter, cumulative, halved, both: cumulative!.map((lost, i) => lost && halved![i]!) };
  });
  const rows = (["vitter", ...BLOCKWISE, "both"] as const).map((row) => [
    row,
    ...outcomes.map(
      (outcome, i) => `${figure(outcome[row]!.filter(Boolean).length)} (${UNSYNCHRONISED[row][i]})`,
    ),
  ]);
  printTable(
    `Decodings of ebib left out of step, of 100 flips ${PLACEMENTS[placement]}: ours (the paper's)`,
    ["Decoder", ...UNSYNCHRONISED.intervals.map(kilo)],
    rows,
  );
}
