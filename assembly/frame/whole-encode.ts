// Writes a whole frame in one call, from input that lies in memory.

import { copyApart } from "../bits/short";
import { Dictionary } from "../context/dictionary";
import { PACKED } from "../memory";
import { encodeBlock, Encoder, placeBlock } from "./encoder";
import {
  closeBlock,
  closeFrame,
  frameBound,
  indexBound,
  openBlock,
  takeIndexBytes,
} from "./writer";

/**
 * Codes the next block, and writes it with all that goes before and after it. That takes at most MOST_FRAMING and a
 * checksum more than the block. Returns how much it takes, or a reason. The input has OVERSHOOT more bytes.
 */
export function putBlock(
  encoder: Encoder,
  dictionary: Dictionary | null,
  input: usize,
  size: u32,
  out: usize,
): i32 {
  const block = encoder.block;
  let result = placeBlock(encoder, size, dictionary);
  if (result < 0) return result;
  copyApart(result, input, size);
  if ((result = encodeBlock(encoder)) < 0) return result;
  const payload = out + openBlock(encoder, out);
  memory.copy(payload, block.packedSize ? PACKED : block.at, block.payloadSize);
  const end = payload + block.payloadSize;
  return <i32>(end + closeBlock(encoder, end) - out);
}

/**
 * Codes `size` bytes with an encoder that has written nothing yet. `out` has room for the frame's bound.
 * Returns the size of the frame, or a reason, after which the encoder is of no more use.
 */
export function encodeFrame(
  encoder: Encoder,
  dictionary: Dictionary | null,
  input: usize,
  size: u32,
  out: usize,
): i32 {
  const settings = encoder.settings;
  const block = encoder.block;
  // The index grows at the far end of the room, and is moved down when the blocks are done.
  const index = settings.hasIndex
    ? out + <u32>(frameBound(settings, size) - indexBound(settings, size))
    : 0;
  let indexLength: u32 = 0;
  let at = out;
  for (let done: u32 = 0; done < size; done += block.size) {
    const length = putBlock(
      encoder,
      dictionary,
      input + done,
      min(size - done, settings.blockSize),
      at,
    );
    if (length < 0) return length;
    at += length;
    indexLength += takeIndexBytes(encoder, index + indexLength);
  }
  at += closeFrame(encoder, at);
  indexLength += takeIndexBytes(encoder, index + indexLength);
  if (index) memory.copy(at, index, indexLength);
  return <i32>(at + indexLength - out);
}
