// `auto` beside the recorded sizes of other codecs, on the arrays of the corpus. Nothing is timed.

import { ARRAY_SIZES, type RecordedSizes, SPECIALIST_SIZES, SPECIALISTS } from "../array-sizes.js";
import type { Sample } from "../measure.js";
import { ours } from "../ours.js";
import { wasm } from "../packages.js";
import { figure, fileName, printTable, summary, SUMMARY_HEAD } from "../report.js";

interface Sizes extends RecordedSizes {
  name: string;
  level1: number;
  level2: number;
  level3: number;
}

const LEVELS = [1, 2, 3] as const;

const levelSizes = (sizes: Sizes): number[] => LEVELS.map((level) => sizes[`level${level}`]);

const PEERS: [name: string, sizeOf: (sizes: Sizes) => number][] = [
  ["pcodec", ({ pcodec }) => pcodec],
  ["Blosc", ({ blosc }) => blosc],
  ["zstd", ({ zstd }) => zstd],
  ["gzip", ({ gzip }) => gzip],
];

const specialistSizes = ({ file }: Sizes): number[] => Object.values(SPECIALIST_SIZES[file] ?? {});

function bestOfAll(sizes: Sizes): number {
  return Math.min(...PEERS.map(([, sizeOf]) => sizeOf(sizes)), ...specialistSizes(sizes));
}

function printSummary(files: Sizes[]): void {
  const peers = [...PEERS, ["The best for each file, with specialists", bestOfAll] as const];
  const rows = peers.flatMap(([name, sizeOf]) =>
    LEVELS.map((level) => [
      name,
      String(level),
      ...summary(files.map((sizes) => sizes[`level${level}`] / sizeOf(sizes))),
    ]),
  );
  printTable("Bytes as a share of the peer's", ["Peer", "Level", ...SUMMARY_HEAD], rows);
}

function printFiles(files: Sizes[]): void {
  printTable(
    "Bytes",
    ["File", ...LEVELS.map((level) => `Level ${level}`), ...PEERS.map(([name]) => name)],
    files.map((sizes) => [
      sizes.name,
      ...[...levelSizes(sizes), ...PEERS.map(([, sizeOf]) => sizeOf(sizes))].map((size) =>
        figure(size),
      ),
    ]),
  );
}

function printSpecialists(files: Sizes[]): void {
  const rows = files
    .filter((sizes) => specialistSizes(sizes).length > 0)
    .map((sizes) => [
      sizes.name,
      ...SPECIALISTS.map((name) => SPECIALIST_SIZES[sizes.file]?.[name]).map((size) =>
        size ? figure(size) : "",
      ),
      ...levelSizes(sizes).map((size) => figure(size / Math.min(...specialistSizes(sizes)), 3)),
    ]);
  printTable(
    "The specialists' bytes",
    ["File", ...SPECIALISTS, ...LEVELS.map((level) => `Level ${level} against the best`)],
    rows,
  );
}

export async function compareArrays(samples: Sample[]): Promise<void> {
  const files: Sizes[] = [];
  for (const sample of samples) {
    const name = fileName(sample);
    const recorded = ARRAY_SIZES.find(({ file }) => file.endsWith(`/${name}`));
    if (!recorded) continue;
    const sizeAt = async (level: 1 | 2 | 3): Promise<number> =>
      (await ours(wasm, "auto", { level }).prepare([sample])).packedSizes[0]!;
    files.push({
      ...recorded,
      name,
      level1: await sizeAt(1),
      level2: await sizeAt(2),
      level3: await sizeAt(3),
    });
  }
  if (files.length === 0) {
    console.error("The suite arrays needs files from the corpus's arrays/ or kinds/.");
    return;
  }
  printSummary(files);
  printFiles(files);
  printSpecialists(files);
}
