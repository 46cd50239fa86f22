// The step Linear in a decoder: its fields, the residuals that later ones may mix in, and the sums of its differences.

import { AUTO_BLOCK } from "../../src/contract/constants";
import { OVERSHOOT } from "../memory";
import {
  MAX_MIXES,
  MAX_SHIFT,
  predict,
  Predictor,
  SHORTEST_ROW,
  toTerms,
  WORK_SIZE,
} from "../steps/linear";
import { addElements } from "../steps/predict";
import { MAX_ROW } from "../steps/taps";
import { fromResiduals, Transform } from "./transform";

const TERMS_SIZE: u32 = AUTO_BLOCK * sizeof<i16>() + OVERSHOOT;

/** The terms of the last two residuals that a block has kept, and room to work in. */
export const MIXES_SIZE: u32 = 2 * TERMS_SIZE + WORK_SIZE;

/** What a block remembers of its predictions. */
@unmanaged
export class Mixes {
  private at: usize;
  /** Which half of the room has the last terms, and how many there are of those and of the former. */
  private lastHalf: u32;
  private lastCount: u32;
  private formerCount: u32;

  /** `at` is room for MIXES_SIZE bytes. */
  @inline
  open(at: usize): void {
    this.at = at;
    this.lastHalf = this.lastCount = this.formerCount = 0;
  }

  /** Turns residuals into the elements at `out`. It needs as much room at `spare`. */
  restore(
    predictor: Predictor,
    residuals: usize,
    count: u32,
    width: u32,
    spare: usize,
    out: usize,
  ): void {
    const wanted = predictor.mixes ? count : 0;
    predictor.last = padded(this.at + this.lastHalf, this.lastCount, wanted);
    predictor.former = padded(this.at + (this.lastHalf ^ TERMS_SIZE), this.formerCount, wanted);
    predict(predictor, residuals, count, width, true, this.at + 2 * TERMS_SIZE, spare);
    if (predictor.isKept) {
      toTerms(residuals, count, width, predictor.shift, predictor.former);
      this.lastHalf ^= TERMS_SIZE;
      this.formerCount = this.lastCount;
      this.lastCount = count;
    }

    const size = count * width;
    const across = predictor.isGrid ? predictor.row * width : size;
    fromResiduals(spare, across, width, Transform.First, 0, out, false);
    memory.copy(out + across, spare + across, size - across);
    addElements(out + across, out, size - across, width);
  }
}

/** Terms, with zeros after them up to `wanted`. */
export function padded(terms: usize, count: u32, wanted: u32): usize {
  if (count < wanted)
    memory.fill(terms + count * sizeof<i16>(), 0, (wanted - count) * sizeof<i16>());
  return terms;
}

export const LINEAR_FIELDS: u32 = 3;

/** The step's fields as one number of LINEAR_FIELDS bytes. */
export function fieldsOf(predictor: Predictor): u32 {
  return (
    predictor.shift |
    (predictor.mixes << 4) |
    ((<u32>predictor.isGrid) << 6) |
    ((<u32>predictor.isKept) << 7) |
    (predictor.row << 8)
  );
}

/** The inverse. False unless they suit the series. */
export function readFields(predictor: Predictor, fields: u32, count: u32, width: u32): bool {
  const row = (predictor.row = fields >> 8);
  predictor.shift = fields & 15;
  predictor.mixes = (fields >> 4) & 3;
  predictor.isGrid = (fields & 64) != 0;
  predictor.isKept = (fields & 128) != 0;
  return (
    predictor.shift <= (width < 4 ? 0 : MAX_SHIFT) &&
    predictor.mixes <= MAX_MIXES &&
    row >= SHORTEST_ROW &&
    row <= min(count, MAX_ROW)
  );
}
