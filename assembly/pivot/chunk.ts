// The `static` coder lays its bits out by tree node instead of by symbol, after Żukowski's
// PivCo-Huffman. Every internal node stores one bit for each symbol that passes through it, so
// coding is a series of partitions and decoding a series of merges, 16 symbols at a step.

import { OVERSHOOT } from "../memory";

/** Each chunk has a code of its own. The buffers of one chunk stay in the nearest caches. */
export const CHUNK_SIZE: u32 = 32 << 10;

export const MAX_LENGTH: u32 = 15;

/** The low two bits of a chunk's first byte. */
export const enum ChunkKind {
  Raw,
  Constant,
  Coded,
}

/** A stack of buffers: each level of the tree holds its children's symbols on top of its own. */
export const STACK: usize =
  memory.data((MAX_LENGTH + 1) * (CHUNK_SIZE + OVERSHOOT) + OVERSHOOT, 16) + OVERSHOOT;

/** The bytes that occur in the chunk, ascending, and beside them the lengths of their codes. */
export const PRESENT: usize = memory.data(256, 16);
export const LENGTHS: usize = memory.data(256, 16);
