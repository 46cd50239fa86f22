// A block whose plan is being chosen, and the plan for one of its layouts.

import { MAX_SERIES } from "../limits";
import { transpose } from "../steps/channels";
import { Plan } from "./encode";
import { Hints } from "./hints";
import { Series } from "./plan";
import { Planner } from "./planner";
import { planChannels, planValues } from "./stages";


@unmanaged
export class Choice {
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

/** Plans the series of a layout with these steps, in an empty workspace. */
export function planLayout(choice: Choice, plan: Plan, steps: u32): void {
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
