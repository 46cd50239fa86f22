// Linear prediction with fitted weights: takes from each difference what the terms before it predict, or adds that back.
// taps.ts has the part that is serial. The passes here put elements of any width into its strips, and take them out.

import { load16, set } from "../bits/access";
import { addLanes, loadElement, storeElement } from "./elements";
import {
  FIRST_ROW,
  LANES,
  LINE_SIZE,
  startGrid,
  STRIDE,
  STRIP_SIZE,
  sumGrid,
  sumSignal,
  TAPS,
  Taps,
  TAPS_SIZE,
  TERM_BIT,
} from "./taps";

/** The weights for an element's own terms. One for each mix follows them. */
export const OWN_WEIGHTS: u32 = 2 * TAPS;

/** The residuals of so many earlier predictions may be mixed in. */
export const MAX_MIXES: u32 = 2;

/** The most low bits that the terms of wide elements leave out. */
export const MAX_SHIFT: u32 = TERM_BIT - 1;

/** The fewest elements in a row, or in a stretch. */
export const SHORTEST_ROW: u32 = 16;


@unmanaged
export class Predictor {
  isGrid: bool;
  /** Whether later predictions may mix in its residuals. */
  isKept: bool;
  /** The elements in a grid's row, or in a stretch of a signal. */
  row: u32;
  shift: u32;
  mixes: u32;
  /** Sets of i16: one for a grid, or one for each stretch. */
  weights: usize;
  /** The terms of the last residuals that were kept, and of those before: an i16 for each element. */
  last: usize;
  former: usize;


  @inline
  get setSize(): u32 {
    return (OWN_WEIGHTS + this.mixes) * sizeof<i16>();
  }

  /** The bytes of the weights for so many elements. */
  sizeFor(count: u32): u32 {
    return this.setSize * (this.isGrid ? 1 : (count + this.row - 1) / this.row);
  }
}

/** Where a prediction starts in a sum. The term of one byte is that byte times 256. */
@inline
function pointOf(width: u32, shift: u32): u32 {
  return width == 1 ? TERM_BIT + 8 : TERM_BIT - shift;
}

/** The terms of eight elements of one or two bytes. */
@inline
function narrowTerms(at: usize, width: u32): v128 {
  return width == 1 ? i16x8.shl(v128.load_ext<u8>(at, 0, 1), 8) : v128.load(at);
}

/** The low 32 bits of four wider ones. */
@inline
function lowWords(at: usize, width: u32): v128 {
  return width == 4
    ? v128.load(at)
    : v128.shuffle<u32>(v128.load(at), v128.load(at, 16), 0, 2, 4, 6);
}

/** The high halves of two vectors of words. */
@inline
function highHalves(a: v128, b: v128): v128 {
  return i16x8.narrow_i32x4_s(i32x4.shr_s(a, 16), i32x4.shr_s(b, 16));
}

/** Writes the term of each element, an i16. May write up to 7 too many. */
export function toTerms(at: usize, count: u32, width: u32, shift: u32, out: usize): void {
  const left = pointOf(width, shift) + 16 - TERM_BIT;
  const end = out + count * sizeof<i16>();
  if (ASC_FEATURE_SIMD) {
    for (; out < end; at += 8 * width, out += 16) {
      if (width <= 2) v128.store(out, narrowTerms(at, width));
      else
        v128.store(
          out,
          highHalves(
            i32x4.shl(lowWords(at, width), left),
            i32x4.shl(lowWords(at + 4 * width, width), left),
          ),
        );
    }
  } else {
    for (; out < end; at += width, out += 2)
      store<u16>(out, ((<u32>loadElement(at, width)) << left) >> 16);
  }
}


@inline
function sumsAt(place: usize): v128 {
  return i32x4.add(v128.load(place), v128.load(place, STRIP_SIZE));
}

/** A series on its way through the strips. A place in a strip has a twin STRIP_SIZE on, for what is added to its sum. */
@unmanaged
class Passage {
  from: usize;
  out: usize;
  width: u32;
  point: u32;
  isDecoding: bool;
  predictor: Predictor;

