import { MAX_CODE_LENGTH } from "../../src/contract/constants";
import { bump, get, set } from "../bits/access";

const NEXT_CODE: usize = memory.data((MAX_CODE_LENGTH + 1) * 4, 4);

/**
 * Gives each symbol its canonical code, as a u32 whose most significant bit in use is sent first:
 * shorter codes are numerically lower, and codes of one length follow the order of their symbols.
 * The lengths are at most 32 and satisfy Kraft's inequality. A symbol of length 0 gets 0.
 */
export function assignCodes(lengths: usize, symbols: u32, codes: usize): void {
  memory.fill(NEXT_CODE, 0, (MAX_CODE_LENGTH + 1) * 4);
  for (let symbol: u32 = 0; symbol < symbols; symbol++) bump(NEXT_CODE, load<u8>(lengths + symbol));
  for (let length: u32 = 1, first: u32 = 0; length <= MAX_CODE_LENGTH; length++) {
    const count = get<u32>(NEXT_CODE, length);
    set<u32>(NEXT_CODE, length, first);
    first = (first + count) << 1;
  }
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    const length = load<u8>(lengths + symbol);
    set<u32>(codes, symbol, length ? bump(NEXT_CODE, length) : 0);
  }
}
