// A sample of a series, as patches that are a group each, and what their residuals would cost.

import { scatter } from "../bits/math";
import { copyApart } from "../bits/short";
import { BIT, Sample, SAMPLE_SIZE } from "../codes/entropy";
import { OVERSHOOT } from "../memory";
import { loadElement, repeated } from "../steps/elements";
import { subtractElements } from "../steps/predict";
import { GROUP } from "./buffers";
import { sumOfLanes } from "./lanes";
import { bitsOfGroup, commonZeros } from "./magnitudes";
import { Series } from "./plan";
import { toResiduals, Transform } from "./transform";

/** A patch has a few elements for the differences to start from, and then its group. */
const WARM_UP: u32 = 4;
export const PATCH: u32 = WARM_UP + GROUP;
export const MAX_PATCHES: u32 = 24;

const BUFFER: u32 = MAX_PATCHES * PATCH * sizeof<u64>() + OVERSHOOT;

const BYTE_SAMPLE: usize = memory.data(SAMPLE_SIZE, 16);
const PATCH_BITS: usize = memory.data(MAX_PATCHES, 1);

/** What a series pays for its header and its magnitudes. */
export const SERIES_BYTES: u32 = 6;

/** What a coded plane pays for its table and its padding: this, and a byte for every four values. */
const CODE_BYTES: u32 = 10;

/** With a fill in half its bytes, a plane costs no more than this. */
const SPARSE_COST: u32 = 5 * BIT + BIT / 4;

/** For a byte's high half and then for its low half: one more than its bit length, or 0 for 0. */
const WEIGHTS = memory.data<u8>([
  0, 6, 7, 7, 8, 8, 8, 8, 9, 9, 9, 9, 9, 9, 9, 9, 0, 2, 3, 3, 4, 4, 4, 4, 5, 5, 5, 5, 5, 5, 5, 5,
]);

/** What so many bytes take with their code, at the sample's `cost` for each. Only constant ones take less than a bit. */
function codedSize(sample: Sample, cost: u32, bytes: u32): u32 {
  return cost ? (max(cost, BIT) * bytes) / (8 * BIT) + CODE_BYTES + sample.distinct / 4 : 2;
}

/** The patches' elements follow, and then their residuals. */
@unmanaged
export class Patches {
  count: u32;
  width: u32;
  /** The elements of the series. */
  total: u32;
  /** The low bits that are 0 in every sampled element. */
  zeros: u32;
  /** Whether the residuals that were costed last may be half one value. */
  maySparse: bool;
  /** Whether the last quick cost found a plane of noise, and a lowest one that is not. */
  endsInPattern: bool;
  /** Whether the first differences nearly all have one sign, so that they weigh more than they cost. */
  drifts: bool;
  /** That of the lightest residuals so far. */
  weight: u32;


  @inline
  private get elements(): usize {
    return changetype<usize>(this) + HEADER;
  }


  @inline
  private get size(): u32 {
    return this.count * PATCH * this.width;
  }


  @inline
  private groupOf(patch: u32): usize {
    return this.elements + BUFFER + (patch * PATCH + WARM_UP) * this.width;
  }

  /** Every plan is sampled at the same points of the block, so that their costs compare. Elements at `like`, if any, are subtracted. */
  take(series: Series, count: u32, like: usize): void {
    const width = series.width;
    const share = series.count / count;
    this.count = count;
    this.width = width;
    this.total = series.count;
    for (let patch: u32 = 0; patch < count; patch++) {
      const start = patch * share + scatter(patch, share - PATCH + 1);
      const to = this.elements + patch * PATCH * width;
      if (like)
        subtractElements(series.at + start * width, like + start * width, PATCH * width, width, to);
      else copyApart(to, series.at + start * width, PATCH * width);
    }
    this.zeros = commonZeros(this.elements, this.size, width);
  }

  /** Makes the residuals that the calls below look at. */
  transform(transform: Transform, isShifted: bool): void {
    const shift = isShifted && transform >= Transform.Signed ? this.zeros : 0;
    toResiduals(this.elements, this.size, this.width, transform, shift, this.elements + BUFFER);
  }

