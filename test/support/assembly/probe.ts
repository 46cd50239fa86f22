// A module for tests alone, with parts of the core that no host calls.

import { blockChecksum, markCheck } from "../../../assembly/frame/keys";
import { PACKED } from "../../../assembly/memory";
import { Block } from "../../../assembly/methods/format";

export { openWriter } from "../../../assembly/bits/writer";
export { allocate, allocateOnTop, extend, free, heapUsed } from "../../../assembly/heap";
export { plainAddress } from "../../../assembly/memory";
export { setsEncode } from "../../../assembly/sets/encode";
export { setsDistinct, setsReset } from "../../../assembly/sets/setup";
export { setsResize } from "../../../assembly/sets/update";
export { traceTree } from "../../../assembly/trace";

export function packedAddress(): usize {
  return PACKED;
}

/** Of a fresh, stored block. */
export function checksumAt(key: u32, offset: f64, at: usize, size: u32): u32 {
  const block = changetype<Block>(memory.data(offsetof<Block>(), 8));
  block.offset = <u64>offset;
  block.at = at;
  block.size = size;
  block.isFresh = true;
  return blockChecksum(key, block);
}

export function markCheckOf(key: u32, fields: f64): u32 {
  return markCheck(key, <u64>fields);
}
