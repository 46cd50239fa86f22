import { checkStillThere } from "../bytes.js";
import { TRAILER_ITEM } from "../contract/constants.js";
import { GrowingOutput } from "../engine/output.js";
import { Walker } from "../frame/walker.js";
import type { Trailing } from "../options.js";

/** The most that an idle stream keeps of the buffer in which it collects an item. */
const IDLE_BUFFER = 2 ** 15;

/** Where an item lies that has arrived whole, and that the walker describes. */
export interface Arrival {
  /** They are good until the next item is asked for. */
  readonly bytes: Uint8Array;
  readonly start: number;
  /** Where the next item starts in the chunk. */
  readonly next: number;
}

/** The bytes after the last frame, where they are ignored. */
export interface Trailer {
  size: number;
  allZero: boolean;
}

/** Finds the items of concatenated frames in chunks of any size. Only a split item is copied. */
export class StreamReader {
  readonly walker: Walker;
  readonly trailer: Trailer = { size: 0, allZero: true };
  private readonly partial = new GrowingOutput();

  constructor(trailing?: Trailing) {
    this.walker = new Walker(trailing);
  }

  *read(chunk: Uint8Array): Generator<Arrival> {
    const { partial, walker } = this;
    const end = chunk.length;
    let at = 0;
    while (at < end && !walker.isDone) {
      checkStillThere(chunk, end);
      const isSplit = partial.at > 0;
      if (isSplit) {
        const more = chunk.subarray(at, at + walker.length - partial.at);
        partial.append(more);
        at += more.length;
        if (partial.at < walker.length) return;
      }

      const bytes = isSplit ? partial.filled : chunk;
      const start = isSplit ? 0 : at;
      if (walker.step(bytes, start)) {
        if (!isSplit) at += walker.length;
        yield { bytes, start, next: at };
      } else if (walker.kind === TRAILER_ITEM) {
        this.ignore(partial.filled);
      } else {
        if (isSplit) continue;
        partial.append(chunk.subarray(at));
        return;
      }
      partial.clear(IDLE_BUFFER);
    }
    if (walker.isDone) this.ignore(chunk.subarray(at));
  }

  /** Throws unless the input may end here. */
  finish(): void {
    this.walker.finish(this.partial.filled, 0);
  }

  private ignore(bytes: Uint8Array): void {
    this.trailer.size += bytes.length;
    this.trailer.allZero &&= bytes.every((byte) => byte === 0);
  }
}
