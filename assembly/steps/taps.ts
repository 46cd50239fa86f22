// The serial part of linear prediction: for each element, the weighted sum of terms from those before it.
//
// A term is 16 bits of a difference, and a tap is two terms in one word, so a vector instruction weighs two terms in
// each of four lanes. The lanes go through four rows at once. In a signal the rows are stretches that know nothing of
// each other. In a grid each lane runs two columns behind the one above it.
//
// Both functions work in place on a strip: four rows of i32, with a margin at each end. An element comes in with its
// difference at bit TERM_BIT, and goes out as its sum. In a decoder it comes in as a residual, and the sum makes it the difference.

import { get, set } from "../bits/access";

export const LANES: u32 = 4;
export const TAPS: u32 = 5;
export const MAX_ROW: u32 = 1 << 13;

/** A weight has so many bits after the point, and so a term starts at this bit of a sum. */
export const TERM_BIT: u32 = 12;

const SKEW: u32 = 2;
const MARGIN: u32 = 8;

/** The bytes from one row of a strip to the next. It is no power of two, which would make the rows share cache sets. */
export const STRIDE: u32 = (MAX_ROW + 2 * MARGIN + 64) * sizeof<i32>();
export const STRIP_SIZE: u32 = LANES * STRIDE;
export const FIRST_ROW: u32 = MARGIN * sizeof<i32>();

/** The taps of a grid's last row so far, and zeros after them. */
export const LINE_SIZE: u32 = (MAX_ROW + 2 * MARGIN) * sizeof<u32>();

const HIGH: u32 = 0xffff0000;

/** What the lanes share. For each tap, a word of two weights for each lane follows. */
@unmanaged
export class Taps {
  row: u32;
  /** The bits of a tap's high half that a term keeps. Those of one byte keep only the top eight. */
  termMask: u32;
  /** In a decoder a difference is known only with its sum. */
  isDecoding: bool;
  /** It keeps the weights aligned. */
  private padding: u32;


  @inline
  get weights(): usize {
    return changetype<usize>(this) + offsetof<Taps>();
  }
}

export const TAPS_SIZE: u32 = offsetof<Taps>() + TAPS * 16;

/** A skewed strip has each row's elements this far after those of the row above. */
const SKEWED: u32 = STRIDE - SKEW * sizeof<i32>();


@inline
function gather(at: usize, isSkewed: bool): v128 {
  let lanes = v128.load_zero<u32>(at);
  if (isSkewed) {
    lanes = v128.load_lane<u32>(at, v128.load_lane<u32>(at, lanes, 1, SKEWED), 2, 2 * SKEWED);
    return v128.load_lane<u32>(at, lanes, 3, 3 * SKEWED);
  }
  lanes = v128.load_lane<u32>(at, v128.load_lane<u32>(at, lanes, 1, STRIDE), 2, 2 * STRIDE);
  return v128.load_lane<u32>(at, lanes, 3, 3 * STRIDE);
}


@inline
function scatter(at: usize, isSkewed: bool, lanes: v128): void {
  v128.store_lane<u32>(at, lanes, 0);
  if (isSkewed) {
    v128.store_lane<u32>(at, lanes, 1, SKEWED);
    v128.store_lane<u32>(at, lanes, 2, 2 * SKEWED);
    v128.store_lane<u32>(at, lanes, 3, 3 * SKEWED);
  } else {
    v128.store_lane<u32>(at, lanes, 1, STRIDE);
    v128.store_lane<u32>(at, lanes, 2, 2 * STRIDE);
    v128.store_lane<u32>(at, lanes, 3, 3 * STRIDE);
  }
}

/**
 * Puts the sums of five taps in the place of four elements, and returns those with their terms in the high halves.
 * `a` and `c` may have only just been found, so they are added last.
 */
@inline
function advance(
  taps: Taps,
  isDecoding: bool,
  at: usize,
  isSkewed: bool,
  a: v128,
  b: v128,
  c: v128,
  d: v128,
  e: v128,
): v128 {
  const weights = taps.weights;
  const given = gather(at, isSkewed);
  const oldest = i32x4.add(
    i32x4.dot_i16x8_s(e, v128.load(weights, 64)),
    i32x4.dot_i16x8_s(d, v128.load(weights, 48)),
  );
  const early = i32x4.add(i32x4.add(oldest, given), i32x4.dot_i16x8_s(b, v128.load(weights, 16)));
  const total = i32x4.add(
    i32x4.add(early, i32x4.dot_i16x8_s(a, v128.load(weights))),
    i32x4.dot_i16x8_s(c, v128.load(weights, 32)),
  );
  scatter(at, isSkewed, i32x4.sub(total, given));
  return isDecoding ? i32x4.shl(total, 16 - TERM_BIT) : i32x4.shl(given, 16 - TERM_BIT);
}

/** One tap of one lane, by its weights. */
@inline
function weigh(weights: usize, tap: u32, terms: u32): i32 {
  const pair = get<i32>(weights, LANES * tap);
  return (pair >> 16) * ((<i32>terms) >> 16) + <i32>(<i16>pair) * <i32>(<i16>terms);
}

