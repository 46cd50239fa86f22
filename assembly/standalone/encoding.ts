// An encoder's calls. A stream is cut into the blocks that one call would make of the same bytes.

import { CHECKSUM_SIZE } from "../../src/contract/constants";
import { OK, OUT_OF_MEMORY } from "../../src/contract/reasons";
import { Encoder } from "../frame/encoder";
import { MOST_FRAMING } from "../frame/items";
import { encodeFrame, putBlock } from "../frame/whole-encode";
import { closeFrame, frameBound, takeIndexBytes } from "../frame/writer";
import { Context } from "./context";
import { bufferedOutput, outputBuffer } from "./memory";


@inline
function encoderOf(context: Context): Encoder {
  return changetype<Encoder>(context.record);
}

export function boundFor(context: Context, size: f64): f64 {
  return frameBound(encoderOf(context).settings, size);
}

/** Returns the size of the frame, or a reason. */
export function compressWhole(context: Context, at: usize, size: u32): i32 {
  const out = outputBuffer();
  if (!out.reserve(<u32>boundFor(context, size))) return OUT_OF_MEMORY;
  return bufferedOutput(encodeFrame(encoderOf(context), context.dictionary, at, size, out.start));
}

function collectIndex(context: Context): bool {
  const index = context.index;
  if (!encoderOf(context).settings.hasIndex) return true;
  if (!index.reserve(MOST_FRAMING)) return false;
  index.size += takeIndexBytes(encoderOf(context), index.end);
  return true;
}

/** Makes a block of these bytes, unless they are none, and leaves `spare` room after it. Returns its length, or a reason. */
function emitBlock(context: Context, at: usize, size: u32, spare: u32): i32 {
  const out = outputBuffer();
  if (!out.reserve(MOST_FRAMING + size + CHECKSUM_SIZE + spare)) return OUT_OF_MEMORY;
  const length = size ? putBlock(encoderOf(context), context.dictionary, at, size, out.start) : 0;
  return length < 0 || collectIndex(context) ? bufferedOutput(length) : OUT_OF_MEMORY;
}

export function flushEncoder(context: Context, spare: u32 = 0): i32 {
  const pending = context.pending;
  const length = emitBlock(context, pending.start, pending.size, spare);
  pending.size = 0;
  return length;
}

/** Takes bytes up to the end of the next block. Returns how many, or a reason. */
export function writeToEncoder(context: Context, at: usize, size: u32): i32 {
  const pending = context.pending;
  const blockSize = encoderOf(context).settings.blockSize;
  const taken = min(size, blockSize - pending.size);
  let status = OK;
  if (taken == blockSize) status = emitBlock(context, at, taken, 0);
  else if (!pending.append(at, taken)) status = OUT_OF_MEMORY;
  else if (pending.size == blockSize) status = flushEncoder(context);
  return status < 0 ? status : taken;
}

/** Returns the length of the rest of the frame, or a reason. */
export function finishEncoder(context: Context): i32 {
  const index = context.index;
  // The last block may add an entry to the index. Then come the end mark, and the end of the index.
  const length = flushEncoder(context, index.size + 3 * MOST_FRAMING);
  if (length < 0) return length;
  const start = outputBuffer().start;
  const indexAt = start + length + closeFrame(encoderOf(context), start + length);
  if (!collectIndex(context)) return OUT_OF_MEMORY;
  memory.copy(indexAt, index.start, index.size);
  return bufferedOutput(<i32>(indexAt + index.size - start));
}
