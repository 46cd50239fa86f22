// The public `codeLengths` and `canonicalCodes`. Each works in one allocation, input first.

import { OUT_OF_MEMORY } from "../../src/contract/reasons";
import { newModel, Owner } from "../model";
import { assignCodes } from "./canonical";
import { dealLengths, optimalShape } from "./lengths";
import { Shape, SHAPE_SIZE } from "./shape";

/** What `optimalShape` needs for a symbol. */
const WORK: u32 = sizeof<f64>() + sizeof<u32>();

const shape = changetype<Shape>(memory.data(SHAPE_SIZE, 4));

/** Makes room for either call, and returns where the host is to put its input, or a reason. */
export function reserveCode(owner: Owner, symbols: u32): i32 {
  const size = <u32>(symbols * (sizeof<f64>() + WORK + sizeof<u8>()));
  return newModel(owner, size) ? <i32>owner.model : OUT_OF_MEMORY;
}

/** From f64 frequencies. Returns the address of the lengths, a byte each. */
export function codeLengths(frequencies: usize, symbols: u32, limit: u32): usize {
  const work = frequencies + symbols * sizeof<f64>();
  const lengths = work + symbols * WORK;
  optimalShape<f64>(frequencies, symbols, limit, work, shape);
  dealLengths(shape, lengths, symbols);
  return lengths;
}

/** From lengths, a byte each. Returns the address of the codes, a u32 each. */
export function canonicalCodes(lengths: usize, symbols: u32): usize {
  const codes = lengths + symbols * sizeof<u32>();
  assignCodes(lengths, symbols, codes);
  return codes;
}
