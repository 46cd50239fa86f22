// A decoder's calls.

import {
  BLOCK_ITEM,
  CHECKSUM_SIZE,
  DEFAULT_MAX_OUTPUT,
  INCOMPLETE,
  LONGEST_FIELDS,
  MOST_AVAILABLE,
  TRAILER_ITEM,
} from "../../src/contract/constants";
import { FRAME_CUT_SHORT, OK, OUT_OF_MEMORY, OUTPUT_ABOVE_LIMIT } from "../../src/contract/reasons";
import { load32 } from "../bits/access";
import { Decoder } from "../frame/decoder";
import { endWalk, passItem, startWalk } from "../frame/walker";
import { decodeBlockAt, decodeFrames, stepOver } from "../frame/whole-decode";
import { fail } from "../results";
import { Context } from "./context";
import { bufferedOutput, outputBuffer, setOutput } from "./memory";

/** Counts the block that the walker has just passed. */
function admit(context: Context, limit: f64): i32 {
  return (context.total += context.walker.item.size) > limit ? fail(OUTPUT_ABOVE_LIMIT, limit) : OK;
}

/**
 * Checks the structure of frames and adds up their sizes. Of the `left` bytes that they still take, the first `size`
 * are at `at`. Returns how far on the next call must start, which may be past those, or a reason.
 */
export function measure(context: Context, at: usize, size: u32, left: f64, limit: f64): i32 {
  const walker = context.walker;
  const item = walker.item;
  size = min(size, MOST_AVAILABLE);
  let done: u32 = 0;
  if (context.awaitsWord) {
    if (size < CHECKSUM_SIZE) return size < left ? 0 : FRAME_CUT_SHORT;
    context.awaitsWord = false;
    const status = passItem(walker, load32(at));
    if (status < 0 || admit(context, limit) < 0) return status < 0 ? status : OUTPUT_ABOVE_LIMIT;
    done = CHECKSUM_SIZE;
  }
  const isAll = size >= left;
  while (!context.isPastFrames && (isAll ? done < size : done + LONGEST_FIELDS <= size)) {
    const kind = stepOver(walker, at + done, at + size);
    if (kind < 0) return kind;
    if (kind == INCOMPLETE) {
      if (isAll) break;
      // Only a block can run past so many bytes, and all that is needed of it is its last word.
      if (<f64>done + item.length > left) return FRAME_CUT_SHORT;
      context.awaitsWord = true;
      return done + item.length - CHECKSUM_SIZE;
    }
    if (kind == BLOCK_ITEM && admit(context, limit) < 0) return OUTPUT_ABOVE_LIMIT;
    context.isPastFrames = kind == TRAILER_ITEM;
    done += item.length;
  }
  if (context.isPastFrames) return <i32>min<f64>(left, MOST_AVAILABLE);
  const status = isAll ? endWalk(walker, at + done, size - done) : OK;
  return status < 0 ? status : done;
}

/** Returns how many bytes the frames hold, or a reason. */
export function decompressWhole(context: Context, at: usize, size: u32): i32 {
  const limit = context.limitOr(DEFAULT_MAX_OUTPUT);
  let done: u32 = 0;
  do {
    const step = measure(context, at + done, size - done, size - done, limit);
    if (step < 0) return step;
    done += step;
  } while (done < size);
  const total = <u32>context.total;
  const out = outputBuffer();
  if (!out.reserve(total)) return OUT_OF_MEMORY;
  startWalk(context.walker, true, false);
  const decoder = changetype<Decoder>(context.record);
  return bufferedOutput(
    decodeFrames<Decoder>(decoder, context.walker, context.dictionary, at, size, out.start, total),
  );
}

function emitBlock(context: Context, at: usize): i32 {
  const walker = context.walker;
  let result = admit(context, context.limitOr(Infinity));
  if (result == OK)
    result = decodeBlockAt<Decoder>(
      changetype<Decoder>(context.record),
      walker,
      context.dictionary,
      at,
    );
  if (result >= 0) setOutput(result, walker.item.size);
  return result;
}

/** Takes bytes up to the end of the next item. Only one that is split is copied. Returns how many, or a reason. */
export function writeToDecoder(context: Context, at: usize, size: u32): i32 {
  if (context.isPastFrames) return size;
  const pending = context.pending;
  const item = context.walker.item;
  const isSplit = pending.size > 0;
  let taken = size;
  if (isSplit) {
    taken = min(size, item.length - pending.size);
    if (!pending.append(at, taken)) return OUT_OF_MEMORY;
    if (pending.size < item.length) return taken;
    at = pending.start;
  }
  const kind = stepOver(context.walker, at, isSplit ? pending.end : at + size);
  if (kind == INCOMPLETE) return isSplit || pending.append(at, size) ? taken : OUT_OF_MEMORY;
  pending.size = 0;
  context.isPastFrames = kind == TRAILER_ITEM;
  const status = kind == BLOCK_ITEM ? emitBlock(context, at) : kind;
  return status < 0 ? status : isSplit || context.isPastFrames ? taken : item.length;
}

export function finishDecoder(context: Context): i32 {
  return context.isPastFrames
    ? OK
    : endWalk(context.walker, context.pending.start, context.pending.size);
}
