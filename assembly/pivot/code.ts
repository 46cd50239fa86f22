// Makes a chunk's code, and writes its table.

import { get, set } from "../bits/access";
import { lowMask } from "../bits/math";
import { areZeros } from "../bits/short";
import { bitsWritten, openWriter, writeBits } from "../bits/writer";
import { histogram } from "../codes/histogram";
import { dealLengths, optimalShape } from "../codes/lengths";
import { Shape, SHAPE_SIZE } from "../codes/shape";
import { ChunkKind, Code, CODE_SIZE, MAX_LENGTH } from "./chunk";
import { flatten, MIN_FLATTENED } from "./flatten";
import { multiplyCodes } from "./product";
import { writeTable } from "./table";

const COUNTS: usize = memory.data(256 * 4, 16);
const FIELD_COUNTS: usize = memory.data(256 * 4, 16);
const WORK: usize = memory.data(256 * 8, 16);
const SHAPE: usize = memory.data(SHAPE_SIZE, 16);
const HIGH: usize = memory.data(CODE_SIZE, 16);
const LOW: usize = memory.data(CODE_SIZE, 16);

/**
 * Makes a code for the `counts` of so many values, and returns the bits that they then take. It moves
 * the counts that are not 0 to the front, beside `code.present`.
 */
function makeCode(counts: usize, values: u32, limit: u32, isFlattened: bool, code: Code): u32 {
  let present: u32 = 0;
  // Most texts use only a few rows of sixteen values.
  for (let row: u32 = 0; row < values; row += 16) {
    if (areZeros(counts + row * sizeof<u32>())) continue;
    for (let value = row, end = min(row + 16, values); value < end; value++) {
      const count = get<u32>(counts, value);
      set<u32>(counts, present, count);
      store<u8>(code.present + present, value);
      present += <u32>(count != 0);
    }
  }
  code.count = present;
  const shape = changetype<Shape>(SHAPE);
  optimalShape<u32>(counts, present, limit, WORK, shape);
  if (isFlattened) flatten(shape, counts);
  dealLengths(shape, code.lengths, present);
  let bits: u32 = 0;
  for (let i: u32 = 0; i < present; i++) bits += get<u32>(counts, i) * load<u8>(code.lengths + i);
  return bits;
}

/** The same for one field of the bytes that `bytes` has codes for. */
function makeFieldCode(bytes: Code, shift: u32, width: u32, limit: u32, code: Code): u32 {
  memory.fill(FIELD_COUNTS, 0, sizeof<u32>() << width);
  for (let i: u32 = 0; i < bytes.count; i++) {
    const field = ((<u32>load<u8>(bytes.present + i)) >> shift) & lowMask(width);
    set<u32>(FIELD_COUNTS, field, get<u32>(FIELD_COUNTS, field) + get<u32>(COUNTS, i));
  }
  return makeCode(FIELD_COUNTS, 1 << width, limit, false, code);
}

function writeWhole(code: Code, isTight: bool, out: usize): void {
  openWriter(out, 0);
  if (isTight) writeBits(ChunkKind.Tight, 5);
  else writeBits(ChunkKind.Coded, 2);
  writeTable(code);
}

/**
 * Fills in `code` for a chunk of at least two values, and returns the bits that its symbols take. The
 * writer is left open at `out`, after the table. `lowBits` may say that each byte is two fields.
 */
export function writeCode(
  at: usize,
  count: u32,
  isTight: bool,
  lowBits: u32,
  code: Code,
  out: usize,
): u32 {
  histogram(at, count, COUNTS);
  const bits = makeCode(COUNTS, 256, MAX_LENGTH, count >= MIN_FLATTENED, code);
  writeWhole(code, isTight, out);
  if (lowBits == 0 || !isTight) return bits;

  const high = changetype<Code>(HIGH);
  const low = changetype<Code>(LOW);
  const whole = bitsWritten() + bits;
  const highBits = makeFieldCode(code, lowBits, 8 - lowBits, (MAX_LENGTH + 1) / 2, high);
  const productBits = highBits + makeFieldCode(code, 0, lowBits, MAX_LENGTH / 2, low);
  // A field with one value has no complete code, and 256 codes of 8 bits are not allowed.
  if (high.count < 2 || low.count < 2 || productBits >= min(whole, 8 * count)) return bits;
  openWriter(out, 0);
  writeBits(ChunkKind.Tight | (lowBits << 2), 5);
  writeTable(high);
  writeTable(low);
  if (bitsWritten() + productBits < whole && multiplyCodes(high, low, lowBits, code))
    return productBits;
  writeWhole(code, isTight, out);
  return bits;
}