/** Tap k holds the term that is k + 1 back above the one that is k + 6 back. */
export function sumSignal(taps: Taps, strip: usize): void {
  const weights = taps.weights;
  const isDecoding = taps.isDecoding;
  const size = taps.row * sizeof<i32>();
  if (ASC_FEATURE_SIMD) {
    const termMask = i32x4.splat(taps.termMask);
    let a = i32x4.splat(0);
    let b = a,
      c = a,
      d = a,
      e = a;
    for (let at = strip + FIRST_ROW, end = at + size; at < end; at += sizeof<i32>()) {
      const terms = advance(taps, isDecoding, at, false, a, b, c, d, e);
      const older = i32x4.shr_u(e, 16);
      e = d;
      d = c;
      c = b;
      b = a;
      a = v128.or(v128.and(terms, termMask), older);
    }
  } else {
    for (let lane: u32 = 0; lane < LANES; lane++) {
      const own = weights + lane * sizeof<u32>();
      let a: u32 = 0,
        b = a,
        c = a,
        d = a,
        e = a;
      for (
        let at = strip + FIRST_ROW + lane * STRIDE, end = at + size;
        at < end;
        at += sizeof<i32>()
      ) {
        const sum =
          weigh(own, 0, a) +
          weigh(own, 1, b) +
          weigh(own, 2, c) +
          weigh(own, 3, d) +
          weigh(own, 4, e);
        const total = load<u32>(at) + (isDecoding ? sum : 0);
        store<i32>(at, sum);
        const older = e >> 16;
        e = d;
        d = c;
        c = b;
        b = a;
        a = ((total << (16 - TERM_BIT)) & taps.termMask) | older;
      }
    }
  }
}

/** Starts `line` from the terms of a grid's first row, which are differences from the left. */
export function startGrid(terms: usize, row: u32, line: usize): void {
  memory.fill(line, 0, (row + 2 * MARGIN) * sizeof<u32>());
  for (let column: u32 = 1; column < row; column++)
    set<u32>(line + FIRST_ROW, column, get<u16>(terms, column));
}

/**
 * An element's tap holds its difference from the one above, over that from the one to its left. The second follows from
 * the first, and from the taps of those two. The five are: left, left but one, above right, above, and above left.
 */
export function sumGrid(taps: Taps, strip: usize, line: usize): void {
  const weights = taps.weights;
  const isDecoding = taps.isDecoding;
  const row = taps.row;
  line += FIRST_ROW;
  if (ASC_FEATURE_SIMD) {
    const termMask = i16x8.splat(<i16>(taps.termMask >> 16));
    // A half of a tap counts while its column lies within the row, and the low half not in the first.
    // The columns are kept less 2^15, so that one signed comparison tells both bounds.
    const bounds = i32x4.splat(((row << 16) | (row - 1)) ^ 0x80008000);
    let columns = v128.xor(i16x8(-1, 0, -3, -2, -5, -4, -7, -6), i16x8.splat(i16.MIN_VALUE));
    let left = i32x4.splat(0);
    let farLeft = left,
      aboveLeft = left;
    let above = v128.load_zero<u32>(line);
    for (
      let at = strip + FIRST_ROW, end = at + (row + SKEW * (LANES - 1)) * sizeof<i32>();
      at < end;
      at += sizeof<i32>(), line += sizeof<u32>()
    ) {
      const aboveRight = v128.shuffle<u32>(v128.load_splat<u32>(line, 4), left, 3, 4, 5, 6);
      const terms = advance(
        taps,
        isDecoding,
        at,
        true,
        left,
        farLeft,
        aboveRight,
        above,
        aboveLeft,
      );
      const kept = v128.and(i16x8.lt_s(columns, bounds), termMask);
      const across = i32x4.shr_u(i16x8.sub(i32x4.shl(above, 16), left), 16);
      farLeft = left;
      aboveLeft = above;
      above = aboveRight;
      left = v128.and(
        i16x8.add(v128.shuffle<u16>(terms, terms, 1, 1, 3, 3, 5, 5, 7, 7), across),
        kept,
      );
      columns = i16x8.sub(columns, i16x8.splat(-1));
      v128.store_lane<u32>(line - SKEW * (LANES - 1) * sizeof<u32>(), left, 3);
    }
  } else {
    for (let lane: u32 = 0; lane < LANES; lane++) {
      const elements = strip + FIRST_ROW + lane * STRIDE;
      for (
        let column: u32 = 0, left: u32 = 0, farLeft = left, aboveLeft = left;
        column < row;
        column++
      ) {
        const above = get<u32>(line, column);
        const sum =
          weigh(weights, 0, left) +
          weigh(weights, 1, farLeft) +
          weigh(weights, 2, get<u32>(line, column + 1)) +
          weigh(weights, 3, above) +
          weigh(weights, 4, aboveLeft);
        const term =
          ((get<u32>(elements, column) + (isDecoding ? sum : 0)) << (16 - TERM_BIT)) &
          taps.termMask;
        set<i32>(elements, column, sum);
        farLeft = left;
        aboveLeft = above;
        left = term | (column ? (above - (left >> 16) + (term >> 16)) & ~HIGH : 0);
        set<u32>(line, column, left);
      }
    }
  }
}
