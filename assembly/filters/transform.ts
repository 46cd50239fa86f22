// Turns a series of integers into residuals, which are small or alike, and back. All arithmetic
// wraps, and floats are only ever handled as their bits, so every step is exact.

import { differences, runningSums } from "./lanes";

export const enum Transform {
  /** The elements as they are. */
  Raw,
  /** The sign bit rotated to the bottom, so that a float's exponent starts its top byte. */
  Rotated,
  /** Zigzagged; and after this, zigzagged differences of order 1, 2 and 3. */
  Signed,
  First,
  Second,
  Third,
}

/** S and U are the signed and the unsigned type of one width. Unless `isMapped`, the sign stays where it is. */
function toResidualsOf<S, U>(
  at: usize,
  size: u32,
  transform: Transform,
  shift: u32,
  isMapped: bool,
  out: usize,
): void {
  const end = at + size;
  const top = <i32>sizeof<U>() * 8 - 1;
  if (ASC_FEATURE_SIMD) {
    let last = i32x4.splat(0);
    let lastFirst = last;
    let lastSecond = last;
    for (; at < end; at += 16, out += 16) {
      let lanes = v128.load(at);
      if (shift) lanes = v128.shr<S>(lanes, shift);
      if (transform >= Transform.First) lanes = differences<U>(last, (last = lanes));
      if (transform >= Transform.Second) lanes = differences<U>(lastFirst, (lastFirst = lanes));
      if (transform >= Transform.Third) lanes = differences<U>(lastSecond, (lastSecond = lanes));
      if (isMapped) {
        const sign =
          transform == Transform.Rotated ? v128.shr<U>(lanes, top) : v128.shr<S>(lanes, top);
        lanes = v128.xor(v128.add<U>(lanes, lanes), sign);
      }
      v128.store(out, lanes);
    }
  } else {
    let last: S = 0;
    let lastFirst: S = 0;
    let lastSecond: S = 0;
    for (; at < end; at += sizeof<U>(), out += sizeof<U>()) {
      let value = load<S>(at, 0, 1) >> (<S>shift);
      if (transform >= Transform.First) value = -last + (last = value);
      if (transform >= Transform.Second) value = -lastFirst + (lastFirst = value);
      if (transform >= Transform.Third) value = -lastSecond + (lastSecond = value);
      if (isMapped) {
        const sign = value >> (<S>top);
        value = (value + value) ^ (transform == Transform.Rotated ? sign & 1 : sign);
      }
      store<S>(out, value);
    }
  }
}

function fromResidualsOf<U>(
  at: usize,
  size: u32,
  transform: Transform,
  shift: u32,
  isMapped: bool,
  out: usize,
): void {
  const end = at + size;
  const top = <i32>sizeof<U>() * 8 - 1;
  if (ASC_FEATURE_SIMD) {
    let last = i32x4.splat(0);
    let lastFirst = last;
    let lastSecond = last;
    for (; at < end; at += 16, out += 16) {
      let lanes = v128.load(at);
      if (isMapped) {
        const sign =
          transform == Transform.Rotated
            ? v128.shl<U>(lanes, top)
            : v128.neg<U>(v128.and(lanes, v128.splat<U>(1)));
        lanes = v128.xor(v128.shr<U>(lanes, 1), sign);
      }
      if (transform >= Transform.Third) lanes = lastSecond = runningSums<U>(lastSecond, lanes);
      if (transform >= Transform.Second) lanes = lastFirst = runningSums<U>(lastFirst, lanes);
      if (transform >= Transform.First) lanes = last = runningSums<U>(last, lanes);
      v128.store(out, shift ? v128.shl<U>(lanes, shift) : lanes);
    }
  } else {
    let last: U = 0;
    let lastFirst: U = 0;
    let lastSecond: U = 0;
    for (; at < end; at += sizeof<U>(), out += sizeof<U>()) {
      let value = load<U>(at, 0, 1);
      if (isMapped) {
        value = (value >> 1) ^ (transform == Transform.Rotated ? value << (<U>top) : -(value & 1));
      }
      if (transform >= Transform.Third) value = lastSecond += value;
      if (transform >= Transform.Second) value = lastFirst += value;
      if (transform >= Transform.First) value = last += value;
      store<U>(out, value << (<U>shift), 0, 1);
    }
  }
}

/**
 * Shifts `size` bytes of elements right by `shift` bits, keeping their sign, and transforms them.
 * Differences that are not `isMapped` lack the zigzag. `out` is aligned. May write up to 15 bytes too many.
 */
export function toResiduals(
  at: usize,
  size: u32,
  width: u32,
  transform: Transform,
  shift: u32,
  out: usize,
  isMapped: bool = transform != Transform.Raw,
): void {
  if (width == 1) toResidualsOf<i8, u8>(at, size, transform, shift, isMapped, out);
  else if (width == 2) toResidualsOf<i16, u16>(at, size, transform, shift, isMapped, out);
  else if (width == 4) toResidualsOf<i32, u32>(at, size, transform, shift, isMapped, out);
  else toResidualsOf<i64, u64>(at, size, transform, shift, isMapped, out);
}

/** The inverse of `toResiduals`. It may work in place, and may write up to 15 bytes too many. */
export function fromResiduals(
  at: usize,
  size: u32,
  width: u32,
  transform: Transform,
  shift: u32,
  out: usize,
  isMapped: bool = transform != Transform.Raw,
): void {
  if (width == 1) fromResidualsOf<u8>(at, size, transform, shift, isMapped, out);
  else if (width == 2) fromResidualsOf<u16>(at, size, transform, shift, isMapped, out);
  else if (width == 4) fromResidualsOf<u32>(at, size, transform, shift, isMapped, out);
  else fromResidualsOf<u64>(at, size, transform, shift, isMapped, out);
}
