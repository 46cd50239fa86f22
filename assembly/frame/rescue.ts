// What a search of damaged input needs. It reads items wherever it likes, and passes none.

import { OUT_OF_MEMORY } from "../../src/contract/reasons";
import { LONGEST_CODE } from "../limits";
import { PACKED } from "../memory";
import { decodePayload } from "../methods/decode";
import { Owner } from "../model";
import { setResult } from "../results";
import { markHolds } from "./items";
import { verified } from "./verify";
import { Walker } from "./walker";

/** Whether the mark that was read last is whole, and belongs to the frame with this key. */
export function holdsKey(walker: Walker, key: u32): bool {
  return markHolds(walker.item, key);
}

/** In place of `passItem`: takes the block that was read last to have this place in its frame. */
export function assumeBlock(
  walker: Walker,
  key: u32,
  offset: f64,
  isFresh: bool,
  lastWord: u32,
): void {
  const block = walker.item;
  block.key = key;
  block.offset = <u64>offset;
  block.isFresh = isFresh;
  block.check = lastWord;
}

/**
 * In place of `decodeBlock`, for a block of whose payload only `present` bytes were put in place. Returns
 * whether it is sound, or OUT_OF_MEMORY. Its first result is the address of its bytes.
 */
export function rescueBlock(decoder: Owner, walker: Walker, present: u32): i32 {
  const block = walker.item;
  // A code that runs past the payload leaves its mark on the model, which goes on being used, so it must not
  // find an earlier call's bytes there.
  if (block.packedSize) memory.fill(PACKED + present, 0, LONGEST_CODE);
  else memory.fill(block.at + present, 0, block.size - present);
  const result = verified(walker, decodePayload(decoder, walker, block, present));
  setResult(0, block.at);
  return result == OUT_OF_MEMORY ? result : <i32>(result > 0);
}

/** The most bytes from one reset of the open frame's model to the next, or 0 if every block starts afresh. */
export function longestRun(walker: Walker): u32 {
  return walker.maxRun;
}
