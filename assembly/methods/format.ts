// What a frame's header says, and the limits of each method. Nothing here reaches a kernel.

import {
  AUTO,
  AUTO_BLOCK,
  BLOCKWISE,
  CONTEXT,
  CONTEXT_BLOCK,
  FORWARD,
  HYBRID,
  M,
  MAX_BLOCK,
  MPLUS,
  STATIC,
} from "../../src/contract/constants";
import { OK, PARAMETER_ABOVE_LIMIT } from "../../src/contract/reasons";
import { LONGEST_AUTO_RUN, LONGEST_RUN } from "../limits";
import { fail } from "../results";

/** The version that added the index. */
export const INDEX_VERSION: u32 = 2;

// Elements are numbered from 1, in the order of names.ts.
export const NO_ELEMENT: u32 = 0;
export const U32_ELEMENT: u32 = 5;
export const FIRST_FLOAT: u32 = 9;
export const LAST_ELEMENT: u32 = 12;

const WIDTHS: usize = memory.data<u8>([1, 1, 1, 2, 2, 4, 4, 8, 8, 2, 2, 4, 8]);

/** A rebuild costs as much as coding a thousand bytes, so shorter intervals would be all rebuilds. */
export const MIN_INTERVAL: u32 = 16;
export const MAX_INTERVAL: u32 = 1 << 20;
export const MAX_WINDOW: u32 = 1 << 20;

/** Small enough that a stream which is never flushed still holds little. */
const ADAPTIVE_BLOCK: u32 = 1 << 15;

/** The most bytes in a block of `static`, `blockwise` or `context`. */
const BYTE_BLOCK: u32 = CONTEXT_BLOCK;

/** All that decoding depends on. */
@unmanaged
export class Format {
  /**
   * The method's own options as one number. For `blockwise`, twice the interval's excess over the least,
   * plus 1 to rescale. For `mplus` the window, or 0 if blocks name theirs. For `context`, the id of the
   * dictionary plus 1, or 0 for none.
   */
  parameter: u64;
  version: u32;
  method: u32;
  element: u32;
  hasChecksums: bool;
  hasIndex: bool;


  @inline
  get hasParameter(): bool {
    return this.method == BLOCKWISE || this.method == MPLUS || this.method == CONTEXT;
  }


  @inline
  get interval(): u32 {
    return <u32>(this.parameter >> 1) + MIN_INTERVAL;
  }


  @inline
  get rescales(): bool {
    return <bool>((<u32>this.parameter) & 1);
  }


  @inline
  get namesWindows(): bool {
    return this.method == MPLUS && this.parameter == 0;
  }

  /** A tree method's symbols are whole elements, of at most 32 bits. */
  @inline
  get hasTree(): bool {
    return this.method >= M && this.method <= HYBRID;
  }

  /** Whether each block is a text of its own, which is counted before it is coded. */
  @inline
  get countsDown(): bool {
    return this.method == FORWARD || this.method == HYBRID;
  }

  /** An element's size in bytes, and 1 for plain bytes. */
  @inline
  get width(): u32 {
    return load<u8>(WIDTHS + this.element);
  }

  get maxBlock(): u32 {
    if (this.method == AUTO) return AUTO_BLOCK;
    return this.countsDown ? MAX_BLOCK : this.hasTree ? ADAPTIVE_BLOCK : BYTE_BLOCK;
  }

  /** The most bytes from one reset of the model to the next, or 0 if every block starts afresh. */
  get maxRun(): u32 {
    if (this.method == AUTO) return LONGEST_AUTO_RUN;
    return this.method == STATIC || this.countsDown ? 0 : LONGEST_RUN;
  }
}

/** The first version of the format that has a method. */
export function firstVersionOf(method: u32): u32 {
  return method == CONTEXT ? 2 : 1;
}

/** Fails if a parameter that comes from a frame stands for no valid options. */
export function checkParameter(format: Format): i32 {
  const parameter = format.parameter;
  if (format.method == BLOCKWISE && (parameter >> 1) + MIN_INTERVAL > MAX_INTERVAL)
    return fail(PARAMETER_ABOVE_LIMIT, 0, MAX_INTERVAL);
  if (format.method == MPLUS && parameter > MAX_WINDOW)
    return fail(PARAMETER_ABOVE_LIMIT, 1, MAX_WINDOW);
  const ids: u64 = <u64>u32.MAX_VALUE + 1;
  return parameter > ids ? fail(PARAMETER_ABOVE_LIMIT, 2, <f64>ids) : OK;
}

/** A block, as far as a method cares. */
@unmanaged
export class Block {
  /** Its place among the frame's unpacked bytes. */
  offset: u64;
  /** Where its own bytes lie in memory. */
  at: usize;
  size: u32;
  /** The size of the coded payload, or 0 if the payload is the block's own bytes. */
  packedSize: u32;
  /** Whether the model is reset first, so that decoding can start here. */
  isFresh: bool;

  /** The second field of its header. */
  @inline
  get packing(): u32 {
    return 2 * this.packedSize + <u32>this.isFresh;
  }


  @inline
  get payloadSize(): u32 {
    return this.packedSize ? this.packedSize : this.size;
  }

  /** The bytes from its start to the next offset at which an element of `width` bytes starts. */
  @inline
  lead(width: u32): u32 {
    return -(<u32>this.offset) & (width - 1);
  }
}
