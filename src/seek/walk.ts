// Finds a file's segments from its start, by walking the headers of its blocks.

import { decoding } from "../borrowed.js";
import { FieldReader } from "../fields.js";
import { CHECKSUM_SIZE, LONGEST_FIELDS, MARK_BYTE, readItem } from "../frame/items.js";
import { endsBefore, extend } from "../frame/segments.js";
import type { Block, FrameWalker } from "../frame/walker.js";
import type { Trailing } from "../options.js";
import { type PlacedSegment, SHORT_SEGMENT } from "./placed.js";
import type { Window } from "./window.js";

/** The bounds of a read. Reads grow while they are used up, or if each costs a round trip. */
const LEAST_READ = 2 ** 8;
const LEAST_REMOTE_READ = 2 ** 16;
const MOST_READ = 2 ** 22;

/** A payload of this length is worth a read of its own to pass over. */
const LONG_PAYLOAD = 2 ** 12;

class Walk {
  readonly segments: PlacedSegment[] = [];
  readonly walker: FrameWalker;
  position = 0;
  private readonly window: Window;
  private readLength: number;

  constructor(window: Window, trailing: Trailing) {
    this.window = window;
    this.walker = new decoding.FrameWalker(trailing);
    this.readLength = window.store.isRemote ? LEAST_REMOTE_READ : LEAST_READ;
  }

  /** Takes one item. */
  async step(): Promise<void> {
    const { position, walker, window } = this;
    const fields =
      window.fieldsAt(position, position + LONGEST_FIELDS) ?? (await this.read(position));
    const start = fields.at;
    const { format, open, key, offset, indexLeft } = walker;
    let block = walker.step(fields);
    if (walker.done) return;
    if (walker.format?.checksum === false) window.store.pinVersion?.();
    const length = fields.at - start;
    if (position + length > window.store.size) walker.finish(fields.bytes.subarray(start));
    if (fields.overran)
      block = await this.passPayload(new FieldReader(fields.bytes, start), length);

    const isAnchor =
      fields.bytes[start] === MARK_BYTE && !indexLeft && walker.open && !walker.indexLeft;
    const fresh = !open || isAnchor;
    let segment = this.segments[this.segments.length - 1];
    if (!segment || endsBefore(segment, fresh, SHORT_SEGMENT)) {
      const bookmark = open && format ? { format, key, offset } : undefined;
      segment = { length: 0, size: 0, sum: 0, fresh, position, bookmark };
      this.segments.push(segment);
    }
    extend(segment, length, block?.item.size ?? 0, block?.item.checksum ?? 0);
    this.position += length;
  }

  /** Takes a block of `length` bytes that runs past the window, and reads only its checksum. */
  private async passPayload(fields: FieldReader, length: number): Promise<Block | undefined> {
    const format = this.walker.format!;
    const item = readItem(fields, format)!;
    if (length >= LONG_PAYLOAD && !this.window.store.isRemote) this.readLength = LEAST_READ;
    if (!format.checksum) return this.walker.accept(item, format);
    const checksum = (await this.read(this.position + length - CHECKSUM_SIZE)).fixed(CHECKSUM_SIZE);
    return this.walker.accept(Object.assign(item, { checksum }), format);
  }

  private read(position: number): Promise<FieldReader> {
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
  while (walk.position < window.store.size && !walker.done) {
    if (walk.position === known[0]?.position && !walker.open) return walk.segments.concat(known);
    await walk.step();
    const turn = window.pace(0);
    if (turn) await turn;
  }
  walker.finish(new Uint8Array(0));
  return walk.segments;
}
