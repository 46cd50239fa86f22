// The numbers that the host and the core agree on. This file is both TypeScript and AssemblyScript.

// The methods, by their numbers in a frame.
export const AUTO: u32 = 0;
export const STATIC: u32 = 1;
export const BLOCKWISE: u32 = 2;
export const M: u32 = 3;
export const MPLUS: u32 = 4;
export const FGK: u32 = 5;
export const VITTER: u32 = 6;
export const FORWARD: u32 = 7;
export const HYBRID: u32 = 8;
export const CONTEXT: u32 = 9;

// The options of a frame, in the order of their names in names.ts.
export const METHOD: u32 = 0;
export const ELEMENT: u32 = 1;
export const CHECKSUM: u32 = 2;
export const FORMAT: u32 = 3;
export const INDEX: u32 = 4;
export const LEVEL: u32 = 5;
export const CHANNELS: u32 = 6;
/** It is set once for each dimension, in order. */
export const SHAPE: u32 = 7;
export const WINDOW: u32 = 8;
export const INTERVAL: u32 = 9;
export const RESCALE: u32 = 10;
export const DICTIONARY: u32 = 11;
export const RESTART: u32 = 12;
/** A flag that stands for `window: "auto"`. */
export const AUTO_WINDOW: u32 = 13;
/** The element of the input's own type. ELEMENT overrides it, and a method may narrow it. */
export const INPUT_ELEMENT: u32 = 14;

// The further options of the standalone module, whose numbers are all part of its interface.
export const MAX_OUTPUT_SIZE: u32 = 15;
export const IGNORE_TRAILING: u32 = 16;
export const INDEPENDENT: u32 = 17;
export const MAX_SIZE: u32 = 18;
export const HISTORY: u32 = 19;

/** The latest version of the format. This release reads it and all before it. */
export const LATEST_VERSION: u32 = 3;

// The most that `level` and `channels` can be, and the most dimensions of a `shape`.
export const MAX_LEVEL: u32 = 3;
export const MAX_CHANNELS: u32 = 1 << 16;
export const MAX_DIMENSIONS: u32 = 32;

// The kinds of item in a sequence of frames.
/** The bytes at hand end before the item's fields do. */
export const INCOMPLETE: i32 = 0;
export const HEADER_ITEM: i32 = 1;
export const BLOCK_ITEM: i32 = 2;
export const ANCHOR_ITEM: i32 = 3;
export const END_ITEM: i32 = 4;
/** As much of an index as is at hand. */
export const INDEX_ITEM: i32 = 5;
/** Bytes after the last frame, which are to be ignored with all that follows. */
export const TRAILER_ITEM: i32 = 6;

/** No header, mark or entry of an index is longer, nor are the fields before a block's payload. */
export const LONGEST_FIELDS: u32 = 19;

/** A walker is told of no more bytes at once. No item but an index is nearly as long. */
export const MOST_AVAILABLE: u32 = 1 << 30;

/** Up to so many bytes, packed and unpacked, are coded in one call of the core. */
export const SHORT_INPUT: u32 = 1 << 14;

/** What a search of damaged input looks for: the first three bytes of a frame, and the first of a mark. */
export const MAGIC: u32 = 0x464889;
export const MAGIC_SIZE: u32 = 3;
export const MARK_BYTE: u32 = 0;

/** A block ends with its checksum, and an index with its footer. */
export const CHECKSUM_SIZE: u32 = 4;
export const FOOTER_LENGTH: u32 = 14;

/** The most bytes that a dictionary takes. */
export const MAX_DICTIONARY: u32 = 1 << 20;

/** The most that one call decodes, unless it is told otherwise. */
export const DEFAULT_MAX_OUTPUT: u32 = 1 << 30;

/** The longest message that a receiver returns, unless it is told otherwise. */
export const DEFAULT_MAX_MESSAGE: u32 = 1 << 24;

/** The most bytes in a block of any method, and in one of `auto`. */
export const MAX_BLOCK: u32 = 1 << 22;
export const AUTO_BLOCK: u32 = 1 << 17;

/** Canonical codes are 32-bit numbers, and their lengths are bytes. */
export const MAX_CODE_LENGTH: u32 = 32;
export const MAX_LIMIT: u32 = 255;

/** The most bytes in a block of `context`, and in one that need not say its size. */
export const CONTEXT_BLOCK: u32 = 1 << 16;
export const SHORT_BLOCK: u32 = 1 << 11;

/** How far back a linked stream's matches reach in format 3, unless it is told otherwise; and the bounds of that. */
export const DEFAULT_HISTORY: u32 = 1 << 16;
export const MIN_HISTORY: u32 = 1 << 10;
export const MAX_HISTORY: u32 = 1 << 22;
