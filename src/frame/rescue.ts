import type { Bytes } from "../bytes.js";
import type { Format } from "../methods/method.js";
import { BlockDecoder } from "./decoder.js";
import { beginsLikeFrame } from "./header.js";
import { type BlockItem, markHolds, type MarkItem } from "./items.js";
import { claimedKeys, type Found, itemAt, nextMark, reachesEnd } from "./landmarks.js";

/** Decoded bytes, at their place in their frame. */
export interface Piece {
  readonly offset: number;
  readonly bytes: Bytes;
  readonly verified: boolean;
}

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
  private readonly format: Format;
  private readonly headerKey: number;
  private readonly spend: (size: number) => void;
  private readonly decoder = new BlockDecoder();
  private key: number;
  /** Whether a block that passes its checksum is sure to be this frame's. */
  private trusted: boolean;

  /** `start` is where the frame's header ends. `spend` is told of each block before it is decoded. */
  constructor(
    input: Uint8Array,
    start: number,
    format: Format,
    headerKey: number,
    spend: (size: number) => void,
  ) {
    this.input = input;
    this.reached = start;
    this.format = format;
    this.key = this.headerKey = headerKey;
    this.trusted = format.checksum;
    this.spend = spend;
  }

  run(): void {
    let at = this.reached;
    if (this.format.checksum) this.findKey(at);
    for (let offset = 0; !this.endMark;) {
      const stop = nextMark(this.input, at, this.format, this.key);
      if (!stop) this.vainSearches++;
      this.endMark =
        this.decodeStretch(at, offset, stop) ?? (stop?.item.kind === "end" ? stop : undefined);
      if (!stop) break;
      at = stop.end;
      offset = stop.item.offset;
    }
    this.decoder.close();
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
