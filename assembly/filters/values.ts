// Samples a series of floats, for scale.ts.
//
// The step of a scale shows in the gaps between values that are close. A spread of values seldom has those, so a second
// look takes all that it meets in the narrow band where the first found them densest.

import { get, set } from "../bits/access";
import { scatter } from "../bits/math";
import { after } from "../memory";
import { loadElement } from "../steps/elements";
import { bitsOfFloat, floatOf } from "../steps/multiples";
import { Series } from "./plan";

export const MOST_SPREAD: u32 = 256;
const MOST_IN_BAND: u32 = 40;
const MOST_VALUES: u32 = MOST_SPREAD + MOST_IN_BAND;

/** Both looks keep to these stretches of a long series. */
const STRETCHES: u32 = 8;
const STRETCH: u32 = 256;

const UNSORTED: usize = memory.data((MOST_VALUES + 8) * sizeof<f64>(), 16);
const PLACES: usize = memory.data((MOST_VALUES + 8) * sizeof<u64>(), 16);

/** Finite doubles in ascending order, which follow, and then a u16 for each: how often it came. */
@unmanaged
export class Values {
  count: u32;
  /** It keeps the doubles aligned. */
  private padding: u32;


  @inline
  at(index: u32): f64 {
    return get<f64>(after(this), index);
  }


  @inline
  timesOf(index: u32): u32 {
    return get<u16>(after(this) + MOST_VALUES * sizeof<f64>(), index);
  }


  @inline
  add(value: f64): void {
    set<f64>(after(this), this.count++, value);
  }

  /** Puts what has been added in order, with each value once. A value's place is the number of those below it. */
  sort(): void {
    const count = this.count;
    const times = after(this) + MOST_VALUES * sizeof<f64>();
    memory.copy(UNSORTED, after(this), count * sizeof<f64>());
    memory.fill(times, 0, count * sizeof<u16>());
    for (let first: u32 = 0; first < count; first += 8) placeEight(first * sizeof<f64>(), count);
    for (let i: u32 = 0; i < count; i++) {
      const place = get<u32>(PLACES, 2 * i);
      set<f64>(after(this), place, get<f64>(UNSORTED, i));
      set<u16>(times, place, get<u16>(times, place) + 1);
    }
    this.count = 0;
    for (let place: u32 = 0; place < count; place += get<u16>(times, this.count - 1)) {
      set<u16>(times, this.count, get<u16>(times, place));
      this.add(this.at(place));
    }
  }
}

export const VALUES_SIZE: u32 = offsetof<Values>() + MOST_VALUES * (sizeof<f64>() + sizeof<u16>());


@inline
function placeEight(at: usize, count: u32): void {
  if (ASC_FEATURE_SIMD) {
    const a = v128.load(at, UNSORTED);
    const b = v128.load(at, UNSORTED + 16);
    const c = v128.load(at, UNSORTED + 32);
    const d = v128.load(at, UNSORTED + 48);
    let belowA = i64x2.splat(0);
    let belowB = belowA;
    let belowC = belowA;
    let belowD = belowA;
    for (let i: u32 = 0; i < count; i++) {
      const value = f64x2.splat(get<f64>(UNSORTED, i));
      belowA = i64x2.sub(belowA, f64x2.lt(value, a));
      belowB = i64x2.sub(belowB, f64x2.lt(value, b));
      belowC = i64x2.sub(belowC, f64x2.lt(value, c));
      belowD = i64x2.sub(belowD, f64x2.lt(value, d));
    }
    v128.store(at, belowA, PLACES);
    v128.store(at, belowB, PLACES + 16);
    v128.store(at, belowC, PLACES + 32);
    v128.store(at, belowD, PLACES + 48);
  } else {
    for (const end = at + 8 * sizeof<f64>(); at < end; at += sizeof<f64>()) {
      let below: u32 = 0;
      for (let i: u32 = 0; i < count; i++)
        below += <u32>(get<f64>(UNSORTED, i) < load<f64>(UNSORTED + at));
      store<u32>(PLACES + at, below);
    }
  }
}

/** The address of the first element of a stretch, which has `length`. */
@inline
function stretchAt(series: Series, stretch: u32, length: u32): usize {
  const share = series.count / STRETCHES;
  return series.at + (stretch * share + scatter(stretch, share - length + 1)) * series.width;
}

/** The bits of a value that is common, and unlike the rest: not finite, or the least or the greatest. */
@unmanaged
export class Fill {
  bits: u64;
  /** How often the sample had it. */
  times: u32;
}

/** Takes about `count` values from all over the series, and looks for a fill, which is left out of them. */
export function sampleSpread(series: Series, count: u32, values: Values, fill: Fill): void {
  const width = series.width;
  const length = min(series.count / STRETCHES, STRETCH);
  const each = min(count / STRETCHES, length);
  const spacing = length / each;
  values.count = fill.times = 0;
  for (let stretch: u32 = 0; stretch < STRETCHES; stretch++) {
    const first = stretchAt(series, stretch, length);
    for (let i: u32 = 0; i < each; i++) {
      const bits = loadElement(
        first + (i * spacing + scatter(stretch + i, spacing)) * width,
        width,
      );
      const value = floatOf(bits, width);
      if (isFinite(value)) values.add(value);
      else if (fill.times == 0 || bits == fill.bits) {
        fill.bits = bits;
        fill.times++;
      }
    }
  }
  values.sort();
  if (values.count == 0) return;
  const last = values.count - 1;
  const extreme = values.timesOf(0) > values.timesOf(last) ? 0 : last;
  if (values.timesOf(extreme) <= max<u32>(fill.times, 1 + count / 64)) return;
  fill.times = values.timesOf(extreme);
  fill.bits = bitsOfFloat(values.at(extreme), width);
  memory.copy(
    after(values),
    after(values) + <u32>(extreme == 0) * sizeof<f64>(),
    --values.count * sizeof<f64>(),
  );
}

/** Adds the values in the narrowest band that is likely to hold enough of them. */
export function sampleBand(series: Series, values: Values): void {
  const width = series.width;
  const length = min(series.count / STRETCHES, STRETCH);
  const span = min(2 + (values.count * MOST_IN_BAND) / (STRETCHES * length), values.count - 1);
  let low = values.at(0);
  let high = values.at(span);
  for (let i: u32 = 1; i + span < values.count; i++) {
    if (values.at(i + span) - values.at(i) >= high - low) continue;
    low = values.at(i);
    high = values.at(i + span);
  }
  const most = values.count + MOST_IN_BAND;
  const middle = (low + high) / 2;
  const radius = (high - low) / 2;
  for (let stretch: u32 = 0; stretch < STRETCHES; stretch++) {
    let at = stretchAt(series, stretch, length);
    for (const end = at + length * width; at < end && values.count < most; at += width) {
      const value = width == 4 ? <f64>load<f32>(at, 0, 1) : load<f64>(at, 0, 1);
      if (abs(value - middle) < radius) values.add(value);
    }
  }
  values.sort();
}
