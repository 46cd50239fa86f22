// Finds the best plan for a block: first its layout, from what the caller said of it and what a
// sample shows, and then its steps.

import { AUTO_BLOCK, MAX_BLOCK } from "../../src/contract/constants";
import { MAX_SERIES } from "../limits";
import { transpose } from "../steps/channels";
import { Step } from "../steps/step";
import { COLUMNS_SIZE, findLead, findRecord, measureColumns, MIN_DETECTED } from "./detect";
import { NO_PLAN, Plan } from "./encode";
import { Hints, ROW_SEARCH_PERIOD, TRIAL_PERIOD } from "./hints";
import { Series } from "./plan";
import { ALL_STEPS, allows, Planner } from "./planner";
import { findRow } from "./row";
import { planChannels, planValues } from "./stages";

/** A short series' sample understates what it costs by up to so many bytes. */
const SERIES_MARGIN: u32 = 12;

/** At level 2, a linear prediction that has yet to win in a run is tried on one block in so many. */
const LINEAR_PERIOD: u32 = TRIAL_PERIOD / 4;

/** In a shorter block, even channels that are real may not be worth their tables. */
const SURE_OF_RECORD: u32 = 3072;

/**
 * Coding so many elements takes little longer than sampling them in full, or the second number than a quick look. Level 1 also
 * codes a series that is a very small share of its block.
 */
const SHORT_SERIES: u32 = 2048;
const VERY_SHORT_SERIES: u32 = 96;

const FIRST_PLAN: usize = memory.data(offsetof<Plan>(), 4);
const SECOND_PLAN: usize = memory.data(offsetof<Plan>(), 4);

const PLANNER: usize = memory.data(offsetof<Planner>(), 4);
const COLUMNS: usize = memory.data(COLUMNS_SIZE, 4);

/** A block, and where its plans are made. */
@unmanaged
class Choice {
  history: usize;
  block: usize;
  size: u32;
  /** The bytes in a row and in a slice, or 0. Only a plan with steps looks at them. */
  rowSize: u32;
  sliceSize: u32;
  hints: Hints;
  planner: Planner;
  scratch: usize;
  /** Where the next layout is planned, while the best so far is kept. */
  spare: Plan;
}

const CHOICE: usize = memory.data(offsetof<Choice>(), 4);

/** Plans the series of a layout with these steps, in an empty workspace. */
function planLayout(choice: Choice, plan: Plan, steps: u32): void {
  const planner = choice.planner;
  const first = choice.block + plan.lead;
  planner.top = choice.scratch;
  planner.channels = plan.channels;
  planner.row = choice.rowSize % plan.width ? 0 : choice.rowSize / plan.width;
  planner.slice = choice.sliceSize % plan.width ? 0 : choice.sliceSize / plan.width;
  planner.first = first;
  planner.before = <u32>(first - choice.history);
  const whole = planner.elements(first, plan.count, plan.seriesWidth);
  let series: Series;
  if (plan.width != 3 && plan.channels <= MAX_SERIES && (steps || plan.channels == 1)) {
    series = plan.first = planValues(planner, whole, steps, choice.hints.kind, true);
    plan.stated = 1;
  } else {
    const parted = planner.take(whole.size);
    transpose(first, parted, plan.count, plan.width, plan.channels, 0, false);
    series = planChannels(planner, whole, parted, plan.series, steps, choice.hints.kind);
    plan.first = changetype<Series>(series.part);
    plan.stated = plan.channels;
  }
  plan.cost = series.cost + choice.size - plan.count * plan.width;
  plan.steps = series.steps;
}

/** Returns the better of `best` and this layout, with no steps. Samples are noisy, so that must be clearly better. */
function consider(choice: Choice, best: Plan, lead: u32, width: u32, channels: u32): Plan {
  const plan = choice.spare;
  if (!plan.set(choice.size, lead, width, channels)) return best;
  planLayout(choice, plan, 0);
  if (plan.cost + SERIES_MARGIN * channels >= best.cost - best.cost / 64) return best;
  choice.spare = best;
  return plan;
}

/** Sets a layout that has no rival, and so needs no cost yet. */
function impose(choice: Choice, plan: Plan, lead: u32, width: u32, channels: u32): Plan {
  if (plan.set(choice.size, lead, width, channels) || plan.set(choice.size, lead, width, 1))
    plan.cost = 0;
  return plan;
}

