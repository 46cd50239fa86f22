/**
 * A series on the wire starts with a byte. Below these it is a transform, and planes follow. Each of
 * these is a step of format 2, which makes the series out of one or more others.
 */
export const enum Step {
  Planes,
  Residuals = 6,
  Above,
  Channels,
  Beside,
  Divisor,
  Multiples,
  Table,
  Sparse,
  /** Format 3 adds this one. */
  Linear,
}

/** The most steps that may lie between a block and any of its planes. */
export const MAX_DEPTH: u32 = 8;

/** A block's series may have this many elements in all, for each of its bytes. */
export const MAX_WORK: u32 = 16;

/** In format 3, the field of Channels has from this bit up its turn: the channel whose part comes first. */
export const TURN_BIT: u32 = 5;
