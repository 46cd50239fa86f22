// Fits the weights of a linear prediction, by least squares on a sample. Each element counts in inverse proportion to the
// length of its terms. That comes near the least absolute error, which is what a code pays for, and needs no second pass.
//
// Sums are kept in four lanes, in a fixed order and with one rounding at a time, so every engine finds the same weights.

import { get, set, store16 } from "../bits/access";
import { scatter } from "../bits/math";
import { MAX_MIXES, OWN_WEIGHTS } from "../steps/linear";
import { TERM_BIT } from "../steps/taps";

/** The terms, and then the difference that they are to predict. */
const MOST_ROWS: u32 = OWN_WEIGHTS + MAX_MIXES + 1;

/** What stands for a weight of 1. */
const ONE: f64 = <f64>((<u32>1) << TERM_BIT);

/** Runs of four elements are sampled. */
const BATCH: u32 = 128;
const ROW_SIZE: u32 = BATCH * 16;

const ROWS: usize = memory.data(MOST_ROWS * ROW_SIZE, 16);

/** The sums of the products of each two rows, as doubles. Only those on and above the diagonal are kept. */
const PRODUCTS: usize = memory.data(MOST_ROWS * 16 * sizeof<f64>(), 16);
const SOLVED: usize = memory.data(MOST_ROWS * 16 * sizeof<f64>(), 16);

/** For each row, the address of an i16 for the first element follows. */
@unmanaged
export class Regression {
  rows: u32;
  /** What a term is where the difference is 1. */
  unit: f32;


  @inline
  rowAt(row: u32): usize {
    return get<usize>(changetype<usize>(this) + offsetof<Regression>(), row);
  }

  add(terms: usize): void {
    set<usize>(changetype<usize>(this) + offsetof<Regression>(), this.rows++, terms);
  }
}

export const REGRESSION_SIZE: u32 = offsetof<Regression>() + MOST_ROWS * sizeof<usize>();

/** Puts the four elements from `index` at `out` in each row, times the root of what they count for. */
function sampleRun(regression: Regression, index: u32, out: usize): void {
  const rows = regression.rows;
  const floor = regression.unit * regression.unit;
  if (ASC_FEATURE_SIMD) {
    let energy = f32x4.splat(floor);
    for (let row: u32 = 0; row < rows; row++) {
      const terms = f32x4.convert_i32x4_s(
        v128.load_ext<i16>(regression.rowAt(row) + index * sizeof<i16>(), 0, 1),
      );
      v128.store(out + row * ROW_SIZE, terms);
      energy = f32x4.add(energy, f32x4.mul(terms, terms));
    }
    const scale = f32x4.div(f32x4.splat(1), f32x4.sqrt(f32x4.sqrt(energy)));
    for (const end = out + rows * ROW_SIZE; out < end; out += ROW_SIZE)
      v128.store(out, f32x4.mul(v128.load(out), scale));
  } else {
    for (let lane: u32 = 0; lane < 4; lane++, index++, out += sizeof<f32>()) {
      let energy = floor;
      for (let row: u32 = 0; row < rows; row++) {
        const term = <f32>get<i16>(regression.rowAt(row), index);
        store<f32>(out + row * ROW_SIZE, term);
        energy += term * term;
      }
      const scale: f32 = 1 / sqrt<f32>(sqrt<f32>(energy));
      for (let at = out; at < out + rows * ROW_SIZE; at += ROW_SIZE)
        store<f32>(at, load<f32>(at) * scale);
    }
  }
}

