// Bounds and kinds that several methods share.

/** The most bytes that a match of `auto` can reach back over. */
export const LONGEST_AUTO_RUN: u32 = 1 << 22;

/** Adaptive models are reset at least this often, which is why no count can overflow. */
export const LONGEST_RUN: u32 = 1 << 29;

/** The most distinct symbols that a model holds at once. */
export const MAX_SYMBOLS: u32 = 1 << 20;

/** Bit streams check their bounds once a symbol, and the longest code of M is under 6 KiB. */
export const LONGEST_CODE: u32 = 1 << 13;

/** A model starts at a multiple of this. Trees take a node's side from a bit of its address. */
export const MODEL_ALIGNMENT: u32 = 64;

/** Up to this many channels are coded each by itself. More make one series, end to end. */
export const MAX_SERIES: u32 = 16;

// What the caller has said of an array's elements.
export const UNKNOWN_KIND: u32 = 0;
export const INTEGERS: u32 = 1;
export const FLOATS: u32 = 2;
