import { MAX_LIMIT } from "../../src/contract/constants";
import { get, set } from "../bits/access";
import { after } from "../memory";

/** A prefix code before its lengths are dealt out. For each length, a u32 follows: its codes. */
@unmanaged
export class Shape {
  /** The symbols that have codes, a u32 each, from the lightest. */
  order: usize;
  count: u32;


  @inline
  codesOf(length: u32): u32 {
    return get<u32>(after(this), length);
  }


  @inline
  setCodesOf(length: u32, codes: u32): void {
    set<u32>(after(this), length, codes);
  }
}

export const SHAPE_SIZE: u32 = offsetof<Shape>() + (MAX_LIMIT + 1) * sizeof<u32>();
