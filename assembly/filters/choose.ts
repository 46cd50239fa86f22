// Finds the best plan for a block: first its layout, and then its steps. The first blocks of a run also test the caller's shape.

import { MAX_BLOCK } from "../../src/contract/constants";
import { MAX_SERIES } from "../limits";
import { Choice, planLayout } from "./choice";
import { chooseLayout } from "./choose-layout";
import { chooseSteps } from "./choose-steps";
import { findRecord } from "./detect";
import { NO_PLAN, Plan } from "./encode";
import { Hints } from "./hints";
import { Planner } from "./planner";

/** In a shorter block, even channels that are real may not be worth their tables. */
const SURE_OF_RECORD: u32 = 3072;

/**
 * Coding so many elements takes little longer than sampling them in full, or the second number than a quick look. Level 1 also
 * codes a series that is a very small share of its block.
 */
const SHORT_SERIES: u32 = 2048;
const VERY_SHORT_SERIES: u32 = 96;

const CHOICE: usize = memory.data(offsetof<Choice>(), 4);
const PLANNER: usize = memory.data(offsetof<Planner>(), 4);

function planBlock(choice: Choice, lead: u32): Plan {
  const hints = choice.hints;
  const planner = choice.planner;
  planner.top = choice.scratch;
  planner.isExact = false;
  const plan = chooseLayout(choice, lead);
  if (plan.cost == NO_PLAN) return plan;
  // Plain bytes are often no array at all, and matching will win. They get exact costs only if a plan gains much.
  planner.isExact = hints.level == 3 && hints.width > 0;
  if (hints.version > 1) return chooseSteps(choice, plan);
  planLayout(choice, plan, 0);
  return plan;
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
 * Plans a block both with the caller's channels and with those that show. A short last dimension may be the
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
  // A blank or a short block says little of those to come. After a blank one the next is tested too.
  const isClear = plan.cost - cost > max(choice.size / 64, SURE_OF_RECORD / 4);
  hints.reshape(<u32>(tileRow > 0), tileRow, tileRow ? row : 0);
  const better = planBlock(choice, lead);
  if (!isClear) hints.reshape(channels, row, slice);
  hints.isInDoubt = !isClear && choice.size >= SURE_OF_RECORD;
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
  const mayDoubt = block == history || hints.isInDoubt;
  hints.isInDoubt = false;
  return mayDoubt && size >= lead + hints.width && doubtsChannels(choice)
    ? planBothWays(choice, lead)
    : planBlock(choice, lead);
}
