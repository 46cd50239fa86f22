// Plans a series: tries the steps that might suit it, plans what each leaves, and keeps the cheapest.
//
// Steps come in three stages, and each may be skipped:
//
//   values     holes taken out, floats as integers, a common divisor, or a table
//   geometry   the row or slice before; channels parted, each perhaps less another
//   one line   a transform; and planes, or the gaps between the residuals that are not one value

import { FLOATS, INTEGERS } from "../../src/constants";
import { lengthOf, transpose } from "../steps/channels";
import { divide } from "../steps/divisor";
import { Scale, toMultiples } from "../steps/multiples";
import { MIN_ROW, subtractElements, unpredicted } from "../steps/predict";
import { GAP_WIDTH, MAX_VALUES, toSparse } from "../steps/sparse";
import { MAX_DEPTH, Step } from "../steps/step";
import { Table, TABLE_SIZE, TableMode, toTable } from "../steps/table";
import { BUFFER_SIZE } from "./buffers";
import { Estimate, estimateSeries } from "./estimate";
import { Series, Workspace } from "./plan";
import { encodePlanes } from "./planes-encode";
import { Survey, surveyFloats } from "./scale";
import { Division, findDivision } from "./division";
import { toResiduals, Transform } from "./transform";

/** A set of steps has a bit for each. */
const VALUE_STEPS: u32 = (1 << Step.Divisor) | (1 << Step.Multiples) | (1 << Step.Table);
export const ALL_STEPS: u32 =
  VALUE_STEPS | (1 << Step.Above) | (1 << Step.Beside) | (1 << Step.Sparse);

/** Not a step: in a set, it stands for all that the block's shape makes possible. */
export const SHAPED: u32 = 1 << Step.Channels;

/** The set for what lies under one Sparse. It may have another, for clusters and for runs of runs. */
const ONE_MORE_SPARSE: u32 = (1 << Step.Sparse) | (1 << Step.Residuals);

/** The set for what lies under that. It differs from the empty set, with which layouts are compared. */
const ONLY_PLANES: u32 = 1 << Step.Planes;

/** The steps that add no depth: Beside does not count, and Table stands in for the other value steps. */
const SHALLOW: u32 = (1 << Step.Beside) | (1 << Step.Table);

/** The deepest plan has each of the others once, but those of the last stage twice. */
const DEEPEST: u32 =
  popcnt<u32>((ALL_STEPS | SHAPED) & ~(SHALLOW | ONE_MORE_SPARSE)) +
  2 * popcnt<u32>(ONE_MORE_SPARSE);

if (DEEPEST > MAX_DEPTH) ERROR("a plan may nest more steps than the format allows");

/** What is known of the block being planned, and the memory for its plans. */
@unmanaged
export class Planner extends Workspace {
  channels: u32;
  /** The elements in a row and in a slice, or 0. */
  row: u32;
  slice: u32;
  /** The block's first element, and how many bytes of the run come before that. */
  first: usize;
  before: u32;
  /** The run's table. */
  kept: Table;
  /** Whether to find costs by coding, and not from samples. */
  isExact: bool;
}

const ESTIMATE: usize = memory.data(offsetof<Estimate>(), 8);
const SURVEY: usize = memory.data(offsetof<Survey>(), 8);
const DIVISION: usize = memory.data(offsetof<Division>(), 8);

/** Where a series is coded to learn its cost. Its chunks and tables can add a little to its size. */
const TRIAL: usize = memory.data(BUFFER_SIZE + BUFFER_SIZE / 8, 16);

/** A shorter series cannot win back a step's parameters. */
const MIN_STEPPED: u32 = 32;

/** Coding so many elements takes little longer than sampling them. */
const SHORT_SERIES: u32 = 2048;

/** Shares of the fill, in 256ths of the elements. */
const SPARSE: u32 = 128;
const VERY_SPARSE: u32 = 240;


@inline
function allows(steps: u32, step: Step): bool {
  return (steps & (1 << step)) != 0;
}

function exactCost(source: Series, transform: Transform): u32 {
  return <u32>(encodePlanes(source.at, source.count, source.width, transform, TRIAL) - TRIAL);
}

/** The series without its fill, or null if more than `most` elements remain. */
function planSparse(
  planner: Planner,
  source: Series,
  fill: u64,
  most: u32,
  steps: u32,
  kind: u32,
): Series | null {
  most = min(most, MAX_VALUES);
  if (!planner.fits(2, source.size + 2 * most)) return null;
  const gaps = planner.buffer(most + 24, GAP_WIDTH);
  const values = planner.buffer(most + 24, source.width);
  const count = toSparse(source.at, source.size, source.width, fill, most, gaps.at, values.at);
  if (count > most) return null;
  const plan = planner.begin(source, Step.Sparse).say(fill, source.width).say(count, 3);
  if (count == 0) return plan;
  gaps.count = values.count = count;
  // Values that come in clusters leave gaps that are sparse themselves.
  return plan.add(planLine(planner, gaps, steps)).add(planValues(planner, values, steps, kind));
}