  /** Notes what the sums of the elements from `index` up to `end` get besides their own terms: the mixes, and a half to round. */
  mix(index: u32, end: u32, weights: usize, place: usize): void {
    const predictor = this.predictor;
    const half = 1 << (this.point - 1);
    const lastWeight: i32 = predictor.mixes > 0 ? load<i16>(weights, 2 * OWN_WEIGHTS, 1) : 0;
    const formerWeight: i32 = predictor.mixes > 1 ? load<i16>(weights, 2 * OWN_WEIGHTS + 2, 1) : 0;
    let last = predictor.last + index * sizeof<i16>();
    let former = predictor.former + index * sizeof<i16>();
    const stop = predictor.last + end * sizeof<i16>();
    if (ASC_FEATURE_SIMD) {
      const halves = i32x4.splat(half);
      const pairs = i32x4.splat((formerWeight << 16) | (lastWeight & 0xffff));
      for (; last < stop; last += 16, former += 16, place += 32) {
        const a = v128.load(last);
        const b = v128.load(former);
        v128.store(
          place,
          i32x4.add(
            i32x4.dot_i16x8_s(v128.shuffle<u16>(a, b, 0, 8, 1, 9, 2, 10, 3, 11), pairs),
            halves,
          ),
          STRIP_SIZE,
        );
        v128.store(
          place,
          i32x4.add(
            i32x4.dot_i16x8_s(v128.shuffle<u16>(a, b, 4, 12, 5, 13, 6, 14, 7, 15), pairs),
            halves,
          ),
          STRIP_SIZE + 16,
        );
      }
    } else {
      for (; last < stop; last += 2, former += 2, place += 4)
        store<i32>(
          place,
          lastWeight * load<i16>(last) + formerWeight * load<i16>(former) + half,
          STRIP_SIZE,
        );
    }
  }

  /** Puts those elements into a strip. */
  enter(index: u32, end: u32, place: usize): void {
    const width = this.width;
    const point = this.point;
    const feedback = -(<i32>this.isDecoding);
    let from = this.from + index * width;
    const stop = place + (end - index) * sizeof<i32>();
    if (ASC_FEATURE_SIMD) {
      const feedbacks = i32x4.splat(feedback);
      for (; place < stop; place += 32, from += 8 * width) {
        let low: v128;
        let high: v128;
        if (width <= 2) {
          const terms = narrowTerms(from, width);
          low = i32x4.shl(i32x4.extend_low_i16x8_s(terms), TERM_BIT);
          high = i32x4.shl(i32x4.extend_high_i16x8_s(terms), TERM_BIT);
        } else {
          low = i32x4.shl(lowWords(from, width), point);
          high = i32x4.shl(lowWords(from + 4 * width, width), point);
        }
        v128.store(place, i32x4.add(low, v128.and(v128.load(place, STRIP_SIZE), feedbacks)));
        v128.store(
          place,
          i32x4.add(high, v128.and(v128.load(place, STRIP_SIZE + 16), feedbacks)),
          16,
        );
      }
    } else {
      for (; place < stop; place += 4, from += width)
        store<u32>(
          place,
          ((<u32>loadElement(from, width)) << point) + (load<i32>(place, STRIP_SIZE) & feedback),
        );
    }
  }

