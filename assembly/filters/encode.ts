// Writes what decode.ts reads.

import { writeGamma } from "../bits/integers";
import { closeWriter, writeBits } from "../bits/writer";
import { Step } from "../steps/step";
import { Layout } from "./layout";
import { Series } from "./plan";
import { encodePlanes } from "./planes-encode";

/** How to filter a block. */
@unmanaged
export class Plan extends Layout {
  /** The likely size of the payload, or NO_PLAN. */
  cost: u32;
  /** The first of the block's series. */
  first: Series;
  /** The channels that its header states: 1 if a step parts them. */
  stated: u32;
  /** A bit for each step that it uses. */
  steps: u32;
}

export const NO_PLAN: u32 = u32.MAX_VALUE;

/** Writes a series and those next to it, and returns the address after them. */
function encodeSeries(first: Series | null, out: usize): usize {
  for (let next = first; next; next = changetype<Series>(next).next) {
    const series = changetype<Series>(next);
    if (series.step == Step.Planes) {
      out = encodePlanes(series.at, series.count, series.width, load<u8>(series.head), out);
    } else {
      memory.copy(out, series.head, series.headSize);
      memory.copy((out += series.headSize), series.more, series.moreSize);
      out = encodeSeries(series.part, out + series.moreSize);
    }
  }
  return out;
}

/** The writer is open at `out`. Returns the address after the payload. */
export function encodeFiltered(block: usize, size: u32, plan: Plan, out: usize): usize {
  writeBits(plan.width - 1, 3);
  writeBits(plan.lead, 3);
  writeGamma(plan.stated);
  out += closeWriter();
  memory.copy(out, block, plan.lead);
  memory.copy(out + plan.lead, block + plan.tail, size - plan.tail);
  return encodeSeries(plan.first, out + plan.lead + size - plan.tail);
}
