// The same codecs in Chromium, Firefox and Bun, beside each one's own gzip.

import { raceIn } from "../hosts.js";
import { type Sample, speed, speedUps, WAYS } from "../measure.js";
import { figure, printTable, ratio } from "../report.js";

export async function compareRuntimes(samples: Sample[]): Promise<void> {
  const outcomes = await raceIn(["chromium", "firefox", "bun"], "raceCodecs", samples);
  const rows = outcomes.flatMap(([host, [gzip, ...ours]]) =>
    ours.map((result) => [
      host,
      result.name,
      ...WAYS.map((way) => figure(speed(result, samples, way))),
      ...WAYS.map((way) => ratio(speedUps(result, gzip!, way), 1)),
    ]),
  );
  printTable(
    "Speed, and against the runtime's own gzip",
    ["Runtime", "Codec", "Encode MB/s", "Decode MB/s", "Encode", "Decode"],
    rows,
    2,
  );
}
