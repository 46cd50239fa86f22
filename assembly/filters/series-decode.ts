// Decodes a series: its planes, or a step and the series that it is made from.

import { get, set } from "../bits/access";
import { byteCount } from "../bits/math";
import { MAX_SERIES } from "../limits";
import { decodeBytes } from "../pivot/decode";
import { lengthOf, startOf, transpose } from "../steps/channels";
import { multiply } from "../steps/divisor";
import { Predictor } from "../steps/linear";
import { fromMultiples, Scale } from "../steps/multiples";
import { addElements, MIN_ROW, unpredicted } from "../steps/predict";
import { fromSparse, GAP_WIDTH, MAX_VALUES } from "../steps/sparse";
import { MAX_DEPTH, Step, TURN_BIT } from "../steps/step";
import { fromTable, Table, TABLE_BYTES, TABLE_SIZE, TableMode } from "../steps/table";
import { BUFFER_SIZE, Buffers, BUFFERS_SIZE, GROUP } from "./buffers";
import { LINEAR_FIELDS, Mixes, MIXES_SIZE, readFields } from "./linear-decode";
import { countMagnitudes, Magnitudes, MAGNITUDES_SIZE, regroup } from "./magnitudes";
import { fromPlanes } from "./planes";
import { fromResiduals, Transform } from "./transform";

const BUFFERS: usize = memory.data(BUFFERS_SIZE, 16);
const MAGNITUDES: usize = memory.data(MAGNITUDES_SIZE, 16);

/** A step has two buffers, for the series that it cannot decode in place. */
const STEP_BUFFERS_SIZE: u32 = MAX_DEPTH * 2 * BUFFER_SIZE;

export const MIXES_AT: u32 = (STEP_BUFFERS_SIZE + MAX_DEPTH * TABLE_SIZE + 15) & ~15;
export const SCRATCH_SIZE: u32 = MIXES_AT + MIXES_SIZE;

/** A block's payload, and what its series may use. */
@unmanaged
export class Source {
  at: usize;
  end: usize;
  /** How many more steps may nest: none in format 1. */
  depth: u32;
  /** How many more elements the series may have. */
  work: i32;
  /** Room for SCRATCH_SIZE bytes. */
  scratch: usize;
  /** The run's table, in the model. */
  runTable: Table;
  /** Which shelf the kept table is on: 0 is the run's table, and the others lie in the scratch. */
  keptShelf: u32;
  /** A bit for each shelf whose table a step is going to use, once it has decoded its indices. */
  busyShelves: u32;
  /** Null before format 3. */
  mixes: Mixes | null;

  shelf(index: u32): Table {
    if (index == 0) return this.runTable;
    return changetype<Table>(this.scratch + STEP_BUFFERS_SIZE + (index - 1) * TABLE_SIZE);
  }

  /**
   * The indices of a step that uses the kept table may keep another, which then goes on a free shelf.
   * If each use took a copy instead, nothing would bound the work.
   */
  keep(table: Table): void {
    this.keptShelf = ctz(~this.busyShelves);
    this.shelf(this.keptShelf).keep(table);
  }

  /** The next `size` bytes as an integer. Past the end they are stale, and the series is then refused. */
  take(size: u32): u64 {
    const at = min(this.at, this.end);
    this.at += size;
    return load<u64>(at, 0, 1) & (u64.MAX_VALUE >> (64 - 8 * size));
  }
}

function decodePlanes(
  source: Source,
  transform: Transform,
  count: u32,
  width: u32,
  out: usize,
): bool {
  const buffers = Buffers.at(BUFFERS);
  const magnitudes = changetype<Magnitudes>(MAGNITUDES);
  const groups = (count + GROUP - 1) / GROUP;
  const shift = <u32>source.take(1);
  const end = source.end;
  let at = decodeBytes(source.at, end, magnitudes.ofGroup, groups);
  if (at > end || shift >= 8 * width || !countMagnitudes(magnitudes, groups, width)) return false;

  for (let plane: u32 = 0, planes = buffers.front; plane < width; plane++) {
    for (let bits: u32 = 0; bits <= 8 * width; bits++) {
      const size = get<u32>(magnitudes.counts, bits) * GROUP;
      if (size == 0) continue;
      if (plane < byteCount(bits)) at = decodeBytes(at, end, planes, size);
      else memory.fill(planes, 0, size);
      planes += size;
    }
  }
  if ((source.at = at) > end) return false;
  fromPlanes(buffers, groups * GROUP * width, width);
  regroup(buffers, magnitudes, width, true);
  fromResiduals(buffers.front, count * width, width, transform, shift, out);
  return true;
}

/** Decodes the series of so many channels end to end. Each may be told from one before it. */
export function decodeChannels(
  source: Source,
  count: u32,
  width: u32,
  channels: u32,
  out: usize,
): bool {
  for (let channel: u32 = 0, at = out; channel < channels; channel++) {
    const length = lengthOf(channel, channels, count);
    let like: usize = 0;
    if (source.depth && load<u8>(min(source.at, source.end)) == Step.Beside) {
      const other = <u32>(source.take(2) >> 8);
      if (other >= channel) return false;
      like = out + startOf(other, channels, 0, count) * width;
    }
    if (!decodeSeries(source, length, width, at, 0)) return false;
    if (like) addElements(at, like, length * width, width);
    at += length * width;
  }
  return true;
}

