// Codes the blocks of a frame, from its start or from that of any run. writer.ts frames them.

import { OK } from "../../src/contract/reasons";
import { varintSize } from "../bits/fields";
import { Dictionary } from "../context/dictionary";
import { MAX_SYMBOLS } from "../limits";
import { PACKED, PLAIN } from "../memory";
import { encodePayload, modelFits, prepareEncoding } from "../methods/encode";
import { Block } from "../methods/format";
import { Settings } from "../methods/settings";
import { symbolWidth } from "../methods/symbols";
import { Owner } from "../model";
import { setResult } from "../results";
import { tally } from "../tally";

/** Its settings, its latest block and its writer follow it. A record of zeros has no option set. */
@unmanaged
export class Encoder extends Owner {
  /** The unpacked bytes since the model was last reset, or 0 if it must be. */
  run: u32;


  @inline
  get settings(): Settings {
    return changetype<Settings>(changetype<usize>(this) + SETTINGS);
  }


  @inline
  get block(): Block {
    return changetype<Block>(changetype<usize>(this) + BLOCK);
  }
}

const SETTINGS: u32 = (offsetof<Encoder>() + 7) & ~7;
const BLOCK: u32 = (SETTINGS + offsetof<Settings>() + 7) & ~7;
export const ENCODER_SIZE: u32 = (BLOCK + offsetof<Block>() + 7) & ~7;

export function settingsOf(encoder: Encoder): Settings {
  return encoder.settings;
}

/** Makes the next block the first of a run, at this place in the frame. */
export function startRun(encoder: Encoder, offset: f64): void {
  encoder.run = 0;
  encoder.block.offset = <u64>offset;
  encoder.block.size = 0;
}

/** Whether a block of `size` bytes may follow `run` bytes without a reset, as far as sizes tell. */
function continuesRun(settings: Settings, run: u32, size: u32): bool {
  return settings.maxRun > 0 && run > 0 && run + size <= settings.restart;
}

/** The bytes in a run of whole blocks, or 0 if a model may fill sooner, so that only the encoder can tell. */
export function runSize(settings: Settings): u32 {
  if (settings.maxRun == 0) return settings.blockSize;
  const mayFill =
    symbolWidth(settings) == sizeof<u32>() && settings.restart / sizeof<u32>() >= MAX_SYMBOLS - 1;
  return mayFill ? 0 : settings.restart - (settings.restart % settings.blockSize);
}

/** Whether a run of `runSize` ends before the `size` bytes that follow it. A short last block may join it. */
export function endsRun(settings: Settings, size: u32): bool {
  return !continuesRun(settings, runSize(settings), size);
}

/** Returns where the next block's `size` bytes are to be put, or a reason. The size is from 1 to a whole block's. */
export function placeBlock(encoder: Encoder, size: u32, dictionary: Dictionary | null): i32 {
  const settings = encoder.settings;
  const block = encoder.block;
  block.offset += block.size;
  block.size = size;
  block.isFresh = !continuesRun(settings, encoder.run, size) || !modelFits(encoder, settings, size);
  if (block.isFresh) encoder.run = 0;
  const status = prepareEncoding(encoder, settings, block, dictionary);
  if (status == OK) encoder.run += size;
  else block.size = 0;
  return status == OK ? <i32>block.at : status;
}

/**
 * Codes the block that was placed, or leaves it stored where that is no larger. Returns its packing, or a
 * reason. The results are the address and the size of its payload.
 */
export function encodeBlock(encoder: Encoder): i32 {
  const block = encoder.block;
  // Coding must also pay for stating the packed size, so a stored block is always the worst case.
  const capacity = block.size - varintSize(2 * block.size);
  const packedSize = encodePayload(encoder, encoder.settings, block, capacity);
  if (packedSize < 0) return packedSize;
  block.packedSize = <u32>packedSize > capacity ? 0 : packedSize;
  setResult(0, block.packedSize ? PACKED : block.at);
  setResult(1, block.payloadSize);
  return block.packing;
}

/**
 * In place of `placeBlock` and `encodeBlock`, for a block that another encoder has coded. Returns where its own
 * bytes are to be put, for the checksum. Its first result is its packed size, or 0 if it is stored.
 */
export function adoptBlock(encoder: Encoder, size: u32, packing: u32): usize {
  const block = encoder.block;
  block.offset += block.size;
  block.size = size;
  block.packedSize = packing >> 1;
  block.isFresh = <bool>(packing & 1);
  setResult(0, block.packedSize);
  return (block.at = PLAIN);
}

/**
 * In place of `encodeBlock`: codes the block even where storing it would be smaller. Returns its packed size, or a
 * reason. The results are the tally: the bits of the symbols' own codes, and the most nodes that a tree had.
 */
export function measureBlock(encoder: Encoder): i32 {
  tally.alwaysCode = true;
  const result = encodePayload(encoder, encoder.settings, encoder.block, u32.MAX_VALUE);
  tally.alwaysCode = false;
  if (result < 0) return result;
  setResult(0, tally.payloadBits);
  setResult(1, tally.peakNodes);
  return result;
}
