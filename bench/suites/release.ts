// This checkout beside the last release, in one process.

import { hasCommit, LAST_RELEASE, loadRelease } from "../../test/frozen/releases.js";
import { totalSize } from "../feeds/sizes.js";
import { asRoundTrips, race, type Sample, speedUps, WAYS } from "../measure.js";
import { wasm } from "../packages.js";
import { workloadsFor } from "../release/workloads.js";
import { figure, printTable, ratio } from "../report.js";
import { medianInterval } from "../statistics.js";

/** The least loss of speed that the suite is meant to find. */
const RESOLUTION = 0.03;

/** Whether the ratios of speed show such a loss, rule it out, or do neither. */
function verdict(ways: number[][]): string {
  const intervals = ways.map(medianInterval);
  if (intervals.every(([low]) => low > 1 - RESOLUTION)) return "no";
  return intervals.some(([, high]) => high < 1 - RESOLUTION) ? "yes" : "unsure";
}

function compareBytes(now: Uint8Array[], before: Uint8Array[]): string {
  const isSame = now.every((bytes, i) => Buffer.compare(bytes, before[i]!) === 0);
  return isSame ? "equal" : figure(totalSize(now) / totalSize(before), 4);
}

/** `seconds` is the time that each row is given. */
export async function compareRelease(samples: Sample[], seconds = 3): Promise<void> {
  if (!hasCommit(LAST_RELEASE)) {
    console.error(`The suite release needs commit ${LAST_RELEASE}, which this checkout lacks.`);
    return;
  }
  const [[, last]] = await loadRelease(LAST_RELEASE);
  const rows = [];
  for (const workload of workloadsFor(samples)) {
    const bytes = compareBytes(await workload.written(wasm), await workload.written(last));
    const [now, before] = await race([wasm, last].map(workload.entrant), workload.samples, seconds);
    const ways = WAYS.map((way) => speedUps(now!, before!, way));
    const both = speedUps(asRoundTrips(now!), asRoundTrips(before!), "encode");
    rows.push([
      workload.name,
      bytes,
      ...[...ways, both].map((rounds) => ratio(rounds)),
      verdict(ways),
    ]);
  }
  printTable(
    `Size and speed, as multiples of those of release ${LAST_RELEASE.slice(0, 7)}`,
    ["Work", "Bytes", "Encode", "Decode", "Round trip", `Over ${100 * RESOLUTION}% slower`],
    rows,
  );
}
