// What a sample of bytes would cost to code. All in integers, so that both engines choose alike.

import { bump, get, set } from "../bits/access";
import { floorLog2 } from "../bits/math";
import { areZeros, clear } from "../bits/short";

/** Costs are in these fractions of a bit. */
export const BIT: u32 = 256;

export const MAX_SAMPLE: u32 = 1024;

/** For each count c, c × log2(c) - 1 / (2 ln 2), and 0 for 0; see `takeCost`. */
const WEIGHTED_LOG: usize = memory.data((MAX_SAMPLE + 1) * 4, 16);

/** 1 / (2 ln 2) of a bit. */
const BIAS: u32 = 185;

/** log2 in 1/65536ths, within 0.008: a parabola between powers of two. */
function log2(value: u32): u32 {
  const whole = floorLog2(value);
  const fraction = ((value << 16) >> whole) & 0xffff;
  return (whole << 16) + fraction + ((((fraction * (0x10000 - fraction)) >> 16) * 22713) >> 16);
}

for (let count: u32 = 1; count <= MAX_SAMPLE; count++) {
  set<u32>(WEIGHTED_LOG, count, ((count * log2(count)) >> 8) - BIAS);
}

/** A sample of up to MAX_SAMPLE bytes: how often each has come, a u32 each. It starts empty. */
@unmanaged
export class Sample {
  /** Counts `count` bytes that lie `stride` apart. */
  add(at: usize, count: u32, stride: u32): void {
    for (const end = at + count * stride; at < end; at += stride)
      bump(changetype<usize>(this), load<u8>(at));
  }

  /**
   * The cost of one byte, by the `size` in the sample, which is then emptied.
   *
   * A sample's entropy is (n log n - Σ c log c) / n, which understates that of the source by about
   * (k - 1) / (2n ln 2) for k distinct values (Miller and Madow). The table has that built in.
   */
  takeCost(size: u32): u32 {
    const counts = changetype<usize>(this);
    let total = get<u32>(WEIGHTED_LOG, size);
    for (let row = counts; row < counts + SAMPLE_SIZE; row += 16 * sizeof<u32>()) {
      if (areZeros(row)) continue;
      for (let i: u32 = 0; i < 16; i++) total -= get<u32>(WEIGHTED_LOG, get<u32>(row, i));
      clear(row, 16 * sizeof<u32>());
    }
    return min(total / size, 8 * BIT);
  }
}

export const SAMPLE_SIZE: u32 = 256 * sizeof<u32>();
