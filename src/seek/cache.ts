// Fetches the bytes of segments: neighbours in one request, once for all who wait, and not again while they are recent.

import { LONGEST_SEGMENT } from "../contract/segments.js";
import { diesWithRequest } from "../edge.js";
import { checkSignal, type Signal, unlessAborted } from "../signal.js";
import type { PlacedSegment } from "./segments.js";
import type { Store } from "./store.js";

/** Neighbours are joined up to this many bytes, and the cache keeps no more. */
const CAPACITY = LONGEST_SEGMENT;
const MOST_BATCHES = 32;

/** The bytes of neighbouring segments. */
export interface Batch {
  readonly position: number;
  readonly bytes: Uint8Array;
}

/** The segments from `first` to `last`. */
interface Entry {
  readonly first: number;
  readonly last: number;
  readonly length: number;
  readonly batch: Promise<Batch>;
  /** What `batch` has given. A later read takes it from here, since a promise can die with its request. */
  arrived?: Batch;
  /** Present while the request is under way. */
  controller: AbortController | undefined;
  waiting: number;
}

function endOf({ position, length }: PlacedSegment): number {
  return position + length;
}

export class SegmentCache {
  private readonly store: Store;
  private readonly segments: readonly PlacedSegment[];
  /** The requests under way that other reads may wait for, by the number of each of their segments. */
  private readonly pending = new Map<number, Entry>();
  /** Those whose bytes have come. The most recently used is first. */
  private recent: Entry[] = [];

  constructor(store: Store, segments: readonly PlacedSegment[]) {
    this.store = store;
    this.segments = segments;
  }

  /** A batch with the segment numbered `first`. Those up to `last` will be wanted next. */
  async get(first: number, last: number, signal: Signal): Promise<Batch> {
    checkSignal(signal);
    const entry = this.holding(first) ?? this.request(first, last);
    if (entry.arrived) {
      this.touch(entry);
      return entry.arrived;
    }
    entry.waiting++;
    try {
      return await unlessAborted(entry.batch, signal);
    } finally {
      // One reader's signal must not end a request that another waits for.
      if (--entry.waiting === 0) this.endRequest(entry)?.abort();
    }
  }

  /** Drops a segment's bytes, so that the next read of it fetches them anew. */
  forget(number: number): void {
    this.recent = this.recent.filter(({ first, last }) => number < first || last < number);
  }

  private holding(number: number): Entry | undefined {
    return (
      this.pending.get(number) ??
      this.recent.find(({ first, last }) => first <= number && number <= last)
    );
  }

  private request(first: number, lastWanted: number): Entry {
    const { segments } = this;
    const { position } = segments[first]!;
    let last = first;
    while (
      last < lastWanted &&
      endOf(segments[last + 1]!) - position <= CAPACITY &&
      !this.holding(last + 1)
    )
      last++;
    const length = endOf(segments[last]!) - position;
    const controller = new AbortController();
    const read = async (): Promise<Batch> => {
      const bytes = await this.store.read(position, length, controller.signal);
      if (this.endRequest(entry)) this.touch(entry);
      return (entry.arrived = { position, bytes });
    };
    const entry: Entry = { first, last, length, batch: read(), controller, waiting: 0 };
    for (let number = first; number <= last; number++) this.pending.set(number, entry);
    // Only the reads that begin together are sure to belong to one request of the runtime's.
    if (diesWithRequest())
      void Promise.resolve().then(() => {
        this.stopSharing(entry);
      });
    return entry;
  }

  /** Returns the request's controller, if it was still under way. */
  private endRequest(entry: Entry): AbortController | undefined {
    const { controller } = entry;
    entry.controller = undefined;
    if (controller) this.stopSharing(entry);
    return controller;
  }

  private stopSharing(entry: Entry): void {
    for (let number = entry.first; number <= entry.last; number++) {
      if (this.pending.get(number) === entry) this.pending.delete(number);
    }
  }

  private touch(entry: Entry): void {
    let kept = 0;
    this.recent = [entry, ...this.recent.filter((other) => other !== entry)]
      .filter(({ length }) => (kept += length) <= CAPACITY)
      .slice(0, MOST_BATCHES);
  }
}
