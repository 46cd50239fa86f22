// Chooses each series' transform from a sample, and says what the block would then cost.

import { scatter } from "../bits/math";
import { addToSample, BIT, sampledCost } from "../codes/entropy";
import { OVERSHOOT } from "../memory";
import { GROUP } from "./buffers";
import { layout, MAX_SERIES, seriesStart, transpose } from "./layout";
import { bitsOfGroup } from "./magnitudes";
import { shiftFor } from "./series";
import { toResiduals, Transform } from "./transform";

/** The transform chosen for each series, a byte each. */
export const TRANSFORMS: usize = memory.data(MAX_SERIES, 1);

/** A sample is windows of a group each, after a few elements for the differences to start from. */
const RUN_UP: u32 = 4;
const WINDOW: u32 = RUN_UP + GROUP;
const MAX_WINDOWS: u32 = 24;

const SAMPLE: usize = memory.data(MAX_WINDOWS * WINDOW * 8 + OVERSHOOT, 16);
const RESIDUALS: usize = memory.data(MAX_WINDOWS * WINDOW * 8 + OVERSHOOT, 16);

const WINDOW_CLASSES: usize = memory.data(MAX_WINDOWS, 1);


@inline
function groupOf(window: u32, width: u32): usize {
  return RESIDUALS + (window * WINDOW + RUN_UP) * width;
}

/** What a series pays for its header and its classes, and each coded plane for its table. */
const SERIES_BYTES: u32 = 6;
const TABLE_BYTES: u32 = 24;

/** The bytes that `count` elements would take, by the residuals of so many windows. */
function costOfResiduals(windows: u32, width: u32, count: u32): u32 {
  for (let window: u32 = 0; window < windows; window++) {
    store<u8>(WINDOW_CLASSES + window, bitsOfGroup(groupOf(window, width), width));
  }
  let total = SERIES_BYTES;
  for (let plane: u32 = 0; plane < width; plane++) {
    // Groups whose residuals do not reach a plane take no part in it.
    let sampled: u32 = 0;
    for (let window: u32 = 0; window < windows; window++) {
      if (<u32>load<u8>(WINDOW_CLASSES + window) <= 8 * plane) continue;
      addToSample(groupOf(window, width) + plane, GROUP, width);
      sampled++;
    }
    if (sampled == 0) break;
    const cost = sampledCost(sampled * GROUP);
    const bytes = (count * sampled) / windows;
    // Only a constant plane takes less than a bit a byte.
    total += cost ? min(bytes, (max(cost, BIT) * bytes) / (8 * BIT) + TABLE_BYTES) : 2;
  }
  return total;
}

/** Returns the least cost, and puts the transform that has it at `choice`. */
function chooseTransform(at: usize, count: u32, width: u32, choice: usize): u32 {
  store<u8>(choice, Transform.Raw);
  const windows = min(count / WINDOW, MAX_WINDOWS >> (<u32>(layout.series * width > 4)));
  if (windows == 0) return count * width + SERIES_BYTES;
  for (let window: u32 = 0; window < windows; window++) {
    // Every layout is sampled at the same points of the block, so that their costs compare.
    const share = count / windows;
    const start = window * share + scatter(window, share - WINDOW + 1);
    memory.copy(SAMPLE + window * WINDOW * width, at + start * width, WINDOW * width);
  }

  const size = windows * WINDOW * width;
  let least = u32.MAX_VALUE;
  for (let transform = Transform.Raw, before = least; transform <= Transform.Third; transform++) {
    toResiduals(
      SAMPLE,
      size,
      width,
      transform,
      shiftFor(SAMPLE, size, width, transform),
      RESIDUALS,
    );
    const cost = costOfResiduals(windows, width, count);
    if (cost < least) {
      least = cost;
      store<u8>(choice, transform);
    }
    // Once a difference has made things worse, another will too.
    if (transform >= Transform.First && cost >= before) break;
    before = cost;
  }
  return least;
}

/** Gets the block ready for `encodeFiltered` in the present layout, and returns its likely size. */
export function planFiltered(block: usize, size: u32): u32 {
  transpose(block, false);
  let total = size - layout.count * layout.width;
  for (let series: u32 = 0, at = seriesStart(block); series < layout.series; series++) {
    const count = layout.lengthOf(series);
    total += chooseTransform(at, count, layout.seriesWidth, TRANSFORMS + series);
    at += count * layout.seriesWidth;
  }
  return total;
}
