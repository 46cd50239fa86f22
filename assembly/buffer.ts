import { allocate, free } from "./heap";
import { MEMORY_LIMIT, OVERSHOOT } from "./memory";

/** Bytes on the heap, for what is too long for a fixed buffer. A record of zeros is an empty one. */
@unmanaged
export class Buffer {
  start: usize;
  /** The bytes that it has room for are fewer than this. */
  private bound: u32;


  @inline
  holds(size: u32): bool {
    return size < this.bound;
  }

  /** Makes room for `size` bytes, and OVERSHOOT more. What it held may be lost. */
  reserve(size: u32): bool {
    if (this.holds(size)) return true;
    this.drop();
    if (!(this.start = allocate(min(size, MEMORY_LIMIT) + OVERSHOOT))) return false;
    this.bound = size + 1;
    return true;
  }

  drop(): void {
    free(this.start);
    this.start = this.bound = 0;
  }
}
