import { BLOCK_ITEM } from "../contract/constants.js";
import { copyOf } from "../engine/allocate.js";
import { HuffleError, invalidArgument, unlessDamaged } from "../errors.js";
import { walkerAt } from "../frame/bookmark.js";
import { BlockDecoder } from "../frame/decoder.js";
import { Walker } from "../frame/walker.js";
import type { DecompressOptions } from "../options.js";
import { extend, type PlacedSegment } from "./segments.js";

const NOTHING: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/** Whether the bytes are the items that the segment was listed with, and go on from where the walker is. */
function matches(segment: PlacedSegment, bytes: Uint8Array, walker: Walker): boolean {
  // Only a mark can confirm a bookmark.
  if (segment.bookmark && walker.read(bytes, 0) === BLOCK_ITEM) return false;
  const found = { length: 0, size: 0, sum: 0, fresh: segment.fresh };
  const length = unlessDamaged(() =>
    walker.fork().walk(bytes, 0, ({ size, checksum }) => {
      extend(found, 0, size, checksum);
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
  /** The bytes of the segment, and where its next item starts. */
  private bytes = NOTHING;
  private at = 0;
  private walker = new Walker();
  private readonly decoder: BlockDecoder;

  constructor(firstSegment: number, offset: number, options: DecompressOptions) {
    this.segment = firstSegment - 1;
    this.end = offset;
    this.decoder = new BlockDecoder(options);
  }

  /** Where the last block starts. */
  get start(): number {
    return this.end - this.block.length;
  }

  get isAtSegmentEnd(): boolean {
    return this.at >= this.bytes.length;
  }

  /** Goes on to the next segment, which has these bytes. */
  enter(segment: PlacedSegment, bytes: Uint8Array): void {
    this.segment++;
    const { fresh, bookmark } = segment;
    if (fresh) this.walker = bookmark ? walkerAt(bookmark, "mark") : new Walker();
    if (!matches(segment, bytes, this.walker)) {
      throw new HuffleError(
        "corrupt",
        `the bytes from ${segment.position} on are not as the file listed them: it is damaged, or has changed since it was opened; open it again, or salvage it`,
      );
    }
    this.bytes = bytes;
    this.at = 0;
  }

  /** Finds the last block of this segment from which decoding can start and still give the byte at `offset`. */
  aimAt(offset: number): void {
    const walker = this.walker.fork();
    for (
      let { end, at } = this;
      end <= offset && walker.step(this.bytes, at);
      at += walker.length
    ) {
      if (walker.isFresh) this.decodeFrom = end;
      end += walker.size;
    }
  }

  /** Takes the segment's next item. */
  advance(): void {
    const { walker, bytes, at } = this;
    // `enter` has walked these bytes already.
    if (!walker.step(bytes, at))
      throw invalidArgument("the source changed while it was being read");
    const isWanted = walker.isAtBlock && this.end >= this.decodeFrom;
    this.block = isWanted ? this.decoder.decode(walker, bytes, at) : NOTHING;
    this.end += walker.size;
    this.at += walker.length;
  }

  /** Takes the last block out of the engine, for a later read. */
  keep(): void {
    this.block = copyOf(this.block);
  }

  close(): void {
    this.decoder.close();
  }
}
