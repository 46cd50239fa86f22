// The map of linear memory:
//
//   0 .. ARENA   fixed: the two windows, and each kernel's tables and scratch (`memory.data`)
//   ARENA ..     the one live model, which grows as it needs
//
// A model keeps all its state in the arena, never in a global, so the host can park a stream by
// copying the arena out and resume it by copying it back to the same address.

/** The most bytes that a block holds, packed or unpacked. */
const MAX_BLOCK: u32 = 4 << 20;

/** How far past the end of a buffer a vector loop or a wide copy may read and write. */
export const OVERSHOOT: u32 = 128;

/** Bit streams check their bounds once a symbol, and the longest code of M is under 6 KiB. */
const LONGEST_CODE: u32 = 8 << 10;

export const PLAIN: usize = memory.data(MAX_BLOCK + OVERSHOOT, 16);
export const PACKED: usize = memory.data(MAX_BLOCK + LONGEST_CODE, 16);

export const ARENA: usize = 11 << 20;

// Folds to nothing at compile time, unless the fixed part has outgrown its room.
if (__heap_base > ARENA) unreachable();

/** The arena opens with its own size, then the alphabet, then the method's model. */
export const ALPHABET: usize = ARENA + 16;
export const MODEL: usize = ARENA + 64;

export function arenaEnd(): usize {
  return ARENA + load<u32>(ARENA);
}

/**
 * Moves the end of the arena; false if the host has no more memory to give. New bytes hold whatever
 * an earlier model left there.
 */
export function resizeArena(end: usize): bool {
  const pages = <i32>((end + OVERSHOOT + 0xffff) >> 16);
  if (pages > memory.size() && memory.grow(pages - memory.size()) < 0) return false;
  store<u32>(ARENA, <u32>(end - ARENA));
  return true;
}
