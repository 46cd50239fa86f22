// The state of `auto` from one restart to the next, and its layout in the arena:
//
//   header | hash heads | chain (levels 2 and 3) | the run's bytes so far
//
// A decoder has only the header and the bytes.

import { bitLength } from "../bits/math";
import { Hints } from "../filters/choose";
import { Finder } from "../matching/finder";
import { arenaEnd, MODEL, resizeArena } from "../memory";
import { OK, OUT_OF_MEMORY } from "../status";

/** The low two bits of a payload. */
export const enum BlockKind {
  Plain,
  Filtered,
  Matched,
}


@unmanaged
class Header {
  /** From 1 to 3, or 0 in a decoder. */
  level: u32;
  /** The most bytes that the run may have. */
  capacity: u32;
}

export const model = changetype<Header>(MODEL);
export const hints = changetype<Hints>(MODEL + 8);
export const finder = changetype<Finder>(MODEL + 32);
const TABLES: usize = MODEL + 64;

const MIN_HASH_BITS: u32 = 12;
const MAX_HASH_BITS: u32 = 16;

/**
 * Starts a run whose first block has `size` bytes. A short block is a short input or a flushed
 * message, and gets small tables and a short run: those are quick to clear, and to park.
 */
export function autoReset(size: u32, level: u32, width: u32, channels: u32): i32 {
  const hashBits = min(max(bitLength(size), MIN_HASH_BITS), MAX_HASH_BITS + <u32>(level > 1));
  const chainBits = hashBits + 1;
  model.level = level;
  model.capacity = hashBits < MAX_HASH_BITS ? 16 << hashBits : u32.MAX_VALUE;
  hints.width = width;
  hints.channels = channels;
  hints.lastRecord = 0;
  finder.heads = TABLES;
  finder.hashShift = 32 - hashBits;
  finder.chain = TABLES + (level > 0 ? 4 << hashBits : 0);
  finder.chainMask = (1 << chainBits) - 1;
  finder.indexed = finder.history = finder.chain + (level > 1 ? 4 << chainBits : 0);
  if (!resizeArena(finder.history)) return OUT_OF_MEMORY;
  // A link is written before it is read, so the chain needs no clearing.
  memory.fill(TABLES, 0, finder.chain - TABLES);
  return OK;
}

/** Whether the run has room for a block of `size` bytes. */
export function autoFits(size: u32): bool {
  return <u32>(arenaEnd() - finder.history) + size <= model.capacity;
}

/** Adds room for a block to the run. Returns its address, or a status. */
export function autoPlace(size: u32): i32 {
  const block = arenaEnd();
  return resizeArena(block + size) ? <i32>block : OUT_OF_MEMORY;
}
