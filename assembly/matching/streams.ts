// A matched block is a list of sequences, each some literal bytes and then a copy of earlier
// bytes, and after them the last literals. Each part of a sequence goes to a stream of its own.

import { AUTO_BLOCK } from "../../src/contract/constants";
import { OVERSHOOT } from "../memory";

export const MIN_MATCH: u32 = 3;
export const MAX_SEQUENCES: u32 = AUTO_BLOCK / MIN_MATCH;

/** A token's nibble holds a length up to this; at this, the rest is among the long lengths. */
export const LONG: u32 = 15;

/** A byte of the long lengths holds a rest up to this; at this, three more bytes hold the whole rest. */
export const VERY_LONG: u32 = 255;

/** A long length stands for at least LONG bytes, and takes four only for many more. */
export const MAX_LONG_LENGTHS: u32 = AUTO_BLOCK / LONG;

/** The offset before a block's first sequence. */
export const FIRST_OFFSET: u32 = 1;

// The streams lie in one buffer, at these offsets.

export const LITERALS: u32 = 0;

/** A byte a sequence: the number of literals in the low nibble, the match's length in the high. */
export const TOKENS: u32 = LITERALS + AUTO_BLOCK + OVERSHOOT;

/**
 * A byte a sequence: the offset's low three bits and, above them, how many extra bits give the
 * rest. Offsets into arrays share their low bits, and this lets the code see that. 0 repeats the
 * offset before.
 */
export const OFFSETS: u32 = TOKENS + MAX_SEQUENCES + OVERSHOOT;

export const LONG_LENGTHS: u32 = OFFSETS + MAX_SEQUENCES + OVERSHOOT;

export const STREAMS_SIZE: u32 = LONG_LENGTHS + MAX_LONG_LENGTHS + OVERSHOOT;
