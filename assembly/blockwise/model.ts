// Blockwise adaptive coding, from Klein, Opalinsky and Shapira, "Synchronizing Dynamic Huffman
// Codes". The code stays fixed for an interval of bytes and is then rebuilt from the counts. A few
// wrong counts seldom change it, so a decoder can fall back into step after a flipped bit.

import { bump, get, set } from "../bits/access";
import { bitLength, floorLog2, lowMask } from "../bits/math";
import { CODES_OF_LENGTH, dealLengths, optimalShape } from "../codes/lengths";
import { MODEL, resizeArena } from "../memory";
import { noteNodes } from "../tally";

/** Stands for any byte that has no code yet, and is followed by that byte. */
export const ESCAPE: u32 = 256;
const SYMBOLS: u32 = 257;

export const MAX_LENGTH: u32 = 24;

/** Codes of up to this many bits are decoded by one look-up. */
export const TABLE_BITS: u32 = 11;
export const TABLE_SIZE: u32 = 1 << TABLE_BITS;

/** Intervals start this short and grow by half, so that a fresh model soon has a useful code. */
const FIRST_SPAN: u32 = 32;

/** A piece of an interval at least this long says how many bits it takes. */
const MARKED_PIECE: u32 = 512;


@unmanaged
class Header {
  interval: u32;
  rescale: bool;
  /** Whether the decoder has made the table give two bytes at a time. */
  isPaired: bool;
  /** The length of the present interval, and how much of it is left. */
  span: u32;
  left: u32;
}

export const model = changetype<Header>(MODEL);

/** For each symbol, a u32. */
export const COUNTS: usize = MODEL + 16;
/** For each symbol, a u32: its code, first bit lowest, above its length in the low byte; or 0. */
export const CODES: usize = COUNTS + SYMBOLS * 4;
/** For each length, a u32: how many codes have it. */
export const SHAPE: usize = CODES + SYMBOLS * 4;
/** The symbols in the order of their codes, a u32 each. */
export const BY_CODE: usize = SHAPE + (MAX_LENGTH + 1) * 4;
/** For the next TABLE_BITS bits: their code's length, or 0 if it is longer or the escape; */
export const TABLE: usize = BY_CODE + SYMBOLS * 4;
/** and, as a u16, the byte that they stand for. */
export const TABLE_BYTES: usize = TABLE + TABLE_SIZE;
const LENGTHS: usize = TABLE_BYTES + 2 * TABLE_SIZE;
const END: usize = LENGTHS + SYMBOLS;

const NEW_LENGTHS: usize = memory.data(SYMBOLS, 16);
const STARTS: usize = memory.data((MAX_LENGTH + 1) * 4, 4);
const ORDER: usize = memory.data(SYMBOLS * 4, 4);
const SPARE: usize = memory.data(SYMBOLS * 4, 4);

export function blockwiseReset(interval: u32, rescale: bool): void {
  // This always fits the memory that an instance starts with.
  resizeArena(END);
  memory.fill(MODEL, 0, END - MODEL);
  model.interval = interval;
  model.rescale = rescale;
  model.left = model.span = min(interval, FIRST_SPAN);
  set<u32>(COUNTS, ESCAPE, 1);
  memory.fill(LENGTHS, 8, 256);
  set<u32>(SHAPE, 8, 256);
  buildTables();
}

/** The bits in which a piece of `count` bytes states its length, or 0 if it does not. */
export function markBits(count: u32, isLast: bool): u32 {
  return isLast || count < MARKED_PIECE ? 0 : bitLength(count * (MAX_LENGTH + 8));
}

/** Moves past `count` bytes of the interval, which have been counted. */
export function advance(count: u32): void {
  if ((model.left -= count) > 0) return;
  if (model.rescale) {
    for (let symbol: u32 = 0; symbol < SYMBOLS; symbol++) {
      set<u32>(COUNTS, symbol, (get<u32>(COUNTS, symbol) + 1) >> 1);
    }
  }
  model.left = model.span = min(model.span + (model.span >> 1), model.interval);
  const codes = optimalShape<u32>(COUNTS, SYMBOLS, MAX_LENGTH, ORDER, SPARE);
  dealLengths(ORDER, codes, NEW_LENGTHS, SYMBOLS);
  noteNodes(2 * codes - 1);
  if (memory.compare(LENGTHS, NEW_LENGTHS, SYMBOLS) == 0) return;
  memory.copy(LENGTHS, NEW_LENGTHS, SYMBOLS);
  memory.copy(SHAPE + 4, CODES_OF_LENGTH + 4, MAX_LENGTH * 4);
  buildTables();
}

/** Fills BY_CODE, CODES and the table for the canonical code of LENGTHS, which is complete. */
function buildTables(): void {
  let codes: u32 = 0;
  for (let length: u32 = 1; length <= MAX_LENGTH; length++) {
    set<u32>(STARTS, length, codes);
    codes += get<u32>(SHAPE, length);
  }
  for (let symbol: u32 = 0; symbol < SYMBOLS; symbol++) {
    const length = load<u8>(LENGTHS + symbol);
    if (length) set<u32>(BY_CODE, bump(STARTS, length), symbol);
  }

  // The table is first made for codes of one bit, and doubled for each bit more. `code` counts up
  // with its bits reversed: the highest 0 becomes a 1, and the 1s above it are cleared.
  memory.fill(CODES, 0, SYMBOLS * 4);
  store<u8>(TABLE, 0);
  model.isPaired = false;
  for (let length: u32 = 1, rank: u32 = 0, code: u32 = 0; length <= MAX_LENGTH; length++) {
    if (length <= TABLE_BITS) {
      const half: u32 = 1 << (length - 1);
      memory.copy(TABLE + half, TABLE, half);
      memory.copy(TABLE_BYTES + 2 * half, TABLE_BYTES, 2 * half);
    }
    for (const end = get<u32>(STARTS, length); rank < end; rank++) {
      const symbol = get<u32>(BY_CODE, rank);
      set<u32>(CODES, symbol, (code << 8) | length);
      if (length <= TABLE_BITS && symbol != ESCAPE) {
        store<u8>(TABLE + code, length);
        set<u16>(TABLE_BYTES, code, <u16>symbol);
      }
      const carry: u32 = 1 << floorLog2((code ^ lowMask(length)) | 1);
      code = (code & (carry - 1)) | carry;
    }
  }
}