function decodeTable(source: Source, count: u32, width: u32, out: usize, indices: usize): bool {
  const mode = <u32>source.take(1);
  const busyShelves = source.busyShelves;
  let table = changetype<Table>(indices + BUFFER_SIZE);
  if (mode == TableMode.Kept) {
    table = source.shelf(source.keptShelf);
    source.busyShelves |= 1 << source.keptShelf;
  } else {
    table.count = <u32>source.take(2);
    table.width = width;
    const isValid = mode < <u32>TableMode.Kept && table.count - 1 < min(count, TABLE_BYTES / width);
    if (!isValid || !decodeSeries(source, table.count, width, table.values, 0)) return false;
    if (mode == TableMode.Keep) source.keep(table);
  }
  if (table.width != width || width < 2) return false;
  if (!decodeSeries(source, count, table.indexWidth, indices, 0)) return false;
  source.busyShelves = busyShelves;
  return fromTable(indices, count, table, out);
}

const PREDICTOR: usize = memory.data(offsetof<Predictor>(), 4);

function decodeLinear(source: Source, count: u32, width: u32, out: usize, residuals: usize): bool {
  const mixes = source.mixes;
  const predictor = changetype<Predictor>(PREDICTOR);
  const fields = <u32>source.take(LINEAR_FIELDS);
  if (!mixes || !readFields(predictor, fields, count, width)) return false;
  const weights = source.at;
  source.at += predictor.sizeFor(count);
  if (!decodeSeries(source, count, width, residuals, 0)) return false;
  // The residuals may have had a prediction of their own.
  readFields(predictor, fields, count, width);
  predictor.weights = weights;
  mixes.restore(predictor, residuals, count, width, residuals + BUFFER_SIZE, out);
  return true;
}

function decodeStep(
  source: Source,
  step: Step,
  count: u32,
  width: u32,
  out: usize,
  before: u32,
): bool {
  const size = count * width;
  const first = source.scratch + source.depth * 2 * BUFFER_SIZE;
  const second = first + BUFFER_SIZE;
  switch (step) {
    case Step.Residuals: {
      const transform = <Transform>source.take(1);
      if (transform > Transform.Third || !decodeSeries(source, count, width, out, 0)) return false;
      fromResiduals(out, size, width, transform, 0, out);
      return true;
    }
    case Step.Above: {
      const row = <u32>source.take(3) * width;
      const skipped = unpredicted(row, before);
      if (row < MIN_ROW || skipped >= size || !decodeSeries(source, count, width, out, 0))
        return false;
      addElements(out + skipped, out + skipped - row, size - skipped, width);
      return true;
    }
    case Step.Channels: {
      const field = <u32>source.take(1);
      const turn = source.mixes ? field >> TURN_BIT : 0;
      const channels = field - (turn << TURN_BIT);
      if (
        channels < 2 ||
        (turn && (turn >= channels || count % channels)) ||
        channels > min(MAX_SERIES, count) ||
        !decodeChannels(source, count, width, channels, first)
      )
        return false;
      transpose(out, first, count, width, channels, turn, true);
      return true;
    }
    case Step.Divisor: {
      const base = source.take(width);
      const odd = source.take(width);
      const twos = <u32>source.take(1);
      if (
        width < 2 ||
        !(odd & 1) ||
        twos >= 8 * width ||
        !decodeSeries(source, count, width, out, 0)
      )
        return false;
      multiply(out, size, width, base, odd, twos);
      return true;
    }
    case Step.Multiples: {
      for (let i: u32 = 0; i < offsetof<Scale>() / 8; i++) set<u64>(second, i, source.take(8));
      const scale = changetype<Scale>(second);
      if (
        width < 4 ||
        !scale.isValid ||
        !decodeSeries(source, count, width, out, 0) ||
        !decodeSeries(source, count, width, first, 0)
      )
        return false;
      fromMultiples(out, first, size, width, scale);
      return true;
    }
    case Step.Linear:
      return decodeLinear(source, count, width, out, first);
    case Step.Table:
      return decodeTable(source, count, width, out, first);
    case Step.Sparse: {
      const fill = source.take(width);
      const values = <u32>source.take(3);
      if (values > min(count, MAX_VALUES)) return false;
      if (
        values &&
        !(
          decodeSeries(source, values, GAP_WIDTH, first, 0) &&
          decodeSeries(source, values, width, second, 0)
        )
      )
        return false;
      return source.at <= source.end && fromSparse(first, second, values, width, fill, out, size);
    }
  }
  return false;
}

/**
 * Decodes `count` > 0 elements to `out`, which `before` bytes of the run precede. False if the input
 * is corrupt. May write up to 15 bytes too many.
 */
export function decodeSeries(
  source: Source,
  count: u32,
  width: u32,
  out: usize,
  before: u32,
): bool {
  const first = <i32>source.take(1);
  if (source.at > source.end || (source.work -= count) < 0) return false;
  if (first <= Transform.Third) return decodePlanes(source, first, count, width, out);
  if (source.depth == 0) return false;
  source.depth--;
  const isWhole = decodeStep(source, first, count, width, out, before);
  source.depth++;
  return isWhole;
}
