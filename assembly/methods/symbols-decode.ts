// The mirror of symbols-encode.ts.

import { BLOCKWISE, FGK, FORWARD, HYBRID, VITTER } from "../../src/contract/constants";
import { BAD_PAYLOAD, OK } from "../../src/contract/reasons";
import { closeReader, openReader } from "../bits/reader";
import { copyBytes } from "../bits/repeats";
import { blockwiseAbsorb, blockwiseDecode } from "../blockwise/decode";
import { BlockwiseModel } from "../blockwise/model";
import { setsAbsorb, setsDecode } from "../sets/decode";
import { SetsModel } from "../sets/model";
import { countdownDecode } from "../siblings/countdown-decode";
import { fgkAbsorb, fgkDecode, vitterAbsorb, vitterDecode } from "../siblings/decode";
import { SiblingModel } from "../siblings/order";
import { Block, Format } from "./format";
import { splitBlock } from "./symbols";

function decodeSymbols(model: usize, method: u32, out: usize, count: u32): i32 {
  const siblings = changetype<SiblingModel>(model);
  if (method == BLOCKWISE) return blockwiseDecode(changetype<BlockwiseModel>(model), out, count);
  if (method == FGK) return fgkDecode(siblings, out, count);
  if (method == VITTER) return vitterDecode(siblings, out, count);
  if (method == FORWARD || method == HYBRID)
    return countdownDecode(siblings, out, count, method == HYBRID);
  return setsDecode(changetype<SetsModel>(model), out, count);
}

/** Decodes a block from the `size` bytes at `from`. What it does not reach is zero. */
export function decodeSymbolBlock(
  model: usize,
  format: Format,
  block: Block,
  from: usize,
  size: i32,
): i32 {
  const split = splitBlock(format, block);
  memory.fill(block.at, 0, block.size);
  if (size < <i32>split.odd) return BAD_PAYLOAD;
  copyBytes(block.at, from, split.lead);
  copyBytes(block.at + block.size - split.tail, from + split.lead, split.tail);
  openReader(from + split.odd, size - split.odd);
  const status = decodeSymbols(model, format.method, block.at + split.lead, split.count);
  return status == OK ? closeReader() : status;
}

/** Brings a model past a stored block. */
export function absorbSymbolBlock(model: usize, format: Format, block: Block): i32 {
  const split = splitBlock(format, block);
  const at = block.at + split.lead;
  const siblings = changetype<SiblingModel>(model);
  if (format.method == BLOCKWISE)
    return blockwiseAbsorb(changetype<BlockwiseModel>(model), at, split.count);
  if (format.method == FGK) return fgkAbsorb(siblings, at, split.count);
  if (format.method == VITTER) return vitterAbsorb(siblings, at, split.count);
  return format.countsDown ? OK : setsAbsorb(changetype<SetsModel>(model), at, split.count);
}
