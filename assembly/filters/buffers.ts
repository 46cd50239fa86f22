import { AUTO_BLOCK } from "../../src/contract/constants";
import { OVERSHOOT } from "../memory";

/** Residuals are sorted by magnitude in groups of this many. */
export const GROUP: u32 = 32;

/** Room for a block of 3-byte elements widened to 4, with a group of padding. */
export const BUFFER_SIZE: u32 = ((AUTO_BLOCK / 3) * 4 + 8 * GROUP + OVERSHOOT + 15) & ~15;

/** Two buffers, which follow. Each pass over a series reads the front one and writes the other. */
@unmanaged
export class Buffers {
  front: usize;
  back: usize;

  /** `at` is room for this record and, aligned, two buffers. */
  @inline
  static at(at: usize): Buffers {
    const buffers = changetype<Buffers>(at);
    buffers.front = at + 16;
    buffers.back = at + 16 + BUFFER_SIZE;
    return buffers;
  }

  /** Ends a pass: what it wrote is now in front. */
  @inline
  swap(): void {
    const front = this.front;
    this.front = this.back;
    this.back = front;
  }
}

export const BUFFERS_SIZE: u32 = 16 + 2 * BUFFER_SIZE;
