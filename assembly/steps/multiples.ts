// Floats as integers k on a scale, and corrections: what each float's bits exceed those of its point
// on the scale by. After ALP (Afroozeh, Kuffó and Boncz, "ALP: Adaptive Lossless floating-Point
// Compression") and pcodec's FloatMult.
//
// A point is worked out from finite numbers by single roundings, so it is the same everywhere, and it
// is never NaN. The floats themselves are only ever added to as integers.

import { addLanes, loadElement, signed, storeElement } from "./elements";

/** Point k is (k × step + base) / divisor, in doubles, and then rounded to the element. */
@unmanaged
export class Scale {
  step: f64;
  base: f64;
  divisor: f64;

  set(step: f64, base: f64, divisor: f64): Scale {
    this.step = step;
    this.base = base;
    this.divisor = divisor;
    return this;
  }

  get isValid(): bool {
    return this.step > 0 && this.divisor > 0 && isFinite(this.step + abs(this.base) + this.divisor);
  }

  /** The bits of point k. For doubles, k is its low 52 bits with their sign. */
  bitsOf(k: i64, width: u32): u64 {
    const point = (<f64>(width == 4 ? k : (k << 12) >> 12) * this.step + this.base) / this.divisor;
    return bitsOfFloat(point, width);
  }

  /** The nearest k to a float, or `otherwise` if that is out of range. */
  nearestTo(bits: u64, width: u32, otherwise: i64): i64 {
    const k = (floatOf(bits, width) * this.divisor - this.base) * (1 / this.step);
    return abs(k) < limitOf(width) ? <i64>(k + ROUNDER - ROUNDER) : otherwise;
  }
}

/** Adding this to a smaller double rounds it to a whole number, and leaves that in the low bits. */
const ROUNDER: f64 = 6755399441055744; // 1.5 × 2^52


@inline
function limitOf(width: u32): f64 {
  return width == 4 ? <f64>(1 << 30) : <f64>((<u64>1) << 50);
}


@inline
export function floatOf(bits: u64, width: u32): f64 {
  return width == 4 ? <f64>reinterpret<f32>(<u32>bits) : reinterpret<f64>(bits);
}


@inline
export function bitsOfFloat(value: f64, width: u32): u64 {
  return width == 4 ? <u64>reinterpret<u32>(<f32>value) : reinterpret<u64>(value);
}


@inline
function highHalf(lanes: v128): v128 {
  return v128.shuffle<u64>(lanes, lanes, 1, 0);
}


@inline
function pointsOf(ks: v128, step: v128, base: v128, divisor: v128): v128 {
  return f64x2.div(f64x2.add(f64x2.mul(ks, step), base), divisor);
}

/**
 * Adds to each correction at `at` the bits of the point that `ks` has for it, or with `undo` all
 * ones, takes them away. May write up to 15 bytes too many.
 */
function addPoints(
  at: usize,
  ks: usize,
  size: u32,
  width: u32,
  scale: Scale,
  undo: i64,
  out: usize,
): void {
  const end = at + size;
  if (ASC_FEATURE_SIMD) {
    const step = f64x2.splat(scale.step);
    const base = f64x2.splat(scale.base);
    const divisor = f64x2.splat(scale.divisor);
    const flip = i64x2.splat(undo);
    for (; at < end; at += 16, ks += 16, out += 16) {
      let lanes = v128.load(ks);
      if (width == 4) {
        const low = pointsOf(f64x2.convert_low_i32x4_s(lanes), step, base, divisor);
        const high = pointsOf(f64x2.convert_low_i32x4_s(highHalf(lanes)), step, base, divisor);
        lanes = v128.shuffle<u64>(
          f32x4.demote_f64x2_zero(low),
          f32x4.demote_f64x2_zero(high),
          0,
          2,
        );
      } else {
        const rounder = f64x2.splat(ROUNDER);
        lanes = f64x2.sub(v128.xor(i64x2.shr_u(i64x2.shl(lanes, 12), 12), rounder), rounder);
        lanes = pointsOf(lanes, step, base, divisor);
      }
      v128.store(out, v128.xor(addLanes(v128.xor(v128.load(at), flip), lanes, width), flip));
    }
  } else {
    for (; at < end; at += width, ks += width, out += width) {
      const point = scale.bitsOf(signed(loadElement(ks, width), width), width);
      storeElement(out, width, ((loadElement(at, width) ^ undo) + point) ^ undo);
    }
  }
}

/**
 * Writes the k of each float, and its correction. NaN and other outliers repeat the k before them, so
 * that they disturb no difference. May write up to 15 bytes too many.
 */
export function toMultiples(
  at: usize,
  size: u32,
  width: u32,
  scale: Scale,
  ks: usize,
  corrections: usize,
): void {
  for (let done: u32 = 0; done < size; done += width) {
    if (ASC_FEATURE_SIMD) done = toNearest(at, done, size, width, scale, ks);
    if (done >= size) break;
    const before = done ? signed(loadElement(ks + done - width, width), width) : 0;
    storeElement(ks + done, width, scale.nearestTo(loadElement(at + done, width), width, before));
  }
  addPoints(at, ks, size, width, scale, -1, corrections);
}

/** `nearestTo`, two at a time from the offset `done`. Returns the offset of the first pair with an outlier. */
function toNearest(at: usize, done: u32, size: u32, width: u32, scale: Scale, ks: usize): u32 {
  const divisor = f64x2.splat(scale.divisor);
  const base = f64x2.splat(scale.base);
  const perStep = f64x2.splat(1 / scale.step);
  const limit = f64x2.splat(limitOf(width));
  const rounder = f64x2.splat(ROUNDER);
  for (; done < size; done += 2 * width) {
    let lanes = v128.load(at + done);
    if (width == 4) lanes = f64x2.promote_low_f32x4(lanes);
    lanes = f64x2.mul(f64x2.sub(f64x2.mul(lanes, divisor), base), perStep);
    if (!i64x2.all_true(f64x2.lt(f64x2.abs(lanes), limit))) break;
    lanes = i64x2.sub(f64x2.add(lanes, rounder), rounder);
    v128.store(ks + done, width == 4 ? v128.shuffle<u32>(lanes, lanes, 0, 2, 0, 2) : lanes);
  }
  return done;
}

/** The inverse of `toMultiples`: turns the ks into the floats. May write up to 15 bytes too many. */
export function fromMultiples(
  ks: usize,
  corrections: usize,
  size: u32,
  width: u32,
  scale: Scale,
): void {
  addPoints(corrections, ks, size, width, scale, 0, ks);
}
