// Takes a block to the encoder of its method.

import { AUTO, CONTEXT, SHAPE, STATIC } from "../../src/contract/constants";
import { OK, OUT_OF_MEMORY } from "../../src/contract/reasons";
import { autoEncode } from "../auto/encode";
import { autoPlace } from "../auto/history";
import { autoFits, AutoModel, autoResetEncoder } from "../auto/model";
import { Dictionary } from "../context/dictionary";
import { contextEncode } from "../context/encode";
import { LEARN_ALL } from "../context/model";
import { contextOf } from "../context/room";
import { FLOATS, INTEGERS, UNKNOWN_KIND } from "../limits";
import { PACKED, PLAIN } from "../memory";
import { dropModel, Model, Owner } from "../model";
import { SetsModel } from "../sets/model";
import { staticEncode } from "../static/encode";
import { prepareContext } from "./context";
import { Block, FIRST_FLOAT, Format, NO_ELEMENT } from "./format";
import { reserveLinked } from "./room";
import { Settings } from "./settings";
import { prepareSymbols, startTreeOnTop } from "./symbols";
import { encodeSymbolBlock, symbolsFit } from "./symbols-encode";
import { NAMING_SIZE } from "./window";
import { encodeNamingWindow } from "./window-search";

/** False if the model cannot take a block of `size` bytes, and must be reset first. */
export function modelFits(owner: Owner, settings: Settings, size: u32): bool {
  if (settings.method == AUTO) return autoFits(changetype<AutoModel>(owner.model), size);
  return symbolsFit(owner.model, settings, size);
}

function resetAuto(owner: Owner, settings: Settings, size: u32): bool {
  if (!autoResetEncoder(owner, size, settings.version, settings.level)) return false;
  const hints = changetype<AutoModel>(owner.model).hints;
  const isKnown = settings.element != NO_ELEMENT;
  hints.width = isKnown ? settings.width : 0;
  hints.kind = !isKnown ? UNKNOWN_KIND : settings.element >= FIRST_FLOAT ? FLOATS : INTEGERS;
  hints.channels = settings.channels;
  hints.row = settings.row;
  hints.slice = settings.slice;
  hints.hasShape = settings.has(SHAPE);
  return true;
}

/** Gets the model ready for a block, and sets where the block's bytes belong. After a failure it can be tried again. */
export function prepareEncoding(
  owner: Owner,
  settings: Settings,
  block: Block,
  dictionary: Dictionary | null,
): i32 {
  switch (settings.method) {
    case AUTO:
      if (
        !(block.isFresh ? resetAuto(owner, settings, block.size) : reserveLinked(owner, block.size))
      )
        return OUT_OF_MEMORY;
      block.at = autoPlace(changetype<Model>(owner.model), block.size);
      return OK;
    case STATIC:
      block.at = PLAIN;
      return OK;
    case CONTEXT:
      return prepareContext(owner, block, dictionary);
    default:
      return prepareSymbols(owner, settings, block);
  }
}

function encodeBySymbols(owner: Owner, format: Format, block: Block, capacity: u32): i32 {
  if (format.namesWindows && block.size >= NAMING_SIZE)
    return encodeNamingWindow(changetype<SetsModel>(owner.model), format, block, capacity);
  let result = format.countsDown ? startTreeOnTop(owner, format) : OK;
  if (result == OK) result = encodeSymbolBlock(owner.model, format, block, PACKED, capacity);
  if (format.countsDown) dropModel(owner);
  return result;
}

/**
 * Codes a prepared block into the packed buffer. Returns its packed size, or a reason, after which it can be
 * tried again. Above `capacity` the block will be stored, and the model is left as a decoder's will be.
 */
export function encodePayload(owner: Owner, format: Format, block: Block, capacity: u32): i32 {
  const size = block.size;
  switch (format.method) {
    case AUTO:
      return autoEncode(
        changetype<AutoModel>(owner.model),
        size,
        block.lead(format.width),
        min(capacity, 2 * size),
      );
    case STATIC:
      return staticEncode(size);
    case CONTEXT: {
      const packedSize = contextEncode(owner, size, LEARN_ALL);
      block.at = contextOf(owner).block;
      return packedSize;
    }
    default:
      return encodeBySymbols(owner, format, block, capacity);
  }
}
