// Results as Markdown, ready for docs/performance.md.

import { type Result, type Sample, speed, speedUps, WAYS } from "./measure.js";
import { geometricMean, margin, median, sum } from "./statistics.js";

export function figure(value: number, decimals = 0): string {
  return value.toLocaleString("en-US", {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
}

/** A ratio with a wider margin than this says too little to be printed. */
const WIDEST_MARGIN = 0.15;

/** The median of the rounds' ratios, and its margin: "1.33× ±2%". A peer's own row has no margin. */
export function ratio(rounds: number[], decimals = 2): string {
  const share = margin(rounds);
  if (!(share <= WIDEST_MARGIN)) return "too noisy";
  return `${figure(median(rounds), decimals)}×${share > 0 ? ` ±${Math.ceil(100 * share)}%` : ""}`;
}

export const SUMMARY_HEAD = ["Median", "Geometric mean", "Least", "Most", "Huffle is smaller"];

/** The cells under `SUMMARY_HEAD`, for Huffle's sizes as shares of a peer's. */
export function summary(shares: number[]): string[] {
  const figures = [median(shares), geometricMean(shares), Math.min(...shares), Math.max(...shares)];
  const wins = shares.filter((share) => share < 1).length;
  return [...figures.map((share) => figure(share, 3)), `${wins} of ${shares.length}`];
}

/** Prints a table. The first `labels` columns are text, and the others numbers. */
export function printTable(title: string, head: string[], rows: string[][], labels = 1): void {
  const widths = head.map((cell, column) =>
    Math.max(3, cell.length, ...rows.map((row) => row[column]?.length ?? 0)),
  );
  const line = (cells: string[]): string =>
    `| ${widths.map((width, column) => (cells[column] ?? "")[column < labels ? "padEnd" : "padStart"](width)).join(" | ")} |`;
  const rule = widths.map((width, column) => "-".repeat(width - 1) + (column < labels ? "-" : ":"));
  console.log(`\n### ${title}\n\n${[head, rule, ...rows].map(line).join("\n")}`);
}

function meanBits({ packedSizes }: Result, samples: Sample[]): number {
  return sum(samples.map(({ bytes }, i) => (8 * packedSizes[i]!) / bytes.length)) / samples.length;
}

export function printResults(title: string, results: Result[], samples: Sample[]): void {
  const rows = results.map((result) => [
    result.name,
    figure(sum(result.packedSizes)),
    figure(meanBits(result, samples), 3),
    ...WAYS.map((way) =>
      figure(speed(result, samples, way), speed(result, samples, way) < 100 ? 1 : 0),
    ),
  ]);
  printTable(title, ["Codec", "Bytes", "Mean bits a byte", "Encode MB/s", "Decode MB/s"], rows);
}

/** Each pair is one of ours and its peer. A pair of which one did not run is left out. */
export function printSpeedUps(
  title: string,
  results: Result[],
  pairs: [ours: string, peer: string | undefined][],
): void {
  const rows = pairs.flatMap((names) => {
    const [ours, peer] = names.map((name) => results.find((result) => result.name === name));
    if (!ours || !peer) return [];
    return [
      [
        ours.name,
        peer.name,
        figure(sum(ours.packedSizes) / sum(peer.packedSizes), 3),
        ...WAYS.map((way) => ratio(speedUps(ours, peer, way))),
      ],
    ];
  });
  printTable(title, ["Huffle", "Peer", "Size", "Encode", "Decode"], rows, 2);
}

export function fileName({ name }: Sample): string {
  return name.replace(/.*[\\/]/, "");
}

export function printSizes(title: string, results: Result[], samples: Sample[]): void {
  const rows = samples.map((sample, i) => [
    fileName(sample),
    figure(sample.bytes.length),
    ...results.map(({ packedSizes }) => figure(packedSizes[i]!)),
  ]);
  printTable(title, ["File", "Unpacked", ...results.map(({ name }) => name)], rows);
}

export function printRatios(title: string, results: Result[], samples: Sample[]): void {
  const rows = samples.map((sample, i) => [
    fileName(sample),
    ...results.map(({ packedSizes }) => figure(sample.bytes.length / packedSizes[i]!, 3)),
  ]);
  printTable(title, ["File", ...results.map(({ name }) => name)], rows);
}
