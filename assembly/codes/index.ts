// The public `codeLengths` and `canonicalCodes`. Both work in the arena, input first.

import { MODEL, resizeArena } from "../memory";
import { OUT_OF_MEMORY } from "../status";
import { assignCodes } from "./canonical";
import { dealLengths, optimalShape } from "./lengths";

/** A symbol's frequency, its copy in order of size, its place in that order, and its length. */
const BYTES_PER_SYMBOL: u32 = 8 + 8 + 4 + 1;

/** Makes room for either call, and returns where the host is to put its input. */
export function reserveCode(symbols: u32): i32 {
  return resizeArena(MODEL + symbols * BYTES_PER_SYMBOL) ? <i32>MODEL : OUT_OF_MEMORY;
}

/** From f64 frequencies. Returns the address of the lengths, a byte each. */
export function codeLengths(symbols: u32, limit: u32): usize {
  const spare = MODEL + symbols * 8;
  const order = spare + symbols * 8;
  const lengths = order + symbols * 4;
  dealLengths(order, optimalShape<f64>(MODEL, symbols, limit, order, spare), lengths, symbols);
  return lengths;
}

/** From lengths, a byte each. Returns the address of the codes, a u32 each. */
export function canonicalCodes(symbols: u32): usize {
  const codes = MODEL + symbols * 4;
  assignCodes(MODEL, symbols, codes);
  return codes;
}
