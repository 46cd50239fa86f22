// `auto` beside the general-purpose codecs, file by file.

import { race, type Sample } from "../measure.js";
import { ours } from "../ours.js";
import { wasm } from "../packages.js";
import * as peers from "../peers.js";
import { printRatios, printResults, printSizes, printSpeedUps } from "../report.js";

export async function compareAuto(samples: Sample[]): Promise<void> {
  const fastest = ours(wasm, "auto, level 1", {});
  const smallest = ours(wasm, "auto, level 3", { level: 3 });
  const typed = samples.some(({ element }) => element);
  const others = [peers.zstdWasm, peers.gzip, peers.fflate, ...(typed ? [peers.blosc] : [])];
  const results = await race([smallest, fastest, ...others], samples);

  printSizes("Bytes", results.slice(0, 2).reverse(), samples);
  printRatios("Compression ratio", results, samples);
  printResults("Size and speed", results, samples);
  printSpeedUps(
    "Speed against peers",
    results,
    others.map(({ name }) => [fastest.name, name]),
  );
}
