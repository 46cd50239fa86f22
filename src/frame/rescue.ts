import type { Bytes } from "../bytes.js";
import type { Format } from "../methods/method.js";
import { BlockDecoder } from "./decoder.js";
import { beginsLikeFrame, headerLength } from "./header.js";
import { type BlockItem, markHolds, type MarkItem } from "./items.js";
import {
  claimedKeys,
  type Found,
  holdsFrame,
  itemAt,
  markAfterBlocks,
  nextMark,
  reachesEnd,
} from "./landmarks.js";

/** Decoded bytes, at their place in their frame. */
export interface Piece {
  readonly offset: number;
  readonly bytes: Bytes;
  readonly verified: boolean;
}

/** The fewest bytes that a block with a checksum takes. */
const SHORTEST_BLOCK = 7;

/** Decodes what it can of one frame, a stretch between two of its marks at a time. */
export class FrameRescue {
  readonly pieces: Piece[] = [];
  /** The frame's end mark, if it was found. */
  endMark: Found<MarkItem> | undefined;
  /** Where in the input the last verified block ends. */
  reached: number;
  /** How often a search for a mark ran to the end of the input in vain. */
  vainSearches = 0;

  private readonly input: Uint8Array;
  private readonly start: number;
  private readonly format: Format;
  private readonly headerKey: number;
  private readonly spend: (size: number) => void;
  private readonly decoder = new BlockDecoder();
  private key: number;
  /** Whether a block that passes its checksum is sure to be this frame's. */
  private trusted: boolean;
  /** Whether another frame that may have the same key has been passed. */
  private hasTwin = false;

  /** `start` is where the frame's header ends. `spend` is told of each block before it is decoded. */
  constructor(
    input: Uint8Array,
    start: number,
    format: Format,
    headerKey: number,
    spend: (size: number) => void,
  ) {
    this.input = input;
    this.reached = this.start = start;
    this.format = format;
    this.key = this.headerKey = headerKey;
    this.trusted = format.checksum;
    this.spend = spend;
  }

  run(): void {
    let at = this.start;
    if (this.format.checksum) this.findKey(at);
    for (let offset = 0; !this.endMark;) {
      const stop = this.nextStop(at, offset);
      if (!stop) this.vainSearches++;
      this.endMark =
        this.decodeStretch(at, offset, stop) ?? (stop?.item.kind === "end" ? stop : undefined);
      if (!stop) break;
      at = stop.end;
      offset = stop.item.offset;
    }
    this.decoder.close();
  }

  /**
   * The frame's next mark. Frames that open alike can share a key, so once such a twin turns up,
   * after this frame or stored in it, a mark counts only if this frame's blocks lead to it.
   */
  private nextStop(at: number, offset: number): Found<MarkItem> | undefined {
    const { input, start, format, key } = this;
    if (this.hasTwin) return markAfterBlocks(input, at, offset, format, key);
    const mark = nextMark(input, at, format, key);
    if (!mark) return undefined;
    const openingEnd = key === this.headerKey ? start : start + SHORTEST_BLOCK;
    const opening = input.subarray(start - headerLength(format), openingEnd);
    this.hasTwin = holdsFrame(input.subarray(at, mark.start), opening);
    if (this.hasTwin) return this.nextStop(at, offset);
    // The search passes over an end mark that is followed by a twin with a damaged magic number.
    return markAfterBlocks(input.subarray(0, mark.start), at, offset, format, key) ?? mark;
  }

  /** The key is the first block's checksum. If that block is damaged, the marks have to tell. */
  private findKey(start: number): void {
    const { input, format } = this;
    const first = itemAt(input, start, format)?.item;
    if (first && first.kind !== "block" && markHolds(first, this.key)) return;
    const stated = first?.kind === "block" ? [first.checksum] : [];
    if (
      first?.kind === "block" &&
      this.decoder.attempt(input, {
        format,
        item: { ...first, fresh: true },
        offset: 0,
        key: this.key,
      }).sound
    ) {
      this.key = first.checksum;
      return;
    }
    const hasMark = (key: number): boolean => nextMark(input, start, format, key) !== undefined;
    const reachesTheEnd = (key: number): boolean => reachesEnd(input, start, format, key);
    let key = stated.find(hasMark);
    if (key === undefined) {
      this.vainSearches++;
      const claimed = claimedKeys(input, start, format);
      key = claimed.find(reachesTheEnd);
      // Marks that come to no proper end may be those of a frame stored inside this one.
      this.trusted = key !== undefined;
      key ??= claimed[0];
    }
    this.key = key ?? this.key;
  }

  /** Follows blocks from a fresh start towards `stop`. Returns the end mark, if it comes on one. */
  private decodeStretch(
    at: number,
    offset: number,
    stop: Found<MarkItem> | undefined,
  ): Found<MarkItem> | undefined {
    const input = this.input.subarray(0, stop?.start);
    const { maxRun } = this.format.method;
    for (let run = Infinity, found; (found = itemAt(input, at, this.format)); at = found.end) {
      const { item, start, end } = found;
      if (item.kind === "block") {
        const fresh = item.fresh || run + item.size > maxRun;
        run = item.size + (fresh ? 0 : run);
        const verified = this.decodeBlock(input, { ...item, fresh }, offset, end);
        offset += item.size;
        if (!verified && stop && offset >= stop.item.offset) break;
      } else if (item.kind === "end") {
        const isOurs =
          item.offset === offset && (markHolds(item, this.key) || beginsLikeFrame(this.input, end));
        return isOurs ? { item, start, end } : undefined;
      }
    }
    return undefined;
  }

  private decodeBlock(input: Uint8Array, item: BlockItem, offset: number, end: number): boolean {
    this.spend(item.size);
    const key = offset === 0 ? this.headerKey : this.key;
    const { bytes, sound } = this.decoder.attempt(input, {
      format: this.format,
      item,
      offset,
      key,
    });
    const verified = sound && this.trusted;
    this.pieces.push({ offset, bytes: bytes.slice(), verified });
    if (verified) this.reached = end;
    return verified;
  }
}
