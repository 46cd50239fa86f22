// Chooses how a block divides into elements and channels, from what the caller said of it and what a sample shows.

import { MAX_SERIES } from "../limits";
import { Choice, planLayout } from "./choice";
import { COLUMNS_SIZE, findLead, findRecord, measureColumns, MIN_DETECTED } from "./detect";
import { NO_PLAN, Plan } from "./encode";

/** A short series' sample understates what it costs by up to so many bytes. */
const SERIES_MARGIN: u32 = 12;

const FIRST_PLAN: usize = memory.data(offsetof<Plan>(), 4);
const SECOND_PLAN: usize = memory.data(offsetof<Plan>(), 4);
const COLUMNS: usize = memory.data(COLUMNS_SIZE, 4);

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

/** The first element starts after `lead` bytes, if its width is known. The cost is NO_PLAN where no layout suits, and otherwise rough or 0. */
export function chooseLayout(choice: Choice, lead: u32): Plan {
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