  /** Writes each of them plus its prediction, or less it. */
  leave(index: u32, end: u32, place: usize): void {
    const width = this.width;
    const point = this.point;
    const isDecoding = this.isDecoding;
    let from = this.from + index * width;
    let out = this.out + index * width;
    const stop = place + (end - index) * sizeof<i32>();
    if (ASC_FEATURE_SIMD) {
      const flip = i32x4.splat(isDecoding ? 0 : -1);
      for (; place < stop && width <= 2; place += 32, from += 8 * width, out += 8 * width) {
        const terms = highHalves(
          i32x4.shl(sumsAt(place), 16 - TERM_BIT),
          i32x4.shl(sumsAt(place + 16), 16 - TERM_BIT),
        );
        const elements = v128.xor(v128.load(from), flip);
        const bytes = i16x8.shr_u(terms, 8);
        v128.store(
          out,
          v128.xor(
            width == 2
              ? i16x8.add(elements, terms)
              : i8x16.add(elements, i8x16.narrow_i16x8_u(bytes, bytes)),
            flip,
          ),
        );
      }
      for (; place < stop; place += 16, from += 4 * width, out += 4 * width) {
        let lanes = i32x4.sub(v128.xor(i32x4.shr_s(sumsAt(place), point), flip), flip);
        if (width == 8) {
          v128.store(out, i64x2.add(v128.load(from, 16), i64x2.extend_high_i32x4_s(lanes)), 16);
          lanes = i64x2.extend_low_i32x4_s(lanes);
        }
        v128.store(out, addLanes(v128.load(from), lanes, width));
      }
    } else {
      for (; place < stop; place += 4, from += width, out += width) {
        const prediction = (load<i32>(place) + load<i32>(place, STRIP_SIZE)) >> point;
        storeElement(
          out,
          width,
          loadElement(from, width) + <i64>(isDecoding ? prediction : -prediction),
        );
      }
    }
  }
}

const PASSAGE: usize = memory.data(offsetof<Passage>(), 4);
const TAPS_RECORD: usize = memory.data(TAPS_SIZE, 16);

/** Room for two strips and a line. */
export const WORK_SIZE: u32 = 2 * STRIP_SIZE + LINE_SIZE;

/**
 * Turns the differences of a series into residuals or, if `isDecoding`, back. In a grid the first row's are from the left
 * and stay as they are. `out` lies apart from them, and up to 31 bytes too many may be written there.
 */
export function predict(
  predictor: Predictor,
  from: usize,
  count: u32,
  width: u32,
  isDecoding: bool,
  work: usize,
  out: usize,
): void {
  const length = predictor.row;
  const line = work + 2 * STRIP_SIZE;
  const taps = changetype<Taps>(TAPS_RECORD);
  taps.row = length;
  taps.termMask = width == 1 ? 0xff000000 : 0xffff0000;
  taps.isDecoding = isDecoding;
  const passage = changetype<Passage>(PASSAGE);
  passage.from = from;
  passage.out = out;
  passage.width = width;
  passage.point = pointOf(width, predictor.shift);
  passage.isDecoding = isDecoding;
  passage.predictor = predictor;

  let done: u32 = 0;
  if (predictor.isGrid) {
    memory.copy(out, from, (done = length) * width);
    toTerms(from, length, width, predictor.shift, work);
    startGrid(work, length, line);
  }
  for (let weights = predictor.weights; done < count; done += LANES * length) {
    for (let lane: u32 = 0, start = done; lane < LANES && start < count; lane++, start += length) {
      for (let tap: u32 = 0; tap < TAPS; tap++) {
        const pair =
          (load16(weights + tap * sizeof<i16>()) << 16) |
          load16(weights + (TAPS + tap) * sizeof<i16>());
        set<u32>(taps.weights, LANES * tap + lane, pair);
      }
      const end = min(start + length, count);
      const place = work + FIRST_ROW + lane * STRIDE;
      // Without mixes, what the first strip has noted holds for all.
      if (predictor.mixes || done < LANES * length) passage.mix(start, end, weights, place);
      passage.enter(start, end, place);
      if (!predictor.isGrid) weights += predictor.setSize;
    }
    // What lies in the strip beyond the last element is stale, and reaches only the sums of what lies later still.
    if (predictor.isGrid) sumGrid(taps, work, line);
    else sumSignal(taps, work);
    for (let lane: u32 = 0, start = done; lane < LANES && start < count; lane++, start += length)
      passage.leave(start, min(start + length, count), work + FIRST_ROW + lane * STRIDE);
  }
}
