// Finds the best layout for a block, from what the caller said of it and what a sample shows.

import { findLead, findRecord, measureColumns, MIN_DETECTED } from "./detect";
import { planFiltered } from "./estimate";
import { layout, MAX_SERIES } from "./layout";

const NO_FILTER: u32 = u32.MAX_VALUE;

/** What is known of a run's elements. It is part of the model. */
@unmanaged
export class Hints {
  /** The caller's: bytes an element, or 0 for plain bytes; and channels, or 1 if not given. */
  width: u32;
  channels: u32;
  /** The last record size found, or 0, and the layout that suited it best. */
  lastRecord: u32;
  lastWidth: u32;
  lastChannels: u32;
}

let least: u32 = NO_FILTER;
let bestLead: u32 = 0;
let bestWidth: u32 = 0;
let bestChannels: u32 = 0;

/** Samples are noisy, so a layout has to be clearly better than one considered before it. */
function consider(block: usize, size: u32, lead: u32, width: u32, channels: u32): void {
  const cost = layout.set(size, lead, width, channels) ? planFiltered(block, size) : NO_FILTER;
  if (cost >= least - least / 64) return;
  least = cost;
  bestLead = lead;
  bestWidth = width;
  bestChannels = channels;
}

/** Considers the ways to cut records of `record` bytes into elements. */
function considerRecords(block: usize, size: u32, lead: u32, record: u32, hints: Hints): void {
  const isKnown = hints.width > 0;
  if (!isKnown) measureColumns(block, size, record);
  if (record == hints.lastRecord) {
    const width = hints.lastWidth;
    return consider(
      block,
      size,
      isKnown ? lead : findLead(record, width),
      width,
      hints.lastChannels,
    );
  }
  for (let width: u32 = 8; width > 0; width -= width > 4 ? 4 : 1) {
    if (record % width || (isKnown && width != hints.width)) continue;
    const first = isKnown ? lead : findLead(record, width);
    const channels = record / width;
    // A wave or a steady slope in one channel can pass for several.
    consider(block, size, first, width, 1);
    if (channels > 1 && channels <= MAX_SERIES) consider(block, size, first, width, channels);
  }
  if (least == NO_FILTER) return;
  // And two channels that are much alike, as in stereo, pass for one.
  if (record == bestWidth) consider(block, size, bestLead, bestWidth, 2);
  hints.lastRecord = record;
  hints.lastWidth = bestWidth;
  hints.lastChannels = bestChannels;
}

/**
 * Gets the block ready for `encodeFiltered` and returns its likely size, or the greatest u32. If the
 * element is known, the first starts after `lead` bytes.
 */
export function chooseFilter(block: usize, size: u32, lead: u32, hints: Hints): u32 {
  least = NO_FILTER;
  const width = hints.width;
  if (size >= MIN_DETECTED && (width == 0 || hints.channels == 1)) {
    const record = max(findRecord(block, size, width), width);
    if (record) considerRecords(block, size, lead, record, hints);
  } else if (width > 0) {
    consider(block, size, lead, width, hints.channels);
    if (least == NO_FILTER) consider(block, size, lead, width, 1);
  }
  if (width == 0 && hints.channels > 1) consider(block, size, 0, 1, hints.channels);

  if (
    least != NO_FILTER &&
    (layout.width != bestWidth || layout.channels != bestChannels || layout.lead != bestLead)
  ) {
    layout.set(size, bestLead, bestWidth, bestChannels);
    planFiltered(block, size);
  }
  return least;
}
