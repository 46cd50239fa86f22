// Finds the scale that a series of floats lies on, if there is one, and a value that fills its holes.
// The arithmetic is plain doubles, one rounding at a time, so both engines choose alike.

import { get, set } from "../bits/access";
import { signed } from "../steps/elements";
import { bitsOfFloat, Scale } from "../steps/multiples";
import { Series } from "./plan";
import { Fill, MOST_SPREAD, sampleBand, sampleSpread, Values, VALUES_SIZE } from "./values";

/** A scale is judged on so many of the sample's values, and may be given up after the first few. */
const JUDGED: u32 = 48;
const FIRST_JUDGED: u32 = 4;

/** A quick survey takes this many values, and another for every so many elements. */
const FEWEST_SPREAD: u32 = 48;
const ELEMENTS_A_VALUE: u32 = 128;

const values = changetype<Values>(memory.data(VALUES_SIZE, 16));
const gaps = changetype<Values>(memory.data(VALUES_SIZE, 16));
const JUDGED_VALUES: usize = memory.data(JUDGED * sizeof<f64>(), 8);
const FILL: usize = memory.data(offsetof<Fill>(), 8);
const TRIED: usize = memory.data(offsetof<Scale>(), 8);

/** What a sample of floats has shown. */
@unmanaged
export class Survey extends Scale {
  /** Whether the scale saves enough to be worth a plan. */
  hasScale: bool;
  /** The bits of a value that is common, and unlike the rest: NaN, or far from them all. */
  fill: u64;
  hasFill: bool;
  width: u32;
  /** Whether it needs next to no corrections. */
  isExact: bool;
  /** What the best scale so far spends on the judged values, in bits from an arbitrary origin. */
  cost: f64;
}

/** log2 of a positive double, within 0.09. */
@inline
function log2(value: f64): f64 {
  return <f64>(<i32>(reinterpret<u64>(value) >> 32)) / 1048576.0 - 1023;
}

/** The distance from a value to the next float. */
@inline
function spacingAt(value: f64, width: u32): f64 {
  return abs(value) / (width == 4 ? 8388608.0 : 4503599627370496.0);
}

/** Makes this scale the survey's if it is the best so far. */
function consider(survey: Survey, step: f64, base: f64, divisor: f64): void {
  const scale = changetype<Scale>(TRIED).set(step, base, divisor);
  if (!scale.isValid) return;
  const width = survey.width;
  const stepBits = log2(step / divisor);
  let cost = -stepBits * JUDGED;
  let saved: f64 = 0;
  for (let i: u32 = 0; i < JUDGED && cost < survey.cost; i++) {
    const value = get<f64>(JUDGED_VALUES, i);
    const bits = bitsOfFloat(value, width);
    const correction = signed(bits - scale.bitsOf(scale.nearestTo(bits, width, 0), width), width);
    // Its bits, its sign, and its place among the zeros.
    const spent = correction ? <f64>(66 - <i32>clz(abs(correction))) : 0;
    cost += spent;
    // A wrong scale spends on corrections all that it saves by its step, which the first few values show.
    if (i >= FIRST_JUDGED || value == 0) continue;
    saved += stepBits - log2(spacingAt(value, width)) - spent;
    if (i == FIRST_JUDGED - 1 && saved < FIRST_JUDGED) return;
  }
  if (cost >= survey.cost) return;
  survey.cost = cost;
  survey.isExact = cost + stepBits * JUDGED < JUDGED;
  survey.hasScale = true;
  survey.set(step, base, divisor);
}

/**
 * Euclid's algorithm for a common divisor of `step` and `gap`, which may each be off by `error`. It
 * returns 0 if the error has outgrown the answer.
 */
function commonStep(step: f64, gap: f64, error: f64): f64 {
  let rest = gap;
  let restError = error;
  for (let stepError = error; step > 4 * stepError;) {
    const multiple = nearest(rest / step);
    const left = abs(rest - multiple * step);
    const leftError = restError + multiple * stepError;
    // The larger number tells the step more exactly.
    if (left <= leftError) return leftError < step / 4 ? gap / nearest(gap / step) : 0;
    rest = step;
    restError = stepError;
    step = left;
    stepError = leftError;
  }
  return 0;
}

/**
 * The step made exact by the gaps that are whole numbers of it, from the least up; or 0 once more
 * than a quarter of the gaps so far are not.
 */
function refined(step: f64): f64 {
  let total: f64 = 0;
  let steps: f64 = 0;
  for (let i: u32 = 0, misses: u32 = 0; i < gaps.count; i++) {
    const gap = gaps.at(i);
    const multiple = nearest(gap / step);
    if (multiple >= 1 && abs(gap - multiple * step) <= step / 8)
      step = (total += gap) / (steps += multiple);
    else if (++misses > (i + 3) / 4) return 0;
  }
  return step;
}

/** The most steps that the least gap is taken to be, where Euclid's algorithm has failed. */
const MOST_STEPS: f64 = 24;

