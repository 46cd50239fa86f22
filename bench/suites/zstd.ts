// `auto` beside native zstd, on whole files and on small pieces. Both reuse buffers and have checksums.

import { gzipSync } from "node:zlib";
import { type Entrant, race, type Sample } from "../measure.js";
import { nativeZstd } from "../native/peers.js";
import { oursInto } from "../ours.js";
import { wasm } from "../packages.js";
import {
  figure,
  fileName,
  printResults,
  printSizes,
  printSpeedUps,
  printTable,
} from "../report.js";
import { piecesOf } from "../samples.js";
import { sum } from "../statistics.js";

/** Each of our levels, and the level of zstd that it is set against. */
const LEVELS = [
  [1, 1],
  [2, 3],
  [3, 6],
] as const;

const PIECE_SIZES = [2 ** 12, 2 ** 14];

function packedSize({ name, bytes, element, shape }: Sample, level: 1 | 3): number {
  const packed = wasm.compress(bytes, { element, shape, level });
  if (Buffer.compare(wasm.decompress(packed), bytes) !== 0)
    throw new Error(`auto does not restore a piece of ${name}`);
  return packed.length;
}

/** `zstd` cuts the files into pieces of `size` itself. */
async function comparePieces(samples: Sample[], size: number, zstd: Entrant): Promise<void> {
  const runner = await zstd.prepare(samples);
  runner.close?.();
  const inPieces = (sizeOf: (piece: Sample) => number): number[] =>
    samples.map((sample) => sum(piecesOf(sample, size).map(sizeOf)));
  const fastest = inPieces((piece) => packedSize(piece, 1));
  const smallest = inPieces((piece) => packedSize(piece, 3));
  const gzip = inPieces(({ bytes }) => gzipSync(bytes).length);
  const row = (name: string, of: (sizes: number[]) => number): string[] => [
    name,
    ...[fastest, runner.packedSizes, smallest, gzip].map((sizes) => figure(of(sizes))),
    figure(of(fastest) / of(runner.packedSizes), 3),
    figure(of(smallest) / of(gzip), 3),
  ];
  printTable(
    `Bytes in pieces of ${size / 1024} KiB`,
    [
      "File",
      "auto, level 1",
      zstd.name,
      "auto, level 3",
      "gzip 6",
      "Level 1 against zstd",
      "Level 3 against gzip",
    ],
    [...samples.map((sample, i) => row(fileName(sample), (sizes) => sizes[i]!)), row("All", sum)],
  );
}

export async function compareZstd(samples: Sample[]): Promise<void> {
  const zstd = nativeZstd();
  if (!zstd) return;
  const pairs = LEVELS.map(([level, theirs]): [Entrant, Entrant] => [
    oursInto(wasm, `auto, level ${level}, Into`, { level }),
    zstd(theirs),
  ]);
  const results = await race(pairs.flat(), samples);

  printSizes("Bytes", results, samples);
  printResults("Size and speed", results, samples);
  printSpeedUps(
    "Speed against peers",
    results,
    pairs.map(([entrant, peer]) => [entrant.name, peer.name]),
  );
  for (const size of PIECE_SIZES) await comparePieces(samples, size, zstd(1, size));
}