/** Considers the ways to cut records of `record` bytes into elements. */
function considerRecords(choice: Choice, best: Plan, lead: u32, record: u32): Plan {
  const hints = choice.hints;
  const isKnown = hints.width > 0;
  if (!isKnown) measureColumns(choice.block, choice.size, record, COLUMNS);
  if (record == hints.lastRecord) {
    const first = isKnown ? lead : findLead(COLUMNS, record, hints.lastWidth);
    return impose(choice, best, first, hints.lastWidth, hints.lastChannels);
  }
  for (let width: u32 = 8; width > 0; width -= width > 4 ? 4 : 1) {
    if (record % width || (isKnown && width != hints.width)) continue;
    const first = isKnown ? lead : findLead(COLUMNS, record, width);
    const channels = record / width;
    // A wave or a steady slope in one channel can pass for several.
    best = consider(choice, best, first, width, 1);
    if (channels > 1 && channels <= MAX_SERIES)
      best = consider(choice, best, first, width, channels);
  }
  if (best.cost == NO_PLAN) return best;
  // At about a bit an element the series is sparse, and its rough cost tells nothing.
  const mayBeParted = record == best.width && (isKnown || record > 1) && best.cost > best.count / 6;
  // And channels that are much alike, as in stereo or points in space, pass for one.
  for (let channels: u32 = 2; channels <= 3 && mayBeParted; channels++) {
    best = consider(choice, best, best.lead, best.width, channels);
  }
  hints.lastRecord = record;
  hints.lastWidth = best.width;
  hints.lastChannels = best.channels;
  return best;
}

function chooseLayout(choice: Choice, lead: u32): Plan {
  const hints = choice.hints;
  const width = hints.width;
  let best = changetype<Plan>(FIRST_PLAN);
  best.cost = NO_PLAN;
  choice.spare = changetype<Plan>(SECOND_PLAN);
  if (choice.size >= MIN_DETECTED && (width == 0 || hints.channels == 0)) {
    const record = max(findRecord(choice.block, choice.size, width), width);
    if (record) best = considerRecords(choice, best, lead, record);
  } else if (width > 0) {
    return impose(choice, best, lead, width, max<u32>(hints.channels, 1));
  }
  if (width > 0 || hints.channels == 0) return best;
  if (best.cost == 0) planLayout(choice, best, 0);
  return consider(choice, best, 0, 1, hints.channels);
}

/** Plans with all steps, or with those that have won before. */
function chooseSteps(choice: Choice, plan: Plan): void {
  const hints = choice.hints;
  const planner = choice.planner;
  const first = choice.block + plan.lead;
  // The caller counts in its own elements, which for plain bytes may not be the ones found.
  const unit = max<u32>(hints.width, 1);
  choice.rowSize = hints.row * unit;
  choice.sliceSize = hints.slice * unit;
  planner.isRowGiven = hints.row > 0;
  if (hints.level > 1 && hints.row == 0 && plan.width != 3 && plan.channels <= MAX_SERIES) {
    if (hints.sinceRowSearch++ >= ROW_SEARCH_PERIOD || hints.lastRow % plan.channels) {
      hints.lastRow = findRow(planner.elements(first, plan.count, plan.width), plan.channels);
      hints.sinceRowSearch = 1;
    }
    choice.rowSize = hints.lastRow * plan.width;
  }
  if (hints.level == 1 && hints.sinceTrial++ < TRIAL_PERIOD) {
    planLayout(choice, plan, (hints.lastSteps & ALL_STEPS) | (1 << Step.Sparse));
    // A rise in the cost is a sign that the data has changed its kind, unless it is still very low.
    const rate = <u32>((<u64>plan.cost * AUTO_BLOCK) / choice.size);
    if (rate <= max(hints.lastRate + hints.lastRate / 4, AUTO_BLOCK / 16)) return;
  }
  if (hints.level > 1) {
    const isDue =
      hints.level == 3 ||
      allows(hints.lastSteps, Step.Linear) ||
      hints.sinceTrial++ % LINEAR_PERIOD == 0;
    planLayout(choice, plan, ALL_STEPS | ((<u32>(hints.version > 2 && isDue)) << Step.Linear));
    hints.lastSteps |= plan.steps;
    return;
  }
  planLayout(choice, plan, ALL_STEPS);
  hints.sinceTrial = 1;
  hints.lastSteps |= plan.steps;
  hints.lastRate = <u32>((<u64>plan.cost * AUTO_BLOCK) / choice.size);
}

/** A rival of a plan differs from it in these ways: it has only the element and channels that the caller gave, or it takes the quick look of level 1 and no row that was only found. */
const AS_GIVEN: u32 = 1;
const QUICK: u32 = 2;

function planRival(choice: Choice, plan: Plan, rival: u32, steps: u32): Plan {
  const planner = choice.planner;
  const rowSize = choice.rowSize;
  planner.isQuick = (rival & QUICK) != 0;
  if (planner.isQuick && !planner.isRowGiven) choice.rowSize = 0;
  if (rival & AS_GIVEN) plan = choice.spare;
  planLayout(choice, plan, steps);
  planner.isQuick = false;
  choice.rowSize = rowSize;
  return plan;
}

