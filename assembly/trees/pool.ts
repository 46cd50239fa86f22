/** Hands out records that lie `stride` bytes apart: those released first, then those never used. */
@unmanaged
export class Pool {
  released: usize;
  unused: usize;


  @inline
  reset(first: usize): void {
    this.released = 0;
    this.unused = first;
  }


  @inline
  take(stride: u32): usize {
    const record = this.released;
    if (!record) return (this.unused += stride) - stride;
    this.released = load<usize>(record);
    return record;
  }


  @inline
  release(record: usize): void {
    store<usize>(record, this.released);
    this.released = record;
  }
}
