// The first two stages of planning, values and geometry. Each leads to the other, since every channel
// may try the steps for values by itself.

import { FLOATS, INTEGERS } from "../limits";
import { lengthOf, transpose } from "../steps/channels";
import { divide } from "../steps/divisor";
import { Scale, toMultiples } from "../steps/multiples";
import { MIN_ROW, subtractElements, unpredicted } from "../steps/predict";
import { Step } from "../steps/step";
import { Table, TABLE_SIZE, TableMode, toTable } from "../steps/table";
import { Division, findDivision } from "./division";
import { beginSparse, planLine, planLineTo } from "./line";
import { Series } from "./plan";
import { allows, Planner, VALUE_STEPS } from "./planner";
import { Survey, surveyFloats } from "./scale";

const SURVEY: usize = memory.data(offsetof<Survey>(), 8);
const DIVISION: usize = memory.data(offsetof<Division>(), 8);

/** A shorter series cannot win back a step's parameters. */
const MIN_STEPPED: u32 = 32;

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
    let best = planValues(planner, source, steps, kind, false);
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
          .parameter(other, 1)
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
    planner.begin(source, Step.Channels).parameter(channels, 1),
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
    .parameter(row, 3)
    .add(planParted(planner, rest, steps & ~VALUE_STEPS, INTEGERS));
}

/** The second stage. `steps` has value steps only if each channel may try them for itself. */
function planGeometry(
  planner: Planner,
  source: Series,
  steps: u32,
  kind: u32,
  isShaped: bool,
): Series {
  if (!isShaped) return planLine(planner, source, steps);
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

function planMultiples(
  planner: Planner,
  source: Series,
  scale: Scale,
  steps: u32,
  isShaped: bool,
): Series | null {
  if (!planner.fits(2, source.size)) return null;
  const plan = planner.begin(source, Step.Multiples);
  plan
    .parameter(reinterpret<u64>(scale.step), 8)
    .parameter(reinterpret<u64>(scale.base), 8)
    .parameter(reinterpret<u64>(scale.divisor), 8);
  const ks = planner.buffer(source.count, source.width);
  const corrections = planner.buffer(source.count, source.width);
  toMultiples(source.at, source.size, source.width, scale, ks.at, corrections.at);
  plan.add(planValues(planner, ks, steps & ~(1 << Step.Table), INTEGERS, isShaped));
  return plan.add(planLineTo(planner, corrections, 1, false));
}

function planDivisor(planner: Planner, source: Series, steps: u32, isShaped: bool): Series | null {
  const division = changetype<Division>(DIVISION);
  if (!planner.fits(1, source.size) || !findDivision(source, division)) return null;
  const width = source.width;
  const twos = <u32>ctz(division.divisor);
  const odd = division.divisor >> twos;
  const quotients = planner.buffer(source.count, width);
  divide(source.at, source.size, width, division.base, odd, twos, quotients.at);
  const plan = planner
    .begin(source, Step.Divisor)
    .parameter(division.base, width)
    .parameter(odd, width)
    .parameter(twos, 1);
  return plan.add(planGeometry(planner, quotients, steps & ~VALUE_STEPS, INTEGERS, isShaped));
}

function planTable(
  planner: Planner,
  source: Series,
  steps: u32,
  kind: u32,
  isShaped: bool,
): Series | null {
  if (!planner.fits(2, source.size + TABLE_SIZE)) return null;
  const count = source.count;
  const width = source.width;
  const table = changetype<Table>(planner.take(TABLE_SIZE));
  const indices = planner.buffer(count, sizeof<u16>());
  const isWhole = source.at == planner.first && isShaped;
  const plan = planner.begin(source, Step.Table);
  if (
    isWhole &&
    planner.kept.width == width &&
    toTable(source.at, count, width, false, planner.kept, 0, table, indices.at)
  ) {
    plan.parameter(TableMode.Kept, 1);
  } else {
    // Among 16-bit values, more than these lie too close for indices to gain anything.
    const most = width == 2 ? min<u32>(count / 3, 1 << 12) : count / 3;
    if (!toTable(source.at, count, width, kind == FLOATS, null, most, table, indices.at))
      return null;
    plan.parameter(isWhole ? TableMode.Keep : TableMode.Own, 1).parameter(table.count, 2);
    const values = planValues(
      planner,
      planner.elements(table.values, table.count, width),
      1 << Step.Multiples,
      kind,
      false,
    );
    plan.add(values);
    if (isWhole) plan.table = table;
  }
  indices.width = table.indexWidth;
  return plan.add(planGeometry(planner, indices, steps & ~VALUE_STEPS, INTEGERS, isShaped));
}

/** Plans floats whose missing values are marked by `fill`, such as NaN. The others lose their shape. */
function planHoles(
  planner: Planner,
  source: Series,
  fill: u64,
  steps: u32,
  kind: u32,
): Series | null {
  const plan = beginSparse(planner, source, fill, source.count);
  if (!plan) return null;
  const gaps = plan.takeParts();
  if (!gaps) return plan;
  steps &= ~((1 << Step.Sparse) | (1 << Step.Table));
  plan.add(planLine(planner, gaps, steps));
  return plan.add(planValues(planner, changetype<Series>(gaps.next), steps, kind, false));
}

/**
 * The first stage. `steps` are those that it and the later stages may try. A series `isShaped` if it
 * has an element for each of the block's, and so has the block's channels and rows.
 */
export function planValues(
  planner: Planner,
  source: Series,
  steps: u32,
  kind: u32,
  isShaped: bool,
): Series {
  if (source.count < MIN_STEPPED || source.width == 1) steps &= ~VALUE_STEPS;
  let best = planGeometry(planner, source, steps, kind, isShaped);
  let mark = planner.top;
  if (allows(steps, Step.Multiples) && source.width >= 4 && kind != INTEGERS) {
    const survey = changetype<Survey>(SURVEY);
    surveyFloats(source, survey);
    // The record is read first, because planning Multiples surveys other series into it.
    const fill = survey.fill;
    const hasFill = survey.hasFill && allows(steps, Step.Sparse);
    if (survey.hasScale) {
      best = planner.better(best, planMultiples(planner, source, survey, steps, isShaped), mark);
      kind = FLOATS;
    }
    if (hasFill) {
      mark = planner.top;
      best = planner.better(best, planHoles(planner, source, fill, steps, kind), mark);
    }
  }
  if (allows(steps, Step.Divisor) && kind != FLOATS) {
    mark = planner.top;
    best = planner.better(best, planDivisor(planner, source, steps, isShaped), mark);
  }
  if (allows(steps, Step.Table)) {
    mark = planner.top;
    best = planner.better(best, planTable(planner, source, steps, kind, isShaped), mark);
  }
  return best;
}