/** The last stage. */
function planLine(planner: Planner, source: Series, steps: u32): Series {
  const estimate = changetype<Estimate>(ESTIMATE);
  // A smaller sample understates the cost, so layouts, which are compared without steps, all get a full one.
  estimateSeries(source, steps != 0 && planner.channels > 2 && !planner.isExact, estimate);
  const planes = planner.begin(source, Step.Planes);
  let transform = estimate.transform;
  planes.cost = estimate.cost;
  const isSparse = allows(steps, Step.Sparse) && estimate.fillShare >= SPARSE;
  // A sample misses the tables that make up much of a short series' cost.
  if (planner.isExact || (steps != 0 && source.count <= SHORT_SERIES && planner.channels < 3)) {
    planes.cost = exactCost(source, transform);
    const cost = exactCost(source, estimate.runnerUp);
    if (cost < planes.cost) transform = estimate.runnerUp;
    planes.cost = min(planes.cost, cost);
  }
  store<u8>(planes.head, transform);
  // And it misses the few groups that make up the cost of a very sparse one, whose planes cannot win.
  if (
    isSparse &&
    estimate.fillShare >= VERY_SPARSE &&
    !planner.isExact &&
    source.count > SHORT_SERIES
  )
    planes.cost += source.count / 8;
  if (!isSparse || !planner.fits(1, source.size)) return planes;

  const mark = planner.top;
  let residuals = source;
  let outer: Series | null = null;
  if (estimate.sparseTransform != Transform.Raw) {
    residuals = planner.buffer(source.count, source.width);
    toResiduals(source.at, source.size, source.width, estimate.sparseTransform, 0, residuals.at);
    outer = planner.begin(source, Step.Residuals).say(estimate.sparseTransform, 1);
  }
  const inner = steps == ONE_MORE_SPARSE ? ONLY_PLANES : ONE_MORE_SPARSE;
  const sparse = planSparse(
    planner,
    residuals,
    estimate.fill,
    (source.count * 5) / 8,
    inner,
    INTEGERS,
  );
  return planner.better(planes, outer && sparse ? outer.add(sparse) : sparse, mark);
}

/** Plans each of so many series that lie end to end, and adds them to `whole`. */
export function planChannels(
  planner: Planner,
  whole: Series,
  parted: usize,
  channels: u32,
  steps: u32,
  kind: u32,
): Series {
  const width = whole.width;
  for (let channel: u32 = 0, at = parted; channel < channels; channel++) {
    const source = planner.elements(at, lengthOf(channel, channels, whole.count), width);
    let best = planValues(planner, source, steps, kind);
    // Pixels and stereo have few channels. Among more, a column is seldom like any but the last.
    let other: u32 = channels <= 4 || channel == 0 ? 0 : channel - 1;
    for (; allows(steps, Step.Beside) && other < channel && planner.fits(1, source.size); other++) {
      const mark = planner.top;
      const rest = planner.buffer(source.count, width);
      const like =
        parted + (other * (whole.count / channels) + min(other, whole.count % channels)) * width;
      subtractElements(at, like, source.size, width, rest.at);
      best = planner.better(
        best,
        planner
          .begin(source, Step.Beside)
          .say(other, 1)
          .add(planLine(planner, rest, steps)),
        mark,
      );
    }
    whole.add(best);
    at += source.size;
  }
  return whole;
}

function planParted(planner: Planner, source: Series, steps: u32, kind: u32): Series {
  const channels = planner.channels;
  if (channels == 1 || !planner.fits(1, source.size)) return planLine(planner, source, steps);
  const parted = planner.take(source.size);
  transpose(source.at, parted, source.count, source.width, channels, false);
  return planChannels(
    planner,
    planner.begin(source, Step.Channels).say(channels, 1),
    parted,
    channels,
    steps,
    kind,
  );
}

function planAbove(planner: Planner, source: Series, row: u32, steps: u32): Series | null {
  const size = row * source.width;
  const skipped = unpredicted(size, source.at == planner.first ? planner.before : 0);
  if (size < MIN_ROW || skipped > source.size / 2 || !planner.fits(1, source.size)) return null;
  const rest = planner.buffer(source.count, source.width);
  memory.copy(rest.at, source.at, skipped);
  subtractElements(
    source.at + skipped,
    source.at + skipped - size,
    source.size - skipped,
    source.width,
    rest.at + skipped,
  );
  return planner
    .begin(source, Step.Above)
    .say(row, 3)
    .add(planParted(planner, rest, steps & ~VALUE_STEPS, INTEGERS));
}

