// What both ends of `auto` remember: the bytes of the run so far, which end the model.

import { Model } from "../model";

/** The low two bits of a payload. */
export const enum BlockKind {
  Plain,
  Filtered,
  Matched,
}

/** Adds a block to the run of a model that has room for it, and returns its address. */
export function autoPlace(model: Model, size: u32): usize {
  const block = model.end;
  model.size += size;
  return block;
}
