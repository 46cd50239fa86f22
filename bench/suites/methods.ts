// Every method beside its peers.

import { writeFileSync } from "node:fs";
import { drawChart } from "../chart.js";
import { type Entrant, race, type Sample } from "../measure.js";
import { nativeHuff0 } from "../native/peers.js";
import { ours, staticInto } from "../ours.js";
import { js, METHODS, wasm } from "../packages.js";
import * as peers from "../peers.js";
import { printResults, printSpeedUps } from "../report.js";

const SECONDS = 50;

export async function compareMethods(samples: Sample[], chart?: string): Promise<void> {
  const [, , ...adaptive] = METHODS;
  const level = (level: 1 | 2 | 3): Entrant => ours(wasm, `auto, level ${level}`, { level });
  const plain = ours(wasm, "static", { method: "static" });
  const huff0 = nativeHuff0();
  const pairs: [Entrant, Entrant | undefined][] = [
    [staticInto(wasm), huff0],
    [plain, huff0],
    [plain, peers.zlibHuffman],
    [ours(js, "static, JavaScript engine", { method: "static" }), peers.pakoHuffman],
    [level(1), peers.zstdWasm],
    [level(2), peers.gzip],
    [level(3), peers.fflate],
    ...adaptive.map((method): [Entrant, Entrant] => [
      ours(wasm, method, { method }),
      peers.adaptiveHuffman,
    ]),
  ];
  // A peer runs straight after the first codec that it is compared with.
  const entrants = [...new Set(pairs.flat())].filter((entrant) => entrant !== undefined);
  const results = await race(entrants, samples, SECONDS);

  printResults("Size and speed", results, samples);
  printSpeedUps(
    "Speed against peers",
    results,
    // The adaptive methods have one slow peer in common, and their speeds say enough.
    pairs
      .filter(([, peer]) => peer !== peers.adaptiveHuffman)
      .map(([entrant, peer]) => [entrant.name, peer?.name]),
  );
  if (chart)
    writeFileSync(
      chart,
      drawChart(results, samples, new Set(pairs.map(([entrant]) => entrant.name))),
    );
}
