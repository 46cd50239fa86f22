import { allocate, free } from "../heap";
import { MEMORY_LIMIT, OVERSHOOT } from "../memory";

/** Bytes that are collected on the heap, with OVERSHOOT more after them. A record of zeros is an empty one. */
@unmanaged
export class Queue {
  start: usize;
  size: u32;
  private capacity: u32;


  @inline
  get end(): usize {
    return this.start + this.size;
  }

  /** Makes room for so many more bytes. */
  reserve(more: u32): bool {
    if (this.size + more <= this.capacity) return true;
    const capacity = max(this.size + more, 2 * this.size);
    const start = allocate(min(capacity, MEMORY_LIMIT) + OVERSHOOT);
    if (!start) return false;
    memory.copy(start, this.start, this.size);
    free(this.start);
    this.start = start;
    this.capacity = capacity;
    return true;
  }

  append(at: usize, size: u32): bool {
    if (!this.reserve(size)) return false;
    memory.copy(this.end, at, size);
    this.size += size;
    return true;
  }

  drop(): void {
    free(this.start);
    this.start = this.size = this.capacity = 0;
  }
}
