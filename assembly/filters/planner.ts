// A series is planned by trying the steps that might suit it, planning what each leaves, and keeping
// the cheapest. Steps come in three stages, and each may be skipped:
//
//   values     holes taken out, floats as integers, a common divisor, or a table (stages.ts)
//   geometry   the row or slice before; channels parted, each perhaps less another (stages.ts)
//              or, in format 3, a linear prediction from both (linear-plan.ts)
//   one line   a transform; and planes, or the gaps between the residuals that are not one value (line.ts)

import { MAX_DEPTH, Step } from "../steps/step";
import { Table } from "../steps/table";
import { Workspace } from "./plan";

/** A set of steps has a bit for each. It says which may be tried. */
export const VALUE_STEPS: u32 = (1 << Step.Divisor) | (1 << Step.Multiples) | (1 << Step.Table);
export const ALL_STEPS: u32 =
  VALUE_STEPS | (1 << Step.Above) | (1 << Step.Beside) | (1 << Step.Sparse);

/** How many times Sparse may nest in a line. The second serves clusters, and runs of runs. */
export const SPARSE_DEPTH: u32 = 2;

/** Multiples, Divisor or Table, Channels and either Above or Linear; and then Residuals and Sparse at each depth of a line. */
const DEEPEST: u32 = 4 + 2 * SPARSE_DEPTH;

if (DEEPEST > MAX_DEPTH) ERROR("a plan may nest more steps than the format allows");

/** What is known of the block being planned, and the memory for its plans. */
@unmanaged
export class Planner extends Workspace {
  channels: u32;
  /** The elements in a row and in a slice, or 0. */
  row: u32;
  slice: u32;
  /** False for a row that a search has found, which may be only the period of a signal. */
  isRowGiven: bool;
  /** The block's first element, and how many bytes of the run come before that. */
  first: usize;
  before: u32;
  /** The run's table. */
  kept: Table;
  /** Whether to find costs by coding, and not from samples. */
  isExact: bool;
  /** Whether to spend on a plan no more than on coding it: level 1. */
  isQuick: bool;
  /** A series of up to so many elements is coded to learn its cost. */
  shortSeries: u32;
}


@inline
export function allows(steps: u32, step: Step): bool {
  return (steps & (1 << step)) != 0;
}