  /** About the bits that the residuals would take if nothing but their size set them apart. It needs no histogram. */
  weigh(transform: Transform): u32 {
    this.transform(transform, true);
    const size = GROUP * this.width;
    let sum: u32 = 0;
    let odd: u32 = 0;
    if (ASC_FEATURE_SIMD) {
      const highs = v128.load(WEIGHTS);
      const lows = v128.load(WEIGHTS, 16);
      const nibble = i8x16.splat(15);
      const lowest = i64x2.splat(repeated(1, this.width));
      let sums = i16x8.splat(0);
      let odds = sums;
      for (let patch: u32 = 0; patch < this.count; patch++) {
        for (let at = this.groupOf(patch), end = at + size; at < end; at += 16) {
          const bytes = v128.load(at);
          const high = v128.swizzle(highs, v128.and(i16x8.shr_u(bytes, 4), nibble));
          const weights = i8x16.max_u(high, v128.swizzle(lows, v128.and(bytes, nibble)));
          sums = i16x8.add(sums, i16x8.extadd_pairwise_i8x16_u(weights));
          odds = i8x16.add(odds, v128.and(bytes, lowest));
        }
      }
      sum = sumOfLanes(sums);
      odd = sumOfLanes(i16x8.extadd_pairwise_i8x16_u(odds));
    } else {
      for (let patch: u32 = 0; patch < this.count; patch++) {
        for (let at = this.groupOf(patch), end = at + size; at < end; at++) {
          const byte: u32 = load<u8>(at);
          if (byte) sum += 33 - clz(byte);
          if ((end - at) % this.width == 0) odd += byte & 1;
        }
      }
    }
    const elements = this.count * GROUP;
    if (transform == Transform.First) this.drifts = min(odd, elements - odd) < elements / 16;
    return sum;
  }

  /** Samples a plane, and returns how many patches reach it. Groups whose residuals do not take no part in it. */
  private samplePlane(plane: u32, sample: Sample): u32 {
    let sampled: u32 = 0;
    for (let patch: u32 = 0; patch < this.count; patch++) {
      if (<u32>load<u8>(PATCH_BITS + patch) <= 8 * plane) continue;
      if (sampled++ == 0) sample.empty();
      sample.add(this.groupOf(patch) + plane, GROUP, this.width);
    }
    return sampled;
  }

  /** Whether the planes below one of noise may be taken for noise too. A double that a division has left ends in a repeating pattern. */
  private endsInNoise(lowest: u32, sample: Sample): bool {
    if (this.width < 8) return true;
    this.samplePlane(lowest, sample);
    return codedSize(sample, sample.cost, this.total) > this.total;
  }

  /**
   * The bytes that the series would take, by the histograms of the planes from the top down; or at least `bound`.
   * If `isQuick`, it stops where only noise seems to be left. The lowest `zeroPlanes` cost nothing.
   */
  cost(bound: u32, isQuick: bool, zeroPlanes: u32): u32 {
    const width = this.width;
    const patches = this.count;
    for (let patch: u32 = 0; patch < patches; patch++)
      store<u8>(PATCH_BITS + patch, bitsOfGroup(this.groupOf(patch), width));
    const sample = changetype<Sample>(BYTE_SAMPLE);
    let total = SERIES_BYTES;
    this.maySparse = true;
    this.endsInPattern = false;
    for (let plane = width; plane-- > zeroPlanes;) {
      const sampled = this.samplePlane(plane, sample);
      if (sampled == 0) continue;
      const cost = sample.cost;
      const bytes = (this.total * sampled) / patches;
      const coded = codedSize(sample, cost, bytes);
      total += min(bytes + 1, coded);
      if (sampled == patches && cost > SPARSE_COST) this.maySparse = false;
      if (isQuick && sampled == patches && coded > bytes) {
        if (this.endsInNoise(zeroPlanes, sample)) return total + (plane - zeroPlanes) * (bytes + 1);
        isQuick = false;
        this.endsInPattern = true;
      }
      if (total >= bound && !this.maySparse) break;
    }
    return total;
  }

  /** The value that more than half of the residuals have, if any does, by Boyer and Moore's vote. */
  majority(): u64 {
    const width = this.width;
    let leader: u64 = 0;
    for (let i: u32 = 0, lead: u32 = 0; i < 4 * this.count; i++) {
      const value = loadElement(this.groupOf(i >> 2) + (i & 3) * (GROUP / 4) * width, width);
      if (lead == 0) leader = value;
      lead += value == leader ? 1 : -1;
    }
    return leader;
  }

  /** In how many 256ths of the residuals `fill` stands. Every fourth is looked at. */
  shareOf(fill: u64): u32 {
    const width = this.width;
    let fills: u32 = 0;
    for (let i: u32 = 0; i < 8 * this.count; i++)
      fills += <u32>(
        (loadElement(this.groupOf(i >> 3) + (i & 7) * (GROUP / 8) * width, width) == fill)
      );
    return (fills * 32) / this.count;
  }
}

const HEADER: u32 = (offsetof<Patches>() + 15) & ~15;
export const PATCHES_SIZE: u32 = HEADER + 2 * BUFFER;
