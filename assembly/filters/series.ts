// One series of elements on the wire: its transform, its groups' classes, then its planes, each
// as a byte stream for every class that reaches it.

import { get } from "../bits/access";
import { byteCount } from "../bits/math";
import { decodeBytes } from "../pivot/decode";
import { encodeBytes } from "../pivot/encode";
import { FRONT, GROUP } from "./buffers";
import { CLASS_SIZES, CLASSES, classify, commonZeros, countClasses, regroup } from "./magnitudes";
import { fromPlanes, toPlanes } from "./planes";
import { fromResiduals, toResiduals, Transform } from "./transform";

/** Only differences gain by a shift, and without one a float keeps its bytes. */
export function shiftFor(at: usize, size: u32, width: u32, transform: Transform): u32 {
  return transform >= Transform.Signed ? commonZeros(at, size, width) : 0;
}

/** Codes `count` elements of 1, 2, 4 or 8 bytes at `out`, and returns the address after them. */
export function encodeSeries(
  at: usize,
  count: u32,
  width: u32,
  transform: Transform,
  out: usize,
): usize {
  const groups = (count + GROUP - 1) / GROUP;
  const padded = groups * GROUP;
  const shift = shiftFor(at, count * width, width, transform);
  store<u8>(out, transform);
  store<u8>(out, shift, 1);
  toResiduals(at, count * width, width, transform, shift, FRONT);
  // Repeating the last residual brings no new byte into any plane.
  for (let i = count * width; i < padded * width; i++)
    store<u8>(FRONT + i, load<u8>(FRONT + i - width));

  classify(FRONT, groups, width);
  out = encodeBytes(CLASSES, groups, out + 2);
  let planes = toPlanes(regroup(FRONT, groups, width, false), padded * width, width);
  for (let plane: u32 = 0; plane < width; plane++) {
    for (let bits: u32 = 0; bits <= 8 * width; bits++) {
      const size = get<u32>(CLASS_SIZES, bits) * GROUP;
      if (size && plane < byteCount(bits)) out = encodeBytes(planes, size, out);
      planes += size;
    }
  }
  return out;
}

/**
 * The mirror of `encodeSeries`. Returns the address after the input that it used, which is past
 * `end` if that is corrupt. May write up to 15 bytes too many.
 */
export function decodeSeries(at: usize, end: usize, count: u32, width: u32, out: usize): usize {
  const groups = (count + GROUP - 1) / GROUP;
  const padded = groups * GROUP;
  const transform: Transform = load<u8>(at);
  const shift: u32 = load<u8>(at, 1);
  at = decodeBytes(at + 2, end, CLASSES, groups);
  if (at > end || transform > Transform.Third || shift >= 8 * width || !countClasses(groups, width))
    return end + 1;

  let planes = FRONT;
  for (let plane: u32 = 0; plane < width; plane++) {
    for (let bits: u32 = 0; bits <= 8 * width; bits++) {
      const size = get<u32>(CLASS_SIZES, bits) * GROUP;
      if (size == 0) continue;
      if (plane < byteCount(bits)) at = decodeBytes(at, end, planes, size);
      else memory.fill(planes, 0, size);
      planes += size;
    }
  }
  if (at > end) return at;
  const residuals = regroup(fromPlanes(FRONT, padded * width, width), groups, width, true);
  fromResiduals(residuals, count * width, width, transform, shift, out);
  return at;
}