/** The sum of the products of two rows, over an even number of runs. */
function productOf(a: usize, b: usize, runs: u32): f64 {
  const size = runs * 16;
  if (ASC_FEATURE_SIMD) {
    let even = f32x4.splat(0);
    let odd = even;
    for (const end = a + size; a < end; a += 32, b += 32) {
      even = f32x4.add(even, f32x4.mul(v128.load(a), v128.load(b)));
      odd = f32x4.add(odd, f32x4.mul(v128.load(a, 16), v128.load(b, 16)));
    }
    const sums = f32x4.add(even, odd);
    return (
      <f64>f32x4.extract_lane(sums, 0) +
      f32x4.extract_lane(sums, 1) +
      f32x4.extract_lane(sums, 2) +
      f32x4.extract_lane(sums, 3)
    );
  }
  let total: f64 = 0;
  for (let lane: u32 = 0; lane < 16; lane += sizeof<f32>()) {
    let even: f32 = 0;
    let odd: f32 = 0;
    for (let at = lane; at < size; at += 32) {
      even += load<f32>(a + at) * load<f32>(b + at);
      odd += load<f32>(a + at, 16) * load<f32>(b + at, 16);
    }
    total += even + odd;
  }
  return total;
}


@inline
function cell(matrix: usize, row: u32, column: u32): usize {
  return matrix + (16 * row + column) * sizeof<f64>();
}

/** Solves the normal equations by elimination, with the diagonal raised by `ridge` of itself. False if a weight is too large. */
function solve(terms: u32, ridge: f64, weights: usize): bool {
  memory.copy(SOLVED, PRODUCTS, terms * 16 * sizeof<f64>());
  for (let i: u32 = 0; i < terms; i++) {
    const pivot = load<f64>(cell(SOLVED, i, i)) + ridge * load<f64>(cell(PRODUCTS, i, i)) + 1e-3;
    store<f64>(cell(SOLVED, i, i), pivot);
    for (let row = i + 1; row < terms; row++) {
      const factor = load<f64>(cell(SOLVED, i, row)) / pivot;
      for (let column = row; column <= terms; column++)
        store<f64>(
          cell(SOLVED, row, column),
          load<f64>(cell(SOLVED, row, column)) - factor * load<f64>(cell(SOLVED, i, column)),
        );
    }
  }
  // Each weight is rounded as it is found, so that the later ones make up for that.
  for (let i = terms; i-- > 0;) {
    let rest = load<f64>(cell(SOLVED, i, terms));
    for (let column = i + 1; column < terms; column++)
      rest -= load<f64>(cell(SOLVED, i, column)) * load<f64>(cell(SOLVED, column, terms));
    const weight = nearest((rest / load<f64>(cell(SOLVED, i, i))) * ONE);
    if (!(abs(weight) <= i16.MAX_VALUE)) return false;
    store16(weights + i * sizeof<i16>(), <i32>weight);
    store<f64>(cell(SOLVED, i, terms), weight / ONE);
  }
  return true;
}

/** Writes an i16 for each term, fitted on up to `most` runs of the elements from `first` up to `end`. */
export function fitWeights(
  regression: Regression,
  first: u32,
  end: u32,
  most: u32,
  weights: usize,
): void {
  const rows = regression.rows;
  const span = end > first ? end - first : 0;
  const runs = min(span / 4, most) & ~1;
  memory.fill(PRODUCTS, 0, rows * 16 * sizeof<f64>());
  for (let done: u32 = 0; done < runs; done += BATCH) {
    const batch = min(runs - done, BATCH);
    for (let run = done; run < done + batch; run++)
      sampleRun(
        regression,
        first + (run * span) / runs + scatter(run, span / runs - 3),
        ROWS + 16 * (run - done),
      );
    for (let row: u32 = 0; row < rows - 1; row++) {
      for (let column = row; column < rows; column++) {
        const sum = cell(PRODUCTS, row, column);
        store<f64>(
          sum,
          load<f64>(sum) + productOf(ROWS + row * ROW_SIZE, ROWS + column * ROW_SIZE, batch),
        );
      }
    }
  }
  for (let ridge = 1e-6; ridge < 10; ridge *= 16) if (solve(rows - 1, ridge, weights)) return;
  memory.fill(weights, 0, (rows - 1) * sizeof<i16>());
}
