// Reads concatenated frames that lie in memory.

import {
  BLOCK_ITEM,
  CHECKSUM_SIZE,
  INCOMPLETE,
  MOST_AVAILABLE,
  TRAILER_ITEM,
} from "../../src/contract/constants";
import { OUTPUT_ABOVE_LIMIT } from "../../src/contract/reasons";
import { load32 } from "../bits/access";
import { copyApart } from "../bits/short";
import { Dictionary } from "../context/dictionary";
import { fail } from "../results";
import { endWalk, passItem, readItem, Walker } from "./walker";

/** Moves past the item at `at`. Returns its kind, or a reason. It is INCOMPLETE if it does not end by `end`. */
export function stepOver(walker: Walker, at: usize, end: usize): i32 {
  const available = min<u32>(<u32>(end - at), MOST_AVAILABLE);
  const kind = readItem(walker, at, available);
  const length = walker.item.length;
  if (kind <= INCOMPLETE || kind == TRAILER_ITEM) return kind;
  if (length > available) return INCOMPLETE;
  const hasChecksum = kind == BLOCK_ITEM && walker.hasChecksums;
  const status = passItem(walker, hasChecksum ? load32(at + length - CHECKSUM_SIZE) : 0);
  return status < 0 ? status : kind;
}

/**
 * Decodes the block at `at`, which the walker has just passed. Returns the address of its verified bytes, or a reason. The
 * input has OVERSHOOT more bytes. `D` is an owner that has the two calls of decoder.ts, so that a module holds only the
 * methods that its `D` names.
 */
export function decodeBlockAt<D>(
  decoder: D,
  walker: Walker,
  dictionary: Dictionary | null,
  at: usize,
): i32 {
  const to = decoder.placePayload(walker, dictionary);
  if (to < 0) return to;
  copyApart(to, at + walker.item.payloadAt, walker.item.payloadSize);
  return decoder.decodeBlock(walker);
}

/** With a walker that has just been started: decodes all to `out`, and returns how many bytes that takes, or a reason. */
export function decodeFrames<D>(
  decoder: D,
  walker: Walker,
  dictionary: Dictionary | null,
  at: usize,
  size: u32,
  out: usize,
  capacity: u32,
): i32 {
  const block = walker.item;
  const end = at + size;
  let total: u32 = 0;
  for (
    let result: i32;
    at < end && (result = stepOver(walker, at, end)) != INCOMPLETE;
    at += block.length
  ) {
    if (result < 0) return result;
    if (result == TRAILER_ITEM) return total;
    if (result != BLOCK_ITEM) continue;
    if (block.size > capacity - total) return fail(OUTPUT_ABOVE_LIMIT, capacity);
    if ((result = decodeBlockAt<D>(decoder, walker, dictionary, at)) < 0) return result;
    memory.copy(out + total, result, block.size);
    total += block.size;
  }
  const status = endWalk(walker, at, <u32>(end - at));
  return status < 0 ? status : total;
}
