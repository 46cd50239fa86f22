// Finds a file's segments from its start, by walking the headers of its blocks.

import {
  ANCHOR_ITEM,
  CHECKSUM,
  CHECKSUM_SIZE,
  HEADER_ITEM,
  LONGEST_FIELDS,
  TRAILER_ITEM,
} from "../contract/constants.js";
import { segmentEnds } from "../contract/segments.js";
import { checked, machine } from "../engine/index.js";
import { headerAt } from "../frame/bookmark.js";
import { Walker, wordBefore } from "../frame/walker.js";
import type { Trailing } from "../options.js";
import { extend, type PlacedSegment, SHORT_SEGMENT } from "./segments.js";
import type { Window } from "./window.js";

/** The bounds of a read. Reads grow while they are used up, or if each costs a round trip. */
const LEAST_READ = 2 ** 8;
const LEAST_REMOTE_READ = 2 ** 16;
const MOST_READ = 2 ** 22;

/** A payload of this length is worth a read of its own to pass over. */
const LONG_PAYLOAD = 2 ** 12;

class Walk {
  readonly segments: PlacedSegment[] = [];
  readonly walker: Walker;
  position = 0;
  private readonly window: Window;
  private readLength: number;
  /** Of the open frame. */
  private header: number[] = [];
  private hasChecksums = false;

  constructor(window: Window, trailing: Trailing) {
    this.window = window;
    this.walker = new Walker(trailing);
    this.readLength = window.store.isRemote ? LEAST_REMOTE_READ : LEAST_READ;
  }

  /** Takes one item. Of a block that runs past the window, it reads only the checksum. */
  async step(): Promise<void> {
    const { position, walker, window } = this;
    const start = window.find(position, position + LONGEST_FIELDS) ?? (await this.read(position));
    const kind = checked(walker.read(window.bytes, start));
    if (kind === TRAILER_ITEM) return;
    const { length } = walker;
    if (position + length > window.store.size) walker.finish(window.bytes, start);
    let end = start + length;
    if (end > window.bytes.length) {
      if (length >= LONG_PAYLOAD && !window.store.isRemote) this.readLength = LEAST_READ;
      if (this.hasChecksums)
        end = (await this.read(position + length - CHECKSUM_SIZE)) + CHECKSUM_SIZE;
    }
    walker.pass(wordBefore(window.bytes, end));
    if (kind === HEADER_ITEM) this.noteHeader(start);
    extend(this.segmentFor(kind), length, walker.size, walker.checksum);
    this.position += length;
  }

  private noteHeader(start: number): void {
    const { walker, window } = this;
    this.header = headerAt(window.bytes, start, walker);
    this.hasChecksums = machine().core.optionOf(walker.enter(), CHECKSUM) > 0;
    if (!this.hasChecksums) window.store.pinVersion?.();
  }

  /** The segment that the item which was just passed belongs to. */
  private segmentFor(kind: number): PlacedSegment {
    const { segments, position, header, walker } = this;
    const fresh = kind === HEADER_ITEM || kind === ANCHOR_ITEM;
    const last = segments[segments.length - 1];
    if (last && !segmentEnds(last.length, last.fresh, fresh, SHORT_SEGMENT)) return last;
    const bookmark =
      kind === ANCHOR_ITEM ? { header, key: walker.key, offset: walker.offset } : undefined;
    const segment = { length: 0, size: 0, sum: 0, fresh, position, bookmark };
    segments.push(segment);
    return segment;
  }

  private read(position: number): Promise<number> {
    const length = this.readLength;
    this.readLength = Math.min(2 * length, MOST_READ);
    return this.window.move(position, position + length);
  }
}

/**
 * The segments of a whole file. Those that are `known` from indexes end the list if the walk comes to
 * them between two frames. Otherwise they lay in a stored block or after the end, and count for nothing.
 */
export async function walkedSegments(
  window: Window,
  known: PlacedSegment[],
  trailing: Trailing,
): Promise<PlacedSegment[]> {
  const walk = new Walk(window, trailing);
  const { walker } = walk;
  while (walk.position < window.store.size && !walker.isDone) {
    if (walk.position === known[0]?.position && !walker.isOpen) return walk.segments.concat(known);
    await walk.step();
    const turn = window.pace(0);
    if (turn) await turn;
  }
  walker.finish(new Uint8Array(0), 0);
  return walk.segments;
}