/** The second stage. `steps` has value steps only if each channel may try them for itself. */
function planGeometry(planner: Planner, source: Series, steps: u32, kind: u32): Series {
  if (!(steps & SHAPED)) return planLine(planner, source, steps);
  steps &= ~SHAPED;
  let best = planParted(planner, source, steps, kind);
  for (let i: u32 = 0; i < 2 && allows(steps, Step.Above); i++) {
    const mark = planner.top;
    best = planner.better(
      best,
      planAbove(planner, source, i ? planner.slice : planner.row, steps),
      mark,
    );
  }
  return best;
}

function planMultiples(planner: Planner, source: Series, scale: Scale, steps: u32): Series | null {
  if (!planner.fits(2, source.size)) return null;
  const plan = planner.begin(source, Step.Multiples);
  plan
    .say(reinterpret<u64>(scale.step), 8)
    .say(reinterpret<u64>(scale.base), 8)
    .say(reinterpret<u64>(scale.divisor), 8);
  const ks = planner.buffer(source.count, source.width);
  const corrections = planner.buffer(source.count, source.width);
  toMultiples(source.at, source.size, source.width, scale, ks.at, corrections.at);
  plan.add(planValues(planner, ks, steps & ~(1 << Step.Table), INTEGERS));
  return plan.add(planLine(planner, corrections, ONE_MORE_SPARSE));
}

function planDivisor(planner: Planner, source: Series, steps: u32): Series | null {
  const division = changetype<Division>(DIVISION);
  if (!planner.fits(1, source.size) || !findDivision(source, division)) return null;
  const width = source.width;
  const twos = <u32>ctz(division.divisor);
  const odd = division.divisor >> twos;
  const quotients = planner.buffer(source.count, width);
  divide(source.at, source.size, width, division.base, odd, twos, quotients.at);
  const plan = planner
    .begin(source, Step.Divisor)
    .say(division.base, width)
    .say(odd, width)
    .say(twos, 1);
  return plan.add(planGeometry(planner, quotients, steps & ~VALUE_STEPS, INTEGERS));
}

function planTable(planner: Planner, source: Series, steps: u32, kind: u32): Series | null {
  if (!planner.fits(2, source.size + TABLE_SIZE)) return null;
  const count = source.count;
  const width = source.width;
  const table = changetype<Table>(planner.take(TABLE_SIZE));
  const indices = planner.buffer(count, sizeof<u16>());
  const isWhole = source.at == planner.first && (steps & SHAPED) != 0;
  const plan = planner.begin(source, Step.Table);
  if (
    isWhole &&
    planner.kept.width == width &&
    toTable(source.at, count, width, false, planner.kept, 0, table, indices.at)
  ) {
    plan.say(TableMode.Kept, 1);
  } else {
    // Among 16-bit values, more than these lie too close for indices to gain anything.
    const most = width == 2 ? min<u32>(count / 3, 1 << 12) : count / 3;
    if (!toTable(source.at, count, width, kind == FLOATS, null, most, table, indices.at))
      return null;
    plan.say(isWhole ? TableMode.Keep : TableMode.Own, 1).say(table.count, 2);
    const values = planValues(
      planner,
      planner.elements(table.values, table.count, width),
      1 << Step.Multiples,
      kind,
    );
    plan.add(values);
    if (isWhole) plan.table = table;
  }
  indices.width = table.indexWidth;
  return plan.add(planGeometry(planner, indices, steps & ~VALUE_STEPS, INTEGERS));
}

/** The first stage. `steps` are those that it and the later stages may try. */
export function planValues(planner: Planner, source: Series, steps: u32, kind: u32): Series {
  if (source.count < MIN_STEPPED || source.width == 1) steps &= ~VALUE_STEPS;
  let best = planGeometry(planner, source, steps, kind);
  let mark = planner.top;
  if (allows(steps, Step.Multiples) && source.width >= 4 && kind != INTEGERS) {
    const survey = changetype<Survey>(SURVEY);
    surveyFloats(source, survey);
    // Planning the one may survey other series.
    const fill = survey.fill;
    const hasFill = survey.hasFill && allows(steps, Step.Sparse);
    if (survey.hasScale) {
      best = planner.better(best, planMultiples(planner, source, survey, steps), mark);
      kind = FLOATS;
    }
    if (hasFill) {
      mark = planner.top;
      const rest = steps & ~(SHAPED | (1 << Step.Sparse) | (1 << Step.Table));
      best = planner.better(
        best,
        planSparse(planner, source, fill, source.count, rest, kind),
        mark,
      );
    }
  }
  if (allows(steps, Step.Divisor) && kind != FLOATS) {
    mark = planner.top;
    best = planner.better(best, planDivisor(planner, source, steps), mark);
  }
  if (allows(steps, Step.Table)) {
    mark = planner.top;
    best = planner.better(best, planTable(planner, source, steps, kind), mark);
  }
  return best;
}