/** The step that divides most gaps between the sample's values, or 0. Each value may be off by `error`. */
function findStep(error: f64): f64 {
  gaps.count = 0;
  for (let i: u32 = 1; i < values.count; i++) {
    const gap = values.at(i) - values.at(i - 1);
    if (gap > 8 * error) gaps.add(gap);
  }
  if (gaps.count < 16) return 0;
  gaps.sort();
  // The least gaps are the most exact, but may be those of an outlier.
  for (let start: u32 = 0; start < min<u32>(2, gaps.count); start++) {
    const least = gaps.at(start);
    let step = least;
    for (let i = start + 1; i < min<u32>(start + 6, gaps.count) && step > 0; i++)
      step = commonStep(step, gaps.at(i), error);
    if (step > 0 && (step = refined(step)) > 0) return step;
    for (let steps: f64 = 1; steps <= MOST_STEPS && least > 8 * error * steps; steps += 1)
      if ((step = refined(least / steps)) > 0) return step;
  }
  return 0;
}

/** Considers the scales whose step is about `step`: with no base, and with the one that fits best. */
function considerStep(survey: Survey, step: f64): void {
  const middle = values.at(values.count / 2);
  // Least squares, over the values that lie on the scale.
  let count: f64 = 0;
  let sumK: f64 = 0;
  let sumKK: f64 = 0;
  let sumMiss: f64 = 0;
  let sumKMiss: f64 = 0;
  let farthest: f64 = 0;
  for (let i: u32 = 0; i < values.count; i++) {
    const k = nearest((values.at(i) - middle) / step);
    const miss = values.at(i) - middle - k * step;
    if (abs(miss) > step / 8 || abs(k) > 1e9) continue;
    count += 1;
    sumK += k;
    sumKK += k * k;
    sumMiss += miss;
    sumKMiss += k * miss;
    if (abs(values.at(i)) > abs(farthest)) farthest = values.at(i);
  }
  const slope = (count * sumKMiss - sumK * sumMiss) / (count * sumKK - sumK * sumK);
  step += slope;
  const exact = farthest / nearest(farthest / step);
  consider(survey, 1, 0, nearest(1 / step));
  consider(survey, <f64>(<f32>step), 0, 1);
  consider(survey, exact, 0, 1);
  consider(survey, step, middle + (sumMiss - slope * sumK) / count, 1);
}

/** In bytes. */
const LONG_SERIES: u32 = 1 << 16;

/** A scale must save this many bits on each value, against one as fine as the floats themselves. */
const LEAST_SAVING: f64 = 3;

export function surveyFloats(series: Series, isQuick: bool, survey: Survey): void {
  const width = (survey.width = series.width);
  const fill = changetype<Fill>(FILL);
  sampleSpread(
    series,
    isQuick ? min(MOST_SPREAD / 2, FEWEST_SPREAD + series.count / ELEMENTS_A_VALUE) : MOST_SPREAD,
    values,
    fill,
  );
  survey.hasScale = survey.isExact = false;
  survey.hasFill = fill.times > 1;
  survey.fill = fill.bits;
  const distinct = values.count;
  if (distinct < 2) return;
  survey.cost = -LEAST_SAVING * JUDGED;
  let finest: f64 = Infinity;
  for (let i: u32 = 0; i < JUDGED; i++) {
    // The first few are spread over the sample too.
    const value = values.at((distinct * (2 * ((i * 13 + 5) % JUDGED) + 1)) / (2 * JUDGED));
    set<f64>(JUDGED_VALUES, i, value);
    // Zero lies on every scale, and is as fine as its neighbour.
    const spacing = spacingAt(value ? value : values.at(distinct - 1) - values.at(0), width);
    survey.cost -= log2(spacing);
    if (value) finest = min(finest, lowestBitOf(value));
  }

  for (let ten: f64 = 1; ten < (width == 4 ? 1e10 : 1e16); ten *= 10) {
    consider(survey, 1, 0, ten);
    // A program that multiplies by 0.01 gets other floats than one that divides by 100.
    consider(survey, width == 4 ? <f64>(<f32>(1 / ten)) : 1 / ten, 0, 1);
  }
  consider(survey, finest, 0, 1);
  // Whatever a scale that needs no corrections could still gain, a divisor of its multiples will, for a few bytes more.
  // Only in a long series is the search for a step quick enough to be worth those.
  if (!(isQuick && survey.isExact) || series.size > LONG_SERIES) {
    const largest = max(
      abs(values.at(distinct / 16)),
      abs(values.at(distinct - 1 - distinct / 16)),
    );
    sampleBand(series, values);
    const step = findStep(spacingAt(largest, width) * (width == 4 ? 1 : 32));
    if (step > 0) considerStep(survey, step);
    // A few values may lie halfway between the points that the others have shown.
    if (step > 0 && !survey.isExact) considerStep(survey, step / 2);
  }
  // Times lie far from 0, and the first would be a large difference. A whole base moves no point.
  const range = values.at(values.count - 1) - values.at(0);
  const isWhole = survey.hasScale && survey.base == 0 && survey.step == nearest(survey.step);
  if (isWhole && values.at(0) > 64 * range)
    survey.base =
      nearest(((values.at(0) - range / 8) * survey.divisor) / survey.step) * survey.step;
}

/** The value of the lowest bit that is set in a double other than 0. */
function lowestBitOf(value: f64): f64 {
  const bits = reinterpret<u64>(abs(value));
  return ctz(bits) >= 52 ? abs(value) : abs(value) - reinterpret<f64>(bits & (bits - 1));
}
