// Tells the user which bytes `huffle --salvage` could not verify.

import type { Range } from "../salvage/index.js";
import { report, reportAll } from "./print.js";
import type { Request } from "./request.js";
import { heedSignals } from "./signals.js";

/** How many ranges are listed without -v. */
const USUAL_RANGES = 20;

const RANGES_A_WRITE = 1000;

function describe({ start, end }: Range): string {
  return start < end
    ? `bytes ${start} to ${end - 1} are not verified`
    : `bytes from ${start} on may be missing`;
}

export async function reportDamage(
  name: string,
  damaged: readonly Range[],
  { verbosity }: Request,
): Promise<void> {
  if (verbosity === "quiet") return;
  const listed = verbosity === "verbose" ? damaged : damaged.slice(0, USUAL_RANGES);
  for (let at = 0; at < listed.length; at += RANGES_A_WRITE) {
    const ranges = listed.slice(at, at + RANGES_A_WRITE);
    await reportAll(ranges.map((range) => `${name}: ${describe(range)}`));
    await heedSignals();
  }
  if (listed.length < damaged.length)
    report(
      `${name}: these are the first ${listed.length} of ${damaged.length} ranges; -v lists all`,
    );
}
