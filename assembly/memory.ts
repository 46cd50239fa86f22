// The map of linear memory:
//
//   0 .. HEAP   fixed: the two transfer buffers, and each kernel's tables and scratch (`memory.data`)
//   HEAP ..     records, models and buffers, wherever heap.ts puts them

import { MAX_BLOCK } from "../src/contract/constants";
import { LONGEST_CODE, MODEL_ALIGNMENT } from "./limits";

/** How far past the end of a buffer a vector loop or a wide copy may read and write. */
export const OVERSHOOT: u32 = 128;

/** The host copies a block's own bytes to and from the one, and its payload the other. */
export const PLAIN: usize = memory.data(MAX_BLOCK + OVERSHOOT, 16);
export const PACKED: usize = memory.data(MAX_BLOCK + LONGEST_CODE, 16);

export const HEAP: usize = 13 << 20;

if (HEAP % MODEL_ALIGNMENT) ERROR("the heap must start where a model can");
// The end of the fixed part is known only when linking. This folds to nothing unless it is too far.
if (__heap_base > HEAP) unreachable();

/** Every address is a positive i32, so that a call can return either an address or a reason. */
export const MEMORY_LIMIT: u32 = 0x7fff_0000;

/** A size as a u32. One that memory cannot hold stays one that it cannot. */
@inline
export function sizeFrom(size: f64): u32 {
  return <u32>min<f64>(size, MEMORY_LIMIT);
}

export function plainAddress(): usize {
  return PLAIN;
}

/** Makes memory reach `end`; false if the host has no more to give. */
export function growMemory(end: usize): bool {
  if (end > MEMORY_LIMIT) return false;
  const missing = <i32>((end + 0xffff) >> 16) - memory.size();
  // The JavaScript engine copies all of memory to grow it, so ask for a quarter more at least.
  return (
    missing <= 0 || memory.grow(max(missing, memory.size() >> 2)) >= 0 || memory.grow(missing) >= 0
  );
}

/** The address just past a record, where the arrays that belong to it start. */
@inline
export function after<T>(record: T): usize {
  return changetype<usize>(record) + offsetof<T>();
}
