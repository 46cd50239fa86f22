// Chooses the steps for a block whose layout is known. What has won earlier in the run decides which are tried.

import { AUTO_BLOCK } from "../../src/contract/constants";
import { MAX_SERIES } from "../limits";
import { Step } from "../steps/step";
import { Choice, planLayout } from "./choice";
import { NO_PLAN, Plan } from "./encode";
import { ROW_SEARCH_PERIOD, TRIAL_PERIOD } from "./hints";
import { ALL_STEPS, allows } from "./planner";
import { findRow } from "./row";

/** At level 2, a linear prediction that has yet to win in a run is tried on one block in so many. */
const LINEAR_PERIOD: u32 = TRIAL_PERIOD / 4;

/** Takes the rows and slices that the caller gave or, above level 1, looks for rows. */
function settleRows(choice: Choice, plan: Plan): void {
  const hints = choice.hints;
  // The caller counts in its own elements, which for plain bytes may not be the ones found.
  const unit = max<u32>(hints.width, 1);
  choice.rowSize = hints.row * unit;
  choice.sliceSize = hints.slice * unit;
  choice.planner.isRowGiven = hints.row > 0;
  if (hints.level == 1 || hints.row > 0 || plan.width == 3 || plan.channels > MAX_SERIES) return;
  if (hints.sinceRowSearch++ >= ROW_SEARCH_PERIOD || hints.lastRow % plan.channels) {
    const elements = choice.planner.elements(choice.block + plan.lead, plan.count, plan.width);
    hints.lastRow = findRow(elements, plan.channels);
    hints.sinceRowSearch = 1;
  }
  choice.rowSize = hints.lastRow * plan.width;
}

/** What a whole block of such bytes would cost. */
function rateOf(choice: Choice, plan: Plan): u32 {
  return <u32>((<u64>plan.cost * AUTO_BLOCK) / choice.size);
}

/** Level 1 tries the steps that have won before, and all of them only now and then. */
function planQuickly(choice: Choice, plan: Plan): void {
  const hints = choice.hints;
  if (hints.sinceTrial++ < TRIAL_PERIOD) {
    planLayout(choice, plan, (hints.lastSteps & ALL_STEPS) | (1 << Step.Sparse));
    // A rise in the cost is a sign that the data has changed its kind, unless it is still very low.
    if (rateOf(choice, plan) <= max(hints.lastRate + hints.lastRate / 4, AUTO_BLOCK / 16)) return;
  }
  planLayout(choice, plan, ALL_STEPS);
  hints.sinceTrial = 1;
  hints.lastSteps |= plan.steps;
  hints.lastRate = rateOf(choice, plan);
}

/** The levels above try all steps, and in format 3 a linear prediction too when that is due. */
function planFully(choice: Choice, plan: Plan): void {
  const hints = choice.hints;
  const isDue =
    hints.level == 3 ||
    allows(hints.lastSteps, Step.Linear) ||
    hints.sinceTrial++ % LINEAR_PERIOD == 0;
  planLayout(choice, plan, ALL_STEPS | ((<u32>(hints.version > 2 && isDue)) << Step.Linear));
  hints.lastSteps |= plan.steps;
}

// The ways in which a rival may differ from a plan.
/** It has only the element and the channels that the caller gave. */
const AS_GIVEN: u32 = 1;
/** It takes the quick look of level 1, and no row that was only found. */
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

/** Returns `plan` with its steps, or at level 3 perhaps a rival of it. */
export function chooseSteps(choice: Choice, plan: Plan): Plan {
  const level = choice.hints.level;
  settleRows(choice, plan);
  if (level == 1) planQuickly(choice, plan);
  else planFully(choice, plan);
  return level == 3 && plan.cost < choice.size / 16 ? planAgain(choice, plan) : plan;
}
