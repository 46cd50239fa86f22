// A series as planes on the wire: its transform, its groups' magnitudes, and then its planes, each as
// a byte stream for every magnitude that reaches it.

import { get } from "../bits/access";
import { byteCount } from "../bits/math";
import { encodeBytes, encodePlane } from "../pivot/encode";
import { Buffers, BUFFERS_SIZE, GROUP } from "./buffers";
import { commonZeros, Magnitudes, MAGNITUDES_SIZE, measureGroups, regroup } from "./magnitudes";
import { toPlanes } from "./planes";
import { toResiduals, Transform } from "./transform";

const BUFFERS: usize = memory.data(BUFFERS_SIZE, 16);
const MAGNITUDES: usize = memory.data(MAGNITUDES_SIZE, 16);

/** Codes `count` elements of 1, 2, 4 or 8 bytes at `out`, and returns the address after them. */
export function encodePlanes(
  at: usize,
  count: u32,
  width: u32,
  transform: Transform,
  out: usize,
): usize {
  const buffers = Buffers.at(BUFFERS);
  const magnitudes = changetype<Magnitudes>(MAGNITUDES);
  const groups = (count + GROUP - 1) / GROUP;
  const padded = groups * GROUP;
  // Only differences gain by a shift, and without one a float keeps its bytes.
  const shift = transform >= Transform.Signed ? commonZeros(at, count * width, width) : 0;
  store<u8>(out, transform);
  store<u8>(out, shift, 1);
  const residuals = buffers.front;
  toResiduals(at, count * width, width, transform, shift, residuals);
  // Repeating the last residual brings no new byte into any plane.
  for (let i = count * width; i < padded * width; i++)
    store<u8>(residuals + i, load<u8>(residuals + i - width));

  measureGroups(residuals, groups, width, magnitudes);
  out = encodeBytes(magnitudes.ofGroup, groups, out + 2);
  regroup(buffers, magnitudes, width, false);
  toPlanes(buffers, padded * width, width);
  for (let plane: u32 = 0, planes = buffers.front; plane < width; plane++) {
    for (let bits: u32 = 0; bits <= 8 * width; bits++) {
      const size = get<u32>(magnitudes.counts, bits) * GROUP;
      if (size && plane < byteCount(bits)) out = encodePlane(planes, size, out);
      planes += size;
    }
  }
  return out;
}
