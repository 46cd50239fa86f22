// Fetches the bytes of segments: neighbours in one request, once for all who wait, and not again while they are recent.

import { LONGEST_SEGMENT } from "../frame/segments.js";
import { checkSignal, type Signal, unlessAborted } from "../signal.js";
import type { PlacedSegment } from "./placed.js";
import type { Store } from "./store.js";

/** Neighbours are joined up to this many bytes, and the cache keeps no more. */
const CAPACITY = LONGEST_SEGMENT;
const MOST_BATCHES = 32;

/** The bytes of neighbouring segments. */
export interface Batch {
  readonly position: number;
  readonly bytes: Uint8Array;
}

interface Entry {
  readonly position: number;
  readonly end: number;
  readonly bytes: Promise<Uint8Array>;
  /** Present until the bytes have come. */
  controller: AbortController | undefined;
  waiting: number;
}

function endOf({ position, length }: PlacedSegment): number {
  return position + length;
}

export class SegmentCache {
  private readonly store: Store;
  private readonly segments: readonly PlacedSegment[];
  /** The most recently used comes first. */
  private entries: Entry[] = [];

  constructor(store: Store, segments: readonly PlacedSegment[]) {
    this.store = store;
    this.segments = segments;
  }

  /** A batch with the segment numbered `first`. Those up to `last` will be wanted next. */
  async get(first: number, last: number, signal: Signal): Promise<Batch> {
    checkSignal(signal);
    const entry = this.holding(first) ?? this.request(first, last);
    this.touch(entry);
    entry.waiting++;
    try {
      return { position: entry.position, bytes: await unlessAborted(entry.bytes, signal) };
    } finally {
      // One reader's signal must not end a request that another waits for.
      if (--entry.waiting === 0 && entry.controller) {
        entry.controller.abort();
        this.drop(entry);
      }
    }
  }

  /** Drops a segment's bytes, so that the next read of it fetches them anew. */
  forget(number: number): void {
    this.drop(this.holding(number));
  }

  private drop(entry: Entry | undefined): void {
    this.entries = this.entries.filter((other) => other !== entry);
  }

  private holding(number: number): Entry | undefined {
    const segment = this.segments[number]!;
    return this.entries.find(
      ({ position, end }) => position <= segment.position && endOf(segment) <= end,
    );
  }

  private request(first: number, last: number): Entry {
    const { segments } = this;
    const { position } = segments[first]!;
    let final = first;
    while (
      final < last &&
      endOf(segments[final + 1]!) - position <= CAPACITY &&
      !this.holding(final + 1)
    )
      final++;
    const end = endOf(segments[final]!);
    const controller = new AbortController();
    const read = async (): Promise<Uint8Array> => {
      const bytes = await this.store.read(position, end - position, controller.signal);
      entry.controller = undefined;
      return bytes;
    };
    const entry: Entry = { position, end, bytes: read(), controller, waiting: 0 };
    return entry;
  }

  private touch(entry: Entry): void {
    this.drop(entry);
    let kept = 0;
    this.entries = [entry, ...this.entries]
      .filter(({ position, end }) => (kept += end - position) <= CAPACITY)
      .slice(0, MOST_BATCHES);
  }
}
