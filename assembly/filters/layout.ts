// How a block divides into elements and channels.

import { MAX_SERIES } from "../limits";


@unmanaged
export class Layout {
  /** The bytes before the first element. */
  lead: u32;
  /** Bytes an element: 1, 2, 3, 4 or 8. */
  width: u32;
  channels: u32;
  /** Whole elements, of all channels together. */
  count: u32;

  /** False unless `size` bytes hold an element for every channel. */
  set(size: u32, lead: u32, width: u32, channels: u32): bool {
    this.lead = lead;
    this.width = width;
    this.channels = channels;
    this.count = size > lead ? (size - lead) / width : 0;
    return this.count >= channels;
  }

  /** Bytes an element in a series, where those of 3 bytes are extended by their sign. */
  @inline
  get seriesWidth(): u32 {
    return this.width + <u32>(this.width == 3);
  }

  /** Whether the block's elements are a series as they stand. */
  @inline
  get isOneSeries(): bool {
    return this.channels == 1 && this.width != 3;
  }


  @inline
  get series(): u32 {
    return this.channels <= MAX_SERIES ? this.channels : 1;
  }

  /** Where the bytes after the last element start. */
  @inline
  get tail(): u32 {
    return this.lead + this.count * this.width;
  }
}
