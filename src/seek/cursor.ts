import { walkerAt } from "../bookmark.js";
import { decoding } from "../borrowed.js";
import { HuffleError, unlessDamaged } from "../errors.js";
import { FieldReader } from "../fields.js";
import type { BlockDecoder } from "../frame/decoder.js";
import { MARK_BYTE } from "../frame/items.js";
import { emptySegment, extend } from "../frame/segments.js";
import type { FrameWalker } from "../frame/walker.js";
import type { DecompressOptions } from "../options.js";
import type { PlacedSegment } from "./placed.js";

const NOTHING: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/** Whether the bytes are the items that the segment was listed with, and go on from where the walker is. */
function matches(segment: PlacedSegment, bytes: Uint8Array, walker: FrameWalker): boolean {
  // Only a mark can confirm a bookmark.
  if (segment.fresh && segment.bookmark && bytes[0] !== MARK_BYTE) return false;
  const found = emptySegment(segment.fresh);
  const length = unlessDamaged(() =>
    walker.fork().walk(bytes, 0, (block) => {
      if (block) extend(found, 0, block.item.size, block.item.checksum);
    }),
  );
  return length === segment.length && found.size === segment.size && found.sum === segment.sum;
}

/** Decodes a file block by block from a fresh segment on. A later read can go on where an earlier one stopped. */
export class Cursor {
  /** The number of the segment that it is in, or of the one before the first that it will enter. */
  segment: number;
  /** Where the last block ends among the file's unpacked bytes. */
  end: number;
  /** That block's bytes, if it was decoded. Until `keep`, they are good only up to the next call into the engine. */
  block = NOTHING;
  /** The blocks before this offset are passed over, since a fresh one starts there. */
  private decodeFrom = 0;
  private fields = new FieldReader(NOTHING, 0);
  private walker = new decoding.FrameWalker();
  private readonly decoder: BlockDecoder;

  constructor(firstSegment: number, offset: number, options: DecompressOptions) {
    this.segment = firstSegment - 1;
    this.end = offset;
    this.decoder = new decoding.BlockDecoder(options);
  }

  /** Where the last block starts. */
  get start(): number {
    return this.end - this.block.length;
  }

  get isAtSegmentEnd(): boolean {
    return this.fields.at >= this.fields.bytes.length;
  }

  /** Goes on to the next segment, which has these bytes. */
  enter(segment: PlacedSegment, bytes: Uint8Array): void {
    this.segment++;
    const { fresh, bookmark } = segment;
    if (fresh) this.walker = bookmark ? walkerAt(bookmark, "mark") : new decoding.FrameWalker();
    if (!matches(segment, bytes, this.walker)) {
      throw new HuffleError(
        "corrupt",
        `the bytes from ${segment.position} on are not as the file listed them: it is damaged, or has changed since it was opened; open it again, or salvage it`,
      );
    }
    this.fields = new FieldReader(bytes, 0);
  }

  /** Finds the last block of this segment from which decoding can start and still give the byte at `offset`. */
  aimAt(offset: number): void {
    const fields = new FieldReader(this.fields.bytes, this.fields.at);
    const walker = this.walker.fork();
    for (let { end } = this; end <= offset && fields.at < fields.bytes.length;) {
      const item = walker.step(fields)?.item;
      if (item?.fresh) this.decodeFrom = end;
      end += item?.size ?? 0;
    }
  }

  /** Takes the segment's next item. */
  advance(): void {
    const block = this.walker.step(this.fields);
    const isWanted = block && this.end >= this.decodeFrom;
    this.block = isWanted ? this.decoder.decode(this.fields.bytes, block) : NOTHING;
    this.end += block?.item.size ?? 0;
  }

  /** Takes the last block out of the engine, for a later read. */
  keep(): void {
    this.block = decoding.copyOf(this.block);
  }

  close(): void {
    this.decoder.close();
  }
}
