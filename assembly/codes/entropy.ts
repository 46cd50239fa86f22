// What a sample of bytes would cost to code. All in integers, so that both engines choose alike.

import { get, set } from "../bits/access";
import { floorLog2 } from "../bits/math";
import { clear } from "../bits/short";
import { after } from "../memory";

/** Costs are in these fractions of a bit. */
export const BIT: u32 = 256;

export const MAX_SAMPLE: u32 = 1024;

/** For each count c, a u32: how much more c × log2(c) is for c + 1. That for 0 is FIRST instead. */
const GAINS: usize = memory.data(MAX_SAMPLE * sizeof<u32>(), 16);

/** A sum of gains stays below this, so the bits from here up count the distinct values. */
const FIRST: u32 = 1 << 22;

/** 1 / (2 ln 2) of a bit. */
const BIAS: u32 = 185;

/** log2 in 1/65536ths, within 0.008: a parabola between powers of two. */
function log2(value: u32): u32 {
  const whole = floorLog2(value);
  const fraction = ((value << 16) >> whole) & 0xffff;
  return (whole << 16) + fraction + ((((fraction * (0x10000 - fraction)) >> 16) * 22713) >> 16);
}

function weightedLog(count: u32): u32 {
  return (count * log2(count)) >> 8;
}

set<u32>(GAINS, 0, FIRST);
for (let count: u32 = 1; count < MAX_SAMPLE; count++)
  set<u32>(GAINS, count, weightedLog(count + 1) - weightedLog(count));

if (MAX_SAMPLE * 10 * BIT >= FIRST || MAX_SAMPLE > 1024) ERROR("the gains must not carry");

/** A sample of up to MAX_SAMPLE bytes. How often each has come follows, a u16 each. */
@unmanaged
export class Sample {
  size: u32;
  private gains: u32;


  @inline
  get distinct(): u32 {
    return this.gains / FIRST;
  }

  empty(): void {
    this.size = this.gains = 0;
    clear(after(this), 256 * sizeof<u16>());
  }

  /** Counts `count` bytes that lie `stride` apart. */
  add(at: usize, count: u32, stride: u32): void {
    let gains = this.gains;
    for (const end = at + (count & ~1) * stride; at < end; at += 2 * stride)
      gains += this.count(at) + this.count(at + stride);
    if (count & 1) gains += this.count(at);
    this.gains = gains;
    this.size += count;
  }


  @inline
  private count(at: usize): u32 {
    const byte: u32 = load<u8>(at);
    const count: u32 = get<u16>(after(this), byte);
    set<u16>(after(this), byte, <u16>(count + 1));
    return get<u32>(GAINS, count);
  }

  /**
   * The cost of one byte. A sample's entropy is (n log n - Σ c log c) / n, which understates that of the source
   * by about (k - 1) / (2n ln 2) for k distinct values (Miller and Madow). Where most of the sample is distinct, it
   * does so by more: a fit to noise divides that term by 1 - r / 4 - 5r² / 8, with r = k / n.
   */
  get cost(): u32 {
    const r = (this.distinct * BIT) / this.size;
    const bias = ((this.distinct - 1) * BIAS * BIT) / (BIT - r / 4 - (5 * r * r) / (8 * BIT));
    return min((weightedLog(this.size) - (this.gains % FIRST) + bias) / this.size, 8 * BIT);
  }
}

export const SAMPLE_SIZE: u32 = offsetof<Sample>() + 256 * sizeof<u16>();
