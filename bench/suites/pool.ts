// A pool of two threads beside one call, in Node, Deno, Bun and Chromium.

import { raceIn } from "../hosts.js";
import { type Sample, speed, speedUps, WAYS } from "../measure.js";
import { figure, printTable, ratio } from "../report.js";
import { tiled } from "../samples.js";

export async function comparePools(samples: Sample[], megabytes = 64): Promise<void> {
  const input = [{ name: "large", bytes: tiled(samples, Math.ceil(megabytes * 1e6)) }];
  const outcomes = await raceIn(["node", "deno", "bun", "chromium"], "racePool", input);
  const rows = outcomes.map(([host, [one, pooled]]) => [
    host,
    ...[one!, pooled!].map((result) => figure(speed(result, input, "encode"))),
    ...WAYS.map((way) => ratio(speedUps(pooled!, one!, way))),
  ]);
  printTable(
    `A pool of two threads against one call, on ${megabytes} MB at level 2`,
    ["Runtime", "One call encodes, MB/s", "The pool, MB/s", "Encode", "Decode"],
    rows,
  );
}
