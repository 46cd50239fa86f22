// Finds the window of a block of M+ by coding the block several times.

import { OUT_OF_MEMORY } from "../../src/contract/reasons";
import { floorLog2 } from "../bits/math";
import { allocate, free } from "../heap";
import { PACKED } from "../memory";
import { Model } from "../model";
import { SetsModel } from "../sets/model";
import { setsResize } from "../sets/update";
import { clearTally } from "../tally";
import { Block, Format } from "./format";
import { encodeSymbolBlock } from "./symbols-encode";
import { isExponent } from "./window";

/** After a search that changes nothing, so many blocks go without one. */
const BLOCKS_OF_REST: u32 = 2;


@unmanaged
class Search {
  model: SetsModel;
  /** A copy of the model as it was before the block. */
  saved: usize;
  format: Format;
  block: Block;
  capacity: u32;
  /** The exponent that has done best, and the size of the payload with it. */
  best: u32;
  least: u32;
}

const SEARCH: usize = memory.data(offsetof<Search>(), 4);

/** The model has room for the block, so coding cannot fail. */
function encodeNaming(model: SetsModel, format: Format, block: Block, capacity: u32): u32 {
  store<u8>(PACKED, floorLog2(model.limit));
  return 1 + encodeSymbolBlock(model.start, format, block, PACKED + 1, capacity);
}

function attempt(search: Search, exponent: u32): u32 {
  const model = search.model;
  memory.copy(model.start, search.saved, changetype<Model>(search.saved).size);
  clearTally();
  setsResize(model, 1 << exponent);
  return encodeNaming(model, search.format, search.block, search.capacity);
}

/** Tries one exponent after another, for as long as that helps. */
function descend(search: Search, from: u32, step: i32): void {
  for (let next = from + step; isExponent(next, search.model.width); next += step) {
    const size = attempt(search, next);
    // Windows that are not yet full all do alike, so a tie is no reason to stop going down.
    if (size > search.least || (size == search.least && step > 0)) return;
    if (size < search.least) search.best = next;
    search.least = size;
  }
}

/** Codes a block that names its window into the packed buffer. Returns its packed size, or a reason. */
export function encodeNamingWindow(
  model: SetsModel,
  format: Format,
  block: Block,
  capacity: u32,
): i32 {
  if (model.blocksToRest > 0) {
    model.blocksToRest--;
    return encodeNaming(model, format, block, capacity);
  }
  const search = changetype<Search>(SEARCH);
  if (!(search.saved = allocate(model.size))) return OUT_OF_MEMORY;
  memory.copy(search.saved, model.start, model.size);
  search.model = model;
  search.format = format;
  search.block = block;
  search.capacity = capacity;
  const before = (search.best = floorLog2(model.limit));
  search.least = attempt(search, before);
  descend(search, before, -1);
  if (search.best == before) descend(search, before, 1);
  // A stored block names no window, so it cannot change it.
  const best = search.least > capacity ? before : search.best;
  const size = best == floorLog2(model.limit) ? search.least : attempt(search, best);
  model.blocksToRest = best == before ? BLOCKS_OF_REST : 0;
  free(search.saved);
  return size;
}
