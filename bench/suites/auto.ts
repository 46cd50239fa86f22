// `auto` beside the general-purpose codecs, file by file.

import { race, type Sample } from "../measure.js";
import { ours } from "../ours.js";
import { wasm } from "../packages.js";
import * as peers from "../peers.js";
import { printRatios, printResults, printSizes, printSpeedUps } from "../report.js";

export async function compareAuto(samples: Sample[]): Promise<void> {
  const fastest = ours(wasm, "auto, level 1", {});
  const middle = ours(wasm, "auto, level 2", { level: 2 });
  const smallest = ours(wasm, "auto, level 3", { level: 3 });
  const typed = samples.some(({ element }) => element);
  const others = [peers.zstdWasm, peers.gzip, peers.fflate, ...(typed ? [peers.blosc] : [])];
  const results = await race([fastest, middle, smallest, ...others], samples);

  printSizes("Bytes", results.slice(0, 3), samples);
  printRatios("Compression ratio", results, samples);
  printResults("Size and speed", results, samples);
  printSpeedUps(
    "Speed against peers",
    results,
    [fastest, middle].flatMap((level) =>
      others.map(({ name }): [string, string] => [level.name, name]),
    ),
  );
}
