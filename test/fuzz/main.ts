// `npm run fuzz -- [--frames N] [--seed S] [--format 2]`: mutates valid data against the decoders.
// With `--format 2` it leaves out the methods to which formats 2 and 3 add nothing.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { BUILD } from "../../scripts/build/paths.js";
import { calls } from "./calls.js";
import { Coverage } from "./coverage.js";
import { dictionaries as mutatedDictionaries } from "./dictionaries.js";
import { FINDINGS } from "./findings.js";
import { forged, judgeFrame, written } from "./frames.js";
import type { Kind, Mutant } from "./outcome.js";
import { packets } from "./packets.js";
import { Random } from "./random.js";
import { ranges } from "./ranges.js";
import { standaloneFrames, standalonePackets } from "./standalone.js";
import { Dictionaries } from "./texts.js";
import { startWatchdog } from "./watchdog.js";
import { websocket, zarrChunks } from "./wrappers.js";

const MUTANTS_PER_SEED = 20;

/** A run of this many must reach every step. */
const THOROUGH = 10_000;

const { values } = parseArgs({
  options: {
    frames: { type: "string", default: "20000" },
    seed: { type: "string", default: "1" },
    format: { type: "string" },
  },
});

const coverage = new Coverage();
const dictionaries = new Dictionaries();

type Share = [name: string, turns: number, kind: Kind];

const FORMAT_1 = [
  "static",
  "blockwise",
  "m",
  "mplus",
  "fgk",
  "vitter",
  "forward",
  "hybrid",
] as const;

const SHARES: Share[] = [
  ["auto", 10, written("auto", { coverage })],
  ["forged steps", 5, forged(coverage)],
  ["context", 2, written("context")],
  ["context, dictionary", 2, written("context", { dictionaries })],
  ["packets", 6, packets(dictionaries)],
  ["dictionaries", 2, mutatedDictionaries],
  ["index and read", 6, ranges(dictionaries)],
  ["standalone frames", 3, standaloneFrames()],
  ["standalone packets", 2, standalonePackets(dictionaries)],
  ["standalone calls", 2, calls(dictionaries)],
  ["websocket", 3, websocket(dictionaries)],
  ["zarr", 2, zarrChunks],
  ...(values.format === "2" ? [] : FORMAT_1.map((method): Share => [method, 1, written(method)])),
];

const TURNS = SHARES.flatMap((share) => Array<Share>(share[1]).fill(share));

function report(name: string, files: Mutant["files"], error: unknown): never {
  const folder = join(BUILD, "findings");
  mkdirSync(folder, { recursive: true });
  for (const [ending, bytes] of Object.entries(files))
    if (bytes) writeFileSync(join(folder, name + ending), bytes);
  console.error(`Finding ${name}. Its inputs are in build/findings: make a test of them.\n`, error);
  process.exit(1);
}

// Nearly every case throws, and a finding is saved, so its trace can be had by running it again.
Error.stackTraceLimit = 0;

for (const input of FINDINGS) judgeFrame(input, 0);

const random = new Random(Number(values.seed));
const watch = startWatchdog();
const outcomes: Record<string, Record<string, number>> = {};
const started = performance.now();
let slowest = 0;
let count = 0;
for (let turn = 0; count < Number(values.frames); turn++) {
  const [name, , kind] = TURNS[turn % TURNS.length]!;
  const tally = (outcomes[name] ??= {});
  let mutant: Mutant | undefined;
  try {
    const nextMutant = await kind(random);
    for (let i = 0; i < MUTANTS_PER_SEED; i++) {
      mutant = nextMutant();
      const start = performance.now();
      const outcome = await mutant.judge();
      slowest = Math.max(slowest, performance.now() - start);
      tally[outcome] = (tally[outcome] ?? 0) + 1;
      watch(++count);
    }
  } catch (error) {
    report(`${values.seed}-${count}`, mutant?.files ?? {}, error);
  }
}

const rate = Math.round((1000 * count) / (performance.now() - started));
console.table(outcomes);
console.log(String(coverage));
console.log(
  `${count} mutants, ${rate} a second, no findings; the slowest took ${Math.round(slowest)} ms`,
);
if (count >= THOROUGH && coverage.missed.length > 0)
  throw new Error(`no mutant that decoded had ${coverage.missed.join(", ")}`);
