import type { Bytes } from "../bytes.js";
import { copyOf } from "../engine/allocate.js";
import { ExactOutput } from "../engine/output.js";
import { HuffleError, invalidArgument } from "../errors.js";
import type { DecompressOptions } from "../options.js";
import type { Signal } from "../signal.js";
import { paceFor } from "../streams/pace.js";
import { type Batch, SegmentCache } from "./cache.js";
import { Cursor } from "./cursor.js";
import type { PlacedSegment } from "./segments.js";
import type { Store } from "./store.js";

/** So many series of reads can each go on where they stopped. */
const MOST_IDLE_CURSORS = 4;

export function pastTheEnd(start: number, size: number): HuffleError {
  return invalidArgument(`the range starts at byte ${start}, and the file holds only ${size}`);
}

/** Reads ranges of a file whose segments are known. */
export class RangeReader {
  readonly size: number;
  private readonly segments: readonly PlacedSegment[];
  /** Where each segment's bytes start among those of the file. */
  private readonly offsets: readonly number[];
  private readonly cache: SegmentCache;
  private readonly options: DecompressOptions;
  /** The most recently used comes first. A read has its cursor to itself. */
  private readonly idle: Cursor[] = [];

  constructor(store: Store, segments: readonly PlacedSegment[], options: DecompressOptions) {
    let size = 0;
    this.offsets = segments.map((segment) => (size += segment.size) - segment.size);
    if (size > Number.MAX_SAFE_INTEGER)
      throw new HuffleError(
        "limit-exceeded",
        "the frames claim 2^53 bytes or more; the data is damaged",
      );
    this.size = size;
    this.segments = segments;
    this.cache = new SegmentCache(store, segments);
    this.options = options;
  }

  /** The range must lie within the size. */
  async read(start: number, end: number, signal: Signal): Promise<Bytes> {
    const out = new ExactOutput(end - start);
    if (start === end) return out.finish();
    const cursor = this.cursorFor(start);
    try {
      await this.decode(cursor, start, end, out, signal);
    } catch (error) {
      cursor.close();
      // The damage may have been done on the way here.
      if (error instanceof HuffleError && error.code === "corrupt" && cursor.segment >= 0)
        this.cache.forget(cursor.segment);
      throw error;
    }
    this.idle.unshift(cursor);
    if (this.idle.length > MOST_IDLE_CURSORS) this.idle.pop()?.close();
    return out.finish();
  }

  private async decode(
    cursor: Cursor,
    start: number,
    end: number,
    out: ExactOutput,
    signal: Signal,
  ): Promise<void> {
    const take = (): void => {
      if (cursor.end > start && cursor.block.length > 0)
        out.append(cursor.block.subarray(Math.max(start - cursor.start, 0), end - cursor.start));
    };
    take();
    if (cursor.end >= end) return;

    const last = this.segmentAt(end - 1);
    const pace = paceFor(signal);
    let batch: Batch | undefined;
    cursor.aimAt(start);
    for (;;) {
      if (cursor.isAtSegmentEnd) {
        const next = cursor.segment + 1;
        const segment = this.segments[next]!;
        if (!batch || segment.position >= batch.position + batch.bytes.length)
          batch = await this.cache.get(next, last, signal);
        const at = segment.position - batch.position;
        const bytes = batch.bytes.subarray(at, at + segment.length);
        // An idle cursor must not keep a whole batch alive.
        cursor.enter(
          segment,
          next === last && bytes.length < batch.bytes.length ? copyOf(bytes) : bytes,
        );
        cursor.aimAt(start);
      }
      cursor.advance();
      take();
      if (cursor.end >= end) break;
      const turn = pace(cursor.block.length);
      if (turn) await turn;
    }
    cursor.keep();
  }

  /** The idle cursor that is nearest before `offset` and no further back than a new one would be, or a new one. */
  private cursorFor(offset: number): Cursor {
    let first = this.segmentAt(offset);
    while (!this.segments[first]!.fresh) first--;
    let best: Cursor | undefined;
    for (const cursor of this.idle) {
      if (cursor.segment >= first && cursor.start <= offset && cursor.start > (best?.start ?? -1))
        best = cursor;
    }
    if (!best) return new Cursor(first, this.offsets[first]!, this.options);
    this.idle.splice(this.idle.indexOf(best), 1);
    return best;
  }

  /** The number of the segment that holds the byte at `offset`. */
  private segmentAt(offset: number): number {
    let [low, high] = [0, this.offsets.length];
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (this.offsets[middle]! <= offset) low = middle;
      else high = middle;
    }
    return low;
  }
}
