// What a new process pays for its import and its first call.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { wasm } from "../packages.js";
import { figure, printTable } from "../report.js";
import { median } from "../statistics.js";

const PROCESSES = 31;
const DIST = new URL("../../build/dist/", import.meta.url);
const TEXT = "The first call of all is made on this sentence. ".repeat(20);

/** Each way to load a bundle: its name, a script's extension, and the expression that does it. */
const LOADERS = [
  ["import", "mjs", (path) => `await import(${JSON.stringify(new URL(`${path}.js`, DIST).href)})`],
  [
    "require",
    "cjs",
    (path) => `require(${JSON.stringify(fileURLToPath(new URL(`${path}.cjs`, DIST)))})`,
  ],
] as const satisfies [string, string, (path: string) => string][];

function roundTrip(load: string): string {
  return `
    const text = ${JSON.stringify(TEXT)};
    const start = performance.now();
    const { compress, decompress } = ${load};
    const loaded = performance.now();
    const packed = compress(text);
    const compressed = performance.now();
    decompress(packed);
    const times = [loaded - start, compressed - loaded, compressed - start, performance.now() - compressed];
    console.log(JSON.stringify(times));`;
}

function decodingOnly(load: string): string {
  return `
    const packed = Uint8Array.of(${wasm.compress(TEXT).join()});
    const start = performance.now();
    const { decompress } = ${load};
    decompress(packed);
    const time = performance.now() - start;
    console.log(JSON.stringify([time]));`;
}

function firstMessage(load: string): string {
  return `
    const start = performance.now();
    const { MessageCompressor } = ${load};
    new MessageCompressor().compress('{"sensor":7,"celsius":21.5}');
    const time = performance.now() - start;
    console.log(JSON.stringify([time]));`;
}

/** The median of each time that the programs print. They take turns, so that noise falls on all alike. */
function medianTimes(extension: string, programs: string[]): number[] {
  const folder = mkdtempSync(join(tmpdir(), "huffle-"));
  try {
    const files = programs.map((program, i) => {
      const file = join(folder, `${i}.${extension}`);
      writeFileSync(file, program);
      return file;
    });
    const timesOf = (file: string): number[] =>
      JSON.parse(execFileSync(process.execPath, [file], { encoding: "utf8" })) as number[];
    const runs = Array.from({ length: PROCESSES }, () => files.flatMap(timesOf));
    return runs[0]!.map((_, column) => median(runs.map((times) => times[column]!)));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function measureStartUp(): void {
  printTable(
    "Start-up, in ms",
    ["Through", "Loading", "First compress", "Both", "First decompress"],
    LOADERS.map(([name, extension, load]) => [
      name,
      ...medianTimes(extension, [roundTrip(load("huffle"))]).map((time) => figure(time, 1)),
    ]),
  );
  for (const [entry, work, program] of [
    ["decode", "decompress", decodingOnly],
    ["messages", "message", firstMessage],
  ] as const) {
    printTable(
      `Loading and a first ${work}, in ms`,
      ["Through", "huffle", `huffle/${entry}`, "Ratio"],
      LOADERS.map(([name, extension, load]) => {
        const programs = ["huffle", `${entry}/index`].map((path) => program(load(path)));
        const [full, small] = medianTimes(extension, programs) as [number, number];
        return [name, figure(full, 1), figure(small, 1), figure(small / full, 2)];
      }),
    );
  }
}
