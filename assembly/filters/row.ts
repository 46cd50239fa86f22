// Finds the length of a grid's rows: a quick look at the bytes for every length, and then a closer
// one at the elements for the few that come out best.

import { get, set } from "../bits/access";
import { pointIn } from "../bits/math";
import { matchLength } from "../bits/repeats";
import { signed } from "../steps/elements";
import { MIN_ROW } from "../steps/predict";
import { sumOfLanes } from "./lanes";
import { Series } from "./plan";

/** In bytes. */
const LONGEST_ROW: u32 = 1 << 15;

const PATCHES: u32 = 24;
const PATCH: u32 = 16;
const STARTS: usize = memory.data(PATCHES * sizeof<usize>(), 4);

const FINALISTS: u32 = 12;
const FINAL_ROWS: usize = memory.data(FINALISTS * sizeof<u32>(), 4);
const FINAL_SCORES: usize = memory.data(FINALISTS * sizeof<u32>(), 4);

/** The elements of the closer look. */
const POINTS: u32 = 512;

/** The first byte from `at` on that differs from the one a record before. Flat areas tell nothing. */
function nextChange(at: usize, record: u32, end: usize): usize {
  const change = at + matchLength(at, record, min(end, at + 256));
  return change < end ? change : at;
}

/** How far the patches' bytes are from those `lag` before them. */
@inline
function distanceAt(lag: u32): u32 {
  if (ASC_FEATURE_SIMD) {
    let sums = i16x8.splat(0);
    for (let patch: u32 = 0; patch < PATCHES; patch += 2) {
      const a = get<usize>(STARTS, patch);
      const b = get<usize>(STARTS, patch + 1);
      const first = i8x16.abs(i8x16.sub(v128.load(a), v128.load(a - lag)));
      const second = i8x16.abs(i8x16.sub(v128.load(b), v128.load(b - lag)));
      sums = i16x8.add(sums, i16x8.extadd_pairwise_i8x16_u(i8x16.add_sat_u(first, second)));
    }
    return sumOfLanes(sums);
  }
  let sum: u32 = 0;
  for (let i: u32 = 0; i < (PATCHES / 2) * PATCH; i++) {
    const a = get<usize>(STARTS, 2 * (i / PATCH)) + (i % PATCH);
    const b = get<usize>(STARTS, 2 * (i / PATCH) + 1) + (i % PATCH);
    sum += min(
      abs<i32>(<i8>(load<u8>(a) - load<u8>(a - lag))) +
        abs<i32>(<i8>(load<u8>(b) - load<u8>(b - lag))),
      255,
    );
  }
  return sum;
}

/** Keeps a row among the finalists, which are in order, if it is better than the last. */
function enter(row: u32, score: u32): void {
  let place = FINALISTS - 1;
  if (score >= get<u32>(FINAL_SCORES, place)) return;
  for (; place > 0 && score < get<u32>(FINAL_SCORES, place - 1); place--) {
    set<u32>(FINAL_SCORES, place, get<u32>(FINAL_SCORES, place - 1));
    set<u32>(FINAL_ROWS, place, get<u32>(FINAL_ROWS, place - 1));
  }
  set<u32>(FINAL_SCORES, place, score);
  set<u32>(FINAL_ROWS, place, row);
}

/** The bits that differences would take after the row before is subtracted, at points from `first` on. */
function costWith(series: Series, row: u32, channels: u32, first: u32): u32 {
  const width = series.width;
  let bits: u32 = 0;
  for (let i: u32 = 0; i < POINTS; i++) {
    const point = series.at + (first + pointIn(series.count - first, i)) * width;
    const index =
      <u32>(nextChange(point, channels * width, series.at + series.size) - series.at) / width;
    const above = series.elementAt(index - row) - series.elementAt(index - row - channels);
    bits +=
      64 -
      <u32>(
        clz(
          abs(signed(series.elementAt(index) - series.elementAt(index - channels) - above, width)),
        )
      );
  }
  return bits;
}

/** The likeliest length of a row, in elements; or 0 if the series is too short to tell. */
export function findRow(series: Series, channels: u32): u32 {
  const record = channels * series.width;
  const longest = min(series.size / 4, LONGEST_ROW);
  if (longest < record + 2 * PATCH) return 0;
  const end = series.at + series.size - PATCH;
  for (let patch: u32 = 0, first = series.at + longest + PATCH; patch < PATCHES; patch++) {
    set<usize>(
      STARTS,
      patch,
      nextChange(first + pointIn(<u32>(end - first), patch), record, end) - PATCH / 2,
    );
  }
  memory.fill(FINAL_SCORES, 0xff, FINALISTS * sizeof<u32>());
  memory.fill(FINAL_ROWS, 0, FINALISTS * sizeof<u32>());
  for (let lag: u32 = 8 * record; lag <= longest; lag += record)
    if (lag >= MIN_ROW) enter(lag / series.width, distanceAt(lag));

  let best: u32 = 0;
  for (
    let place: u32 = 0, least = u32.MAX_VALUE;
    place < FINALISTS && get<u32>(FINAL_ROWS, place);
    place++
  ) {
    const row = get<u32>(FINAL_ROWS, place);
    const cost = costWith(series, row, channels, longest / series.width + channels);
    if (cost >= least) continue;
    least = cost;
    best = row;
  }
  return best;
}
