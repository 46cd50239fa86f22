// Takes a block to the decoder of its method.

import { CONTEXT, STATIC } from "../../src/contract/constants";
import { BAD_PAYLOAD, OK } from "../../src/contract/reasons";
import { contextDecode } from "../context/decode";
import { Dictionary, expectDictionary } from "../context/dictionary";
import { contextEncode } from "../context/encode";
import { LEARN_ALL } from "../context/model";
import { contextOf } from "../context/room";
import { PACKED } from "../memory";
import { dropModel, Owner } from "../model";
import { SetsModel } from "../sets/model";
import { setsResize } from "../sets/update";
import { decodeBasic, prepareBasic } from "./basic-decode";
import { prepareContext } from "./context";
import { Block, Format } from "./format";
import { prepareSymbols, startTreeOnTop } from "./symbols";
import { absorbSymbolBlock, decodeSymbolBlock } from "./symbols-decode";
import { isExponent, NAMING_SIZE } from "./window";

/** Gets the model ready for a block, and sets where the block's bytes belong. After a failure it can be tried again. */
export function prepareDecoding(
  owner: Owner,
  format: Format,
  block: Block,
  dictionary: Dictionary | null,
): i32 {
  if (format.method <= STATIC) return prepareBasic(owner, format, block);
  if (format.method != CONTEXT) return prepareSymbols(owner, format, block);
  if (format.parameter == 0) return prepareContext(owner, block, null);
  const status = expectDictionary(<u32>(format.parameter - 1), dictionary);
  return status == OK ? prepareContext(owner, block, dictionary) : status;
}

function decodeByContext(owner: Owner, block: Block, packedSize: u32): i32 {
  let decoded: i32 = block.size;
  // The format defines the effect of a stored block as that of encoding it.
  if (block.packedSize) decoded = contextDecode(owner, packedSize, block.size, LEARN_ALL);
  else contextEncode(owner, block.size, LEARN_ALL);
  block.at = contextOf(owner).block;
  if (decoded >= 0) memory.fill(block.at + decoded, 0, block.size - decoded);
  return decoded == block.size ? OK : BAD_PAYLOAD;
}

function decodeNamingWindow(model: SetsModel, format: Format, block: Block, packedSize: u32): i32 {
  const exponent: u32 = load<u8>(PACKED);
  const isAllowed = isExponent(exponent, model.width);
  if (isAllowed) setsResize(model, 1 << exponent);
  const status = decodeSymbolBlock(model.start, format, block, PACKED + 1, packedSize - 1);
  return isAllowed ? status : BAD_PAYLOAD;
}

function decodeBySymbols(owner: Owner, format: Format, block: Block, packedSize: u32): i32 {
  if (!block.packedSize) return absorbSymbolBlock(owner.model, format, block);
  if (format.namesWindows && block.size >= NAMING_SIZE)
    return decodeNamingWindow(changetype<SetsModel>(owner.model), format, block, packedSize);
  let status = format.countsDown ? startTreeOnTop(owner, format) : OK;
  if (status == OK) status = decodeSymbolBlock(owner.model, format, block, PACKED, packedSize);
  if (format.countsDown) dropModel(owner);
  return status;
}

/**
 * Decodes a prepared block from `packedSize` bytes of the packed buffer or, if it is stored, brings the model
 * past it. After OUT_OF_MEMORY it can be tried again. Any other failure leaves no stale byte in the block.
 */
export function decodePayload(owner: Owner, format: Format, block: Block, packedSize: u32): i32 {
  if (format.method <= STATIC) return decodeBasic(owner, format, block, packedSize);
  if (format.method == CONTEXT) return decodeByContext(owner, block, packedSize);
  return decodeBySymbols(owner, format, block, packedSize);
}
