import { allocate, extend, free } from "./heap";

/** Bytes on the heap, for what is too long for a fixed buffer. A record of zeros is an empty one. */
@unmanaged
export class Buffer {
  start: usize;

  /** Makes room for `size` bytes. What it held is lost. */
  reserve(size: u32): bool {
    if (this.start && extend(this.start, size)) return true;
    this.drop();
    return (this.start = allocate(size)) != 0;
  }

  drop(): void {
    free(this.start);
    this.start = 0;
  }
}
