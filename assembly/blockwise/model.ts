// Blockwise adaptive coding, from Klein, Opalinsky and Shapira, "Synchronizing Dynamic Huffman
// Codes". The code stays fixed for an interval of bytes and is then rebuilt from the counts. A few
// wrong counts seldom change it, so a decoder can fall back into step after a flipped bit.

import { OK, OUT_OF_MEMORY } from "../../src/contract/reasons";
import { bump, get, set } from "../bits/access";
import { bitLength, floorLog2, lowMask } from "../bits/math";
import { dealLengths, optimalShape } from "../codes/lengths";
import { Shape, SHAPE_SIZE } from "../codes/shape";
import { Links, Model, resize } from "../model";
import { noteNodes } from "../tally";

/** Stands for any byte that has no code yet, and is followed by that byte. */
export const ESCAPE: u32 = 256;
export const SYMBOLS: u32 = 257;

export const MAX_LENGTH: u32 = 24;

/** Codes of up to this many bits are decoded by one look-up. */
export const TABLE_BITS: u32 = 11;
export const TABLE_SIZE: u32 = 1 << TABLE_BITS;
export const TABLES_SIZE: u32 = TABLE_SIZE * (sizeof<u8>() + sizeof<u16>());

/** Intervals start this short and grow by half, so that a fresh model soon has a useful code. */
const FIRST_SPAN: u32 = 32;

/** A piece of an interval at least this long says how many bits it takes. */
const MARKED_PIECE: u32 = 512;

/** Arrays follow. It holds no address, so it can be moved as it is. */
@unmanaged
export class BlockwiseModel extends Model {
  interval: u32;
  rescale: bool;
  /** Whether the encoder's `codes`, or the decoder's table, is yet to be made for the present code. */
  isStale: bool;
  /** Whether the decoder has made the table give two bytes at a time. */
  isPaired: bool;
  /** The length of the present interval, and how much of it is left. */
  span: u32;
  left: u32;

  /** For each symbol, a u32. */
  @inline
  get counts(): usize {
    return this.start + COUNTS;
  }

  /** For each symbol, a u32: its code, first bit lowest, above its length in the low byte; or 0. */
  @inline
  get codes(): usize {
    return this.start + CODES;
  }

  /** For each length, a u32: how many codes have it. */
  @inline
  get codesOfLength(): usize {
    return this.start + CODES_OF_LENGTH;
  }

  /** The symbols in the order of their codes, a u32 each. */
  @inline
  get byCode(): usize {
    return this.start + BY_CODE;
  }

  /** The decoder's look-up tables. */
  @inline
  get tables(): usize {
    return this.start + TABLES;
  }

  /** For each symbol, a byte: its code's length. */
  @inline
  get lengths(): usize {
    return this.start + LENGTHS;
  }
}

const COUNTS: u32 = offsetof<BlockwiseModel>();
const CODES: u32 = COUNTS + SYMBOLS * sizeof<u32>();
const CODES_OF_LENGTH: u32 = CODES + SYMBOLS * sizeof<u32>();
const BY_CODE: u32 = CODES_OF_LENGTH + (MAX_LENGTH + 1) * sizeof<u32>();
const TABLES: u32 = BY_CODE + SYMBOLS * sizeof<u32>();
const LENGTHS: u32 = TABLES + TABLES_SIZE;
export const BLOCKWISE_SIZE: u32 = LENGTHS + SYMBOLS;

if (COUNTS % sizeof<u32>()) ERROR("the arrays must be aligned");

const NEW_LENGTHS: usize = memory.data(SYMBOLS, 16);
const STARTS: usize = memory.data((MAX_LENGTH + 1) * 4, 4);
const WORK: usize = memory.data(SYMBOLS * 8, 4);
const SHAPE: usize = memory.data(SHAPE_SIZE, 4);

export function blockwiseReset(model: BlockwiseModel, interval: u32, rescale: bool): i32 {
  if (!resize(model, BLOCKWISE_SIZE)) return OUT_OF_MEMORY;
  memory.fill(model.counts, 0, BLOCKWISE_SIZE - COUNTS);
  model.links = Links.None;
  model.interval = interval;
  model.rescale = rescale;
  model.left = model.span = min(interval, FIRST_SPAN);
  set<u32>(model.counts, ESCAPE, 1);
  memory.fill(model.lengths, 8, 256);
  set<u32>(model.codesOfLength, 8, 256);
  sortByCode(model);
  return OK;
}

/** The bits in which a piece of `count` bytes states its length, or 0 if it does not. */
export function markBits(count: u32, isLast: bool): u32 {
  return isLast || count < MARKED_PIECE ? 0 : bitLength(count * (MAX_LENGTH + 8));
}

/** Moves past `count` bytes of the interval, which have been counted. */
export function advance(model: BlockwiseModel, count: u32): void {
  if ((model.left -= count) > 0) return;
  if (model.rescale) {
    for (let symbol: u32 = 0; symbol < SYMBOLS; symbol++) {
      set<u32>(model.counts, symbol, (get<u32>(model.counts, symbol) + 1) >> 1);
    }
  }
  model.left = model.span = min(model.span + (model.span >> 1), model.interval);
  const shape = changetype<Shape>(SHAPE);
  optimalShape<u32>(model.counts, SYMBOLS, MAX_LENGTH, WORK, shape);
  dealLengths(shape, NEW_LENGTHS, SYMBOLS);
  noteNodes(2 * shape.count - 1);
  if (memory.compare(model.lengths, NEW_LENGTHS, SYMBOLS) == 0) return;
  memory.copy(model.lengths, NEW_LENGTHS, SYMBOLS);
  for (let length: u32 = 1; length <= MAX_LENGTH; length++)
    set<u32>(model.codesOfLength, length, shape.codesOf(length));
  sortByCode(model);
}

/** Fills `byCode` for the canonical code of `lengths`, which is complete. */
function sortByCode(model: BlockwiseModel): void {
  let codes: u32 = 0;
  for (let length: u32 = 1; length <= MAX_LENGTH; length++) {
    set<u32>(STARTS, length, codes);
    codes += get<u32>(model.codesOfLength, length);
  }
  for (let symbol: u32 = 0; symbol < SYMBOLS; symbol++) {
    const length = load<u8>(model.lengths + symbol);
    if (length) set<u32>(model.byCode, bump(STARTS, length), symbol);
  }
  model.isStale = true;
}

/** The canonical code after this one, with its bits reversed: the highest 0 becomes a 1, and the 1s above it are cleared. */
@inline
export function nextCode(code: u32, length: u32): u32 {
  const carry: u32 = 1 << floorLog2((code ^ lowMask(length)) | 1);
  return (code & (carry - 1)) | carry;
}
