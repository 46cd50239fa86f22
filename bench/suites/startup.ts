// What a new process pays for its import and its first call.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { median } from "../measure.js";
import { figure, printTable } from "../report.js";

const PROCESSES = 31;
const DIST = new URL("../../build/dist/", import.meta.url);

const LOADERS = [
  ["import", "mjs", `await import(${JSON.stringify(new URL("index.js", DIST).href)})`],
  ["require", "cjs", `require(${JSON.stringify(fileURLToPath(new URL("index.cjs", DIST)))})`],
] as const;

function program(load: string): string {
  return `
    const text = "The first call of all is made on this sentence. ".repeat(20);
    const start = performance.now();
    const { compress, decompress } = ${load};
    const loaded = performance.now();
    const packed = compress(text);
    const compressed = performance.now();
    decompress(packed);
    const times = [loaded - start, compressed - loaded, compressed - start, performance.now() - compressed];
    console.log(JSON.stringify(times));`;
}

export function measureStartUp(): void {
  const folder = mkdtempSync(join(tmpdir(), "huffle-"));
  const rows = LOADERS.map(([name, extension, load]) => {
    const file = join(folder, `start.${extension}`);
    writeFileSync(file, program(load));
    const runs = Array.from(
      { length: PROCESSES },
      () => JSON.parse(execFileSync(process.execPath, [file], { encoding: "utf8" })) as number[],
    );
    return [
      name,
      ...runs[0]!.map((_, column) => figure(median(runs.map((times) => times[column]!)), 1)),
    ];
  });
  rmSync(folder, { recursive: true });
  printTable(
    "Start-up, in ms",
    ["Through", "Loading", "First compress", "Both", "First decompress"],
    rows,
  );
}
