// The first two stages of planning, values and geometry. Each leads to the other, since every channel
// may try the steps for values by itself.

import { FLOATS, INTEGERS } from "../limits";
import { transpose } from "../steps/channels";
import { divide } from "../steps/divisor";
import { Scale, toMultiples } from "../steps/multiples";
import { MIN_ROW, subtractElements, unpredicted } from "../steps/predict";
import { Step } from "../steps/step";
import { suitsTable, Table, TABLE_SIZE, TableMode, toTable } from "../steps/table";
import { Division, findDivision } from "./division";
import { firstLike, likeliest, weightOf } from "./estimate";
import { beginSparse, planLine, planLineTo } from "./line";
import { planLinear, suitsGrid } from "./linear-plan";
import { Series } from "./plan";
import { allows, Planner, VALUE_STEPS } from "./planner";
import { Survey, surveyFloats } from "./scale";

const SURVEY: usize = memory.data(offsetof<Survey>(), 8);
const DIVISION: usize = memory.data(offsetof<Division>(), 8);

/** A shorter series cannot win back a step's parameters. */
const MIN_STEPPED: u32 = 32;

/** In a shorter one, a scale for each channel seldom wins back its own. */
const LONG_CHANNELS: u32 = 1024;

/** A shorter grid loses so much by its first row that it may do better as a signal. */
const LONG_GRID: u32 = 1 << 14;

function planBeside(
  planner: Planner,
  source: Series,
  other: u32,
  like: usize,
  steps: u32,
): Series | null {
  if (!planner.fits(1, source.size)) return null;
  const rest = planner.buffer(source.count, source.width);
  subtractElements(source.at, like, source.size, source.width, rest.at);
  return planner
    .begin(source, Step.Beside)
    .parameter(other, 1)
    .add(planLine(planner, rest, steps));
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
  for (let channel: u32 = 0; channel < channels; channel++) {
    const source = planner.channel(whole, parted, channels, channel);
    let best = planValues(planner, source, steps, kind, false);
    let other = allows(steps, Step.Beside) ? firstLike(channel, channels) : channel;
    let end = channel;
    if (planner.isQuick && other < channel)
      end = min((other = likeliest(source, whole, parted, channels, channel)) + 1, channel);
    for (; other < end; other++) {
      const mark = planner.top;
      const like = whole.channelAt(parted, channels, other);
      best = planner.better(best, planBeside(planner, source, other, like, steps), mark);
    }
    whole.add(best);
  }
  return whole;
}

function planParted(planner: Planner, source: Series, steps: u32, kind: u32): Series {
  const channels = planner.channels;
  if (channels == 1 || !planner.fits(1, source.size)) return planLine(planner, source, steps);
  const parted = planner.take(source.size);
  transpose(source.at, parted, source.count, source.width, channels, 0, false);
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

/** Returns the better of `best` and a linear prediction: as a grid if rows are alike, and as a signal unless the caller's grid is long and has won. */
function planPrediction(planner: Planner, source: Series, steps: u32, best: Series): Series {
  const channels = planner.channels;
  const row = planner.row;
  let mark = planner.top;
  if (row % channels == 0 && suitsGrid(source.count / channels, row / channels)) {
    const lower = planner.elements(
      source.at + row * source.width,
      source.count - row,
      source.width,
    );
    const own = weightOf(lower, lower.at - channels * source.width);
    if (weightOf(lower, source.at) < own + (planner.isRowGiven ? own / 8 : own / 32)) {
      const grid = planner.better(
        best,
        planLinear(planner, source, channels, row / channels, steps),
        mark,
      );
      if (planner.isRowGiven && source.count >= LONG_GRID && grid.cost < best.cost - best.cost / 64)
        return grid;
      best = grid;
      mark = planner.top;
    }
  }
  return planner.better(best, planLinear(planner, source, channels, 0, steps), mark);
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
  if (allows(steps, Step.Linear) && kind != FLOATS && best.cost > source.count / 8)
    best = planPrediction(planner, source, steps, best);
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
  source.kind = kind;
  let scaled: Series | null = null;
  let holed: Series | null = null;
  let inChannels = steps;
  if (allows(steps, Step.Multiples) && source.width >= 4 && kind != INTEGERS) {
    const survey = changetype<Survey>(SURVEY);
    surveyFloats(source, planner.isQuick, survey);
    // The record is read first, because planning Multiples surveys other series into it.
    const fill = survey.fill;
    const hasFill = survey.hasFill && allows(steps, Step.Sparse);
    if (survey.hasScale) {
      // A scale of a channel's own is only a divisor of its multiples, unless it would save corrections.
      if (planner.isQuick)
        inChannels =
          survey.isExact || source.count < LONG_CHANNELS
            ? 0
            : (1 << Step.Multiples) | (steps & (1 << Step.Sparse));
      scaled = planMultiples(planner, source, survey, steps, isShaped);
      kind = FLOATS;
    }
    if (hasFill) holed = planHoles(planner, source, fill, steps, kind);
  }
  let best = planGeometry(planner, source, inChannels, kind, isShaped);
  best = planner.better(best, scaled, planner.top);
  best = planner.better(best, holed, planner.top);
  let mark: usize;
  if (allows(steps, Step.Divisor) && kind != FLOATS) {
    mark = planner.top;
    best = planner.better(best, planDivisor(planner, source, steps, isShaped), mark);
  }
  if (
    allows(steps, Step.Table) &&
    (!planner.isQuick || suitsTable(source.at, source.count, source.width))
  ) {
    mark = planner.top;
    best = planner.better(best, planTable(planner, source, steps, kind, isShaped), mark);
  }
  return best;
}
