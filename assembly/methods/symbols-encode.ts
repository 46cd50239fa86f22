import { BLOCKWISE, FGK, FORWARD, HYBRID, VITTER } from "../../src/contract/constants";
import { OK } from "../../src/contract/reasons";
import { copyBytes } from "../bits/repeats";
import { openWriter } from "../bits/writer";
import { blockwiseEncode } from "../blockwise/encode";
import { BlockwiseModel } from "../blockwise/model";
import { MAX_SYMBOLS } from "../limits";
import { setsEncode } from "../sets/encode";
import { SetsModel } from "../sets/model";
import { setsDistinct } from "../sets/setup";
import { countdownBegin, countdownEncode } from "../siblings/countdown-encode";
import { fgkEncode, vitterEncode } from "../siblings/encode";
import { SiblingModel } from "../siblings/order";
import { closeSymbols } from "../tally";
import { Block, Format } from "./format";
import { hasClasses, splitBlock } from "./symbols";

/** Appends the codes of `count` symbols to the open bit stream. */
export function encodeSymbols(model: usize, method: u32, at: usize, count: u32): i32 {
  const siblings = changetype<SiblingModel>(model);
  if (method == BLOCKWISE) return blockwiseEncode(changetype<BlockwiseModel>(model), at, count);
  if (method == FGK) return fgkEncode(siblings, at, count);
  if (method == VITTER) return vitterEncode(siblings, at, count);
  if (method == FORWARD || method == HYBRID) return countdownEncode(siblings, at, count);
  return setsEncode(changetype<SetsModel>(model), at, count);
}

/** False if the model could come to hold too many symbols in `size` more bytes. */
export function symbolsFit(model: usize, format: Format, size: u32): bool {
  if (!format.hasTree) return true;
  const distinct = hasClasses(format)
    ? setsDistinct(changetype<SetsModel>(model))
    : changetype<SiblingModel>(model).distinct;
  return distinct + size / format.width < MAX_SYMBOLS;
}

/** Codes a block to `out`, and returns its size there, or a reason. */
export function encodeSymbolBlock(
  model: usize,
  format: Format,
  block: Block,
  out: usize,
  capacity: u32,
): i32 {
  const split = splitBlock(format, block);
  const symbols = block.at + split.lead;
  copyBytes(out, block.at, split.lead);
  copyBytes(out + split.lead, block.at + block.size - split.tail, split.tail);
  openWriter(out + split.odd, min(capacity, block.size));
  let status = format.countsDown
    ? countdownBegin(changetype<SiblingModel>(model), symbols, split.count, format.method == HYBRID)
    : OK;
  if (status == OK) status = encodeSymbols(model, format.method, symbols, split.count);
  return status == OK ? split.odd + closeSymbols() : status;
}
