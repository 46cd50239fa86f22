import { OVERSHOOT } from "../memory";

/** The most bytes in a block of `auto`. */
export const AUTO_BLOCK: u32 = 1 << 17;

/** Elements are classed by magnitude in groups of this many. */
export const GROUP: u32 = 32;

/** A block of 3-byte elements widened to 4, with a group of padding. */
const CAPACITY: u32 = (AUTO_BLOCK / 3) * 4 + 8 * GROUP + OVERSHOOT;

/** The block's channels, one after another. */
export const CHANNELS: usize = memory.data(CAPACITY, 16);

/** Each pass over a series reads one of these and writes the other. */
export const FRONT: usize = memory.data(CAPACITY, 16);
const BACK: usize = memory.data(CAPACITY, 16);


@inline
export function otherBuffer(buffer: usize): usize {
  return FRONT + BACK - buffer;
}
