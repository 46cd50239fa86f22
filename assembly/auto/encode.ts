// Chooses among plain coding, the numeric filters and matching. Samples rule out what has no
// chance; where two are close, both are coded and the smaller is kept.

import { openWriter, writeBits } from "../bits/writer";
import { addToSample, BIT, MAX_SAMPLE, sampledCost } from "../codes/entropy";
import { encodeFiltered } from "../filters/block";
import { chooseFilter } from "../filters/choose";
import { searchFast, skimFast } from "../matching/fast";
import { searchLazy, skimLazy } from "../matching/lazy";
import {
  beginSequences,
  encodeSequences,
  estimateSequences,
  sequences,
} from "../matching/sequences";
import { arenaEnd, PACKED } from "../memory";
import { encodeBytes } from "../pivot/encode";
import { tally } from "../tally";
import { BlockKind, finder, hints, model } from "./model";

const WINDOW: u32 = 32;

/** The bytes that a matched block spends on counts and on its further streams' first bytes. */
const MATCHED_OVERHEAD: u32 = 5;

/** A search's time goes to its matches. With more bytes than this to each, it costs little. */
const SPARSE: u32 = 48;

/** What a byte of the block costs under one Huffman code. */
function plainCost(block: usize, size: u32): u32 {
  if (size <= MAX_SAMPLE) {
    addToSample(block, size, 1);
  } else {
    const windows = MAX_SAMPLE / WINDOW;
    for (let window: u32 = 0; window < windows; window++) {
      addToSample(block + ((size - WINDOW) * window) / (windows - 1), WINDOW, 1);
    }
  }
  return max(sampledCost(min(size, MAX_SAMPLE)), BIT);
}

function search(at: usize, limit: usize, end: usize, literalCost: u32): usize {
  if (model.level == 1) return searchFast(finder, at, limit, end);
  return searchLazy(finder, at, limit, end, model.level, literalCost);
}

/**
 * Searches the start of a block that a filter would bring to `filtered` bytes. If the search is slow
 * there and shows no promise, it skims the rest and returns 0. Otherwise it returns where it got to.
 */
function searchOnTrial(block: usize, size: u32, literalCost: u32, filtered: u32): usize {
  const end = block + size;
  const reached = search(block, block + (512 << (2 * model.level)), end, literalCost);
  if (sequences * SPARSE < <u32>(reached - block)) return reached;
  // Matches grow more frequent as a run goes on, so a trial is given the benefit of the doubt.
  const hope = <u64>filtered * (reached - block) * (8 + model.level);
  if (<u64>estimateSequences(reached, literalCost) * size * 8 <= hope) return reached;
  if (model.level == 1) skimFast(finder, reached, end);
  else skimLazy(finder, reached, end);
  return 0;
}

/** Returns the address after the payload. */
function encodeAs(kind: BlockKind, block: usize, size: u32, out: usize): usize {
  openWriter(out, 0);
  writeBits(kind, 2);
  if (kind == BlockKind.Filtered) return encodeFiltered(block, size, out);
  if (kind == BlockKind.Matched) return encodeSequences(block + size, out);
  return encodeBytes(block, size, out + 1);
}

/** Codes the block that `autoPlace` has made room for. A known element first starts after `lead` bytes. */
export function autoEncode(size: u32, lead: u32): i32 {
  const block = arenaEnd() - size;
  const end = block + size;
  const literalCost = plainCost(block, size);
  const plain = (size * literalCost) / (8 * BIT);
  const filtered = chooseFilter(block, size, lead, hints);
  const isNumeric = filtered < plain - plain / 32;
  const rivalKind = isNumeric ? BlockKind.Filtered : BlockKind.Plain;
  const rival = isNumeric ? filtered : plain;

  beginSequences(block);
  const reached = isNumeric ? searchOnTrial(block, size, literalCost, filtered) : block;
  if (reached) search(reached, end, end, literalCost);
  // The whole of a short block was sampled, and a few sequences are not worth a table.
  const isShort = size <= MAX_SAMPLE && !isNumeric;
  const overhead = isShort ? MATCHED_OVERHEAD + min(sequences, 32) : rival / 128;
  if (!reached || estimateSequences(end, literalCost) + overhead >= rival) {
    return <i32>(encodeAs(rivalKind, block, size, PACKED) - PACKED);
  }

  const bitsBefore = tally.payloadBits;
  const second = encodeAs(BlockKind.Matched, block, size, PACKED);
  const matched = <u32>(second - PACKED);
  // A sample tells less of what a filter will do than of what a plain code will.
  const clearWin = isNumeric ? rival / 2 : rival - rival / 8;
  if (matched < clearWin || isShort) return matched;

  const matchedBits = tally.payloadBits;
  tally.payloadBits = bitsBefore;
  const other = <u32>(encodeAs(rivalKind, block, size, second) - second);
  if (other <= matched) memory.copy(PACKED, second, other);
  else tally.payloadBits = matchedBits;
  return min(matched, other);
}