/** Plans with exact costs, in several ways, a block of which so little is left that a sample may well have misled. */
function planAgain(choice: Choice, plan: Plan): Plan {
  const hints = choice.hints;
  const steps = ALL_STEPS | plan.steps;
  const width = max<u32>(hints.width, 1);
  const channels = max<u32>(hints.channels, 1);
  const wasFound =
    (plan.width != width || plan.channels != channels) &&
    choice.spare.set(choice.size, hints.width ? plan.lead : 0, width, channels);
  choice.planner.isExact = true;
  let best: u32 = 0;
  let least = NO_PLAN;
  for (let rival = (AS_GIVEN | QUICK) + 1; rival-- > 0;) {
    if (rival & AS_GIVEN && !wasFound) continue;
    const cost = planRival(choice, plan, rival, steps).cost;
    if (cost > least) continue;
    least = cost;
    best = rival;
  }
  // The plans share one workspace, which holds only the last.
  return best ? planRival(choice, plan, best, steps) : plan;
}

function planBlock(choice: Choice, lead: u32): Plan {
  const hints = choice.hints;
  const planner = choice.planner;
  planner.top = choice.scratch;
  planner.isExact = false;
  const plan = chooseLayout(choice, lead);
  if (plan.cost == NO_PLAN) return plan;
  // Plain bytes are often no array at all, and matching will win. They get exact costs only if a plan gains much.
  planner.isExact = hints.level == 3 && hints.width > 0;
  if (hints.version == 1) {
    planLayout(choice, plan, 0);
    return plan;
  }
  chooseSteps(choice, plan);
  const isLittleLeft = hints.level == 3 && plan.cost < choice.size / 16;
  return isLittleLeft ? planAgain(choice, plan) : plan;
}

/** Whether the bytes fail to bear out the channels of the caller's shape, or are too few to. Above level 1 there is time to find out. */
function doubtsChannels(choice: Choice): bool {
  const hints = choice.hints;
  if (!hints.hasShape || hints.width == 0 || hints.channels - 1 >= MAX_SERIES) return false;
  if (hints.level > 1 || choice.size < SURE_OF_RECORD) return true;
  return (
    max(findRecord(choice.block, choice.size, hints.width), hints.width) !=
    hints.width * hints.channels
  );
}

/**
 * Plans the first block of a run both with the caller's channels and with those that show. A short last dimension may be the
 * row of a tile, or mean nothing. The run goes on without it if that is clearly better.
 */
function planBothWays(choice: Choice, lead: u32): Plan {
  const hints = choice.hints;
  const channels = hints.channels;
  const row = hints.row;
  const slice = hints.slice;
  hints.reshape(0, 0, 0);
  const found = chooseLayout(choice, lead).channels;
  const tileRow = found == 1 && channels > 4 ? channels : 0;
  let cost = NO_PLAN;
  if (found != channels || (hints.level > 1 && choice.size < SURE_OF_RECORD)) {
    hints.reshape(<u32>(tileRow > 0), tileRow, tileRow ? row : 0);
    cost = planBlock(choice, lead).cost;
  }
  hints.reshape(channels, row, slice);
  const plan = planBlock(choice, lead);
  if (plan.cost <= cost) return plan;
  // A blank or a short block says little of those to come.
  const isClear = plan.cost - cost > max(choice.size / 64, SURE_OF_RECORD / 4);
  hints.reshape(<u32>(tileRow > 0), tileRow, tileRow ? row : 0);
  const better = planBlock(choice, lead);
  if (!isClear) hints.reshape(channels, row, slice);
  return better;
}

/**
 * The best plan for a block, whose cost may be NO_PLAN. The run starts at `history`. If the element is
 * known, the first starts after `lead` bytes. The plan lies in `scratch`, which has MAX_BLOCK bytes.
 */
export function choosePlan(
  history: usize,
  block: usize,
  size: u32,
  lead: u32,
  hints: Hints,
  scratch: usize,
): Plan {
  const choice = changetype<Choice>(CHOICE);
  const planner = changetype<Planner>(PLANNER);
  choice.history = history;
  choice.block = block;
  choice.size = size;
  choice.hints = hints;
  choice.planner = planner;
  choice.scratch = scratch;
  planner.end = scratch + MAX_BLOCK;
  planner.kept = hints.kept;
  planner.isExact = false;
  planner.isQuick = hints.level == 1;
  planner.shortSeries = planner.isQuick ? max(VERY_SHORT_SERIES, size / 128) : SHORT_SERIES;
  return block == history && size >= lead + hints.width && doubtsChannels(choice)
    ? planBothWays(choice, lead)
    : planBlock(choice, lead);
}
