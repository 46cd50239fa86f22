import type { Bytes } from "../bytes.js";
import type { Format } from "../methods/method.js";
import { BlockDecoder } from "./decoder.js";
import { headerLength } from "./header.js";
import { type BlockItem, markHolds, type MarkItem } from "./items.js";
import { headerKey } from "./keys.js";
import { type Found, holdsFrame, itemAt, type MarkFinder } from "./landmarks.js";

/** A decoded block, at its place in its frame. */
export interface Piece {
  readonly offset: number;
  readonly size: number;
  /** Its bytes, less the zeros that stand for an end that could not be decoded. */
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

  private readonly marks: MarkFinder;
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
  constructor(marks: MarkFinder, start: number, format: Format, spend: (size: number) => void) {
    this.marks = marks;
    this.reached = this.start = start;
    this.format = format;
    this.key = this.headerKey = headerKey(marks.input, start - headerLength(format), start);
    this.trusted = format.checksum;
    this.spend = spend;
  }

  run(): void {
    if (this.format.checksum) this.findKey();
    let stop: Found<MarkItem> | undefined;
    do {
      const at = stop?.end ?? this.start;
      const offset = stop?.item.offset ?? 0;
      stop = this.nextStop(at, offset);
      this.decodeStretch(at, offset, stop);
    } while (stop?.item.kind === "anchor");
    this.endMark = stop;
    this.decoder.close();
  }

  /**
   * The frame's next mark: the one that its blocks lead to, or else the next with its key. Frames
   * that open alike can share a key, so there is no searching once such a twin has turned up, after
   * this frame or stored in it.
   */
  private nextStop(at: number, offset: number): Found<MarkItem> | undefined {
    const { marks, start, format, key } = this;
    const reached = marks.afterBlocks(at, offset, format, key);
    if (reached ?? this.hasTwin) return reached;
    const mark = marks.next(at, format, key);
    const openingEnd = key === this.headerKey ? start : start + SHORTEST_BLOCK;
    const opening = marks.input.subarray(start - headerLength(format), openingEnd);
    this.hasTwin = mark !== undefined && holdsFrame(marks.input.subarray(at, mark.start), opening);
    return this.hasTwin ? undefined : mark;
  }

  /** The key is the first block's checksum. If that block is damaged, the marks have to tell. */
  private findKey(): void {
    const { marks, start, format, key } = this;
    const first = itemAt(marks.input, start, format)?.item;
    if (first?.kind === "block") {
      this.spend(first.size);
      const block = { format, item: { ...first, fresh: true }, offset: 0, key };
      if (
        this.decoder.rescue(marks.input, block).sound ||
        marks.next(start, format, first.checksum)
      ) {
        this.key = first.checksum;
        return;
      }
    } else if (first && markHolds(first, key)) {
      return;
    }
    const claimed = marks.claimedKeys(start, format);
    const proven = claimed.find((candidate) => marks.reachesEnd(start, format, candidate));
    // Marks that come to no proper end may be those of a frame stored inside this one.
    this.trusted = proven !== undefined;
    this.key = proven ?? claimed[0] ?? key;
  }

  /** Follows blocks from a fresh start towards `stop`. */
  private decodeStretch(at: number, offset: number, stop: Found<MarkItem> | undefined): void {
    const input = this.marks.input.subarray(0, stop?.start);
    const { maxRun } = this.format.method;
    for (let run = Infinity, found; (found = itemAt(input, at, this.format)); at = found.end) {
      const { item, end } = found;
      if (item.kind === "end") return;
      if (item.kind !== "block") continue;
      const fresh = item.fresh || run + item.size > maxRun;
      run = item.size + (fresh ? 0 : run);
      const verified = this.decodeBlock(input, { ...item, fresh }, offset);
      offset += item.size;
      if (verified) this.reached = end;
      else if (stop && offset >= stop.item.offset) return;
    }
  }

  private decodeBlock(input: Uint8Array, item: BlockItem, offset: number): boolean {
    const { size } = item;
    this.spend(size);
    const key = offset === 0 ? this.headerKey : this.key;
    const { bytes, sound } = this.decoder.rescue(input, { format: this.format, item, offset, key });
    let end = size;
    while (!sound && bytes[end - 1] === 0) end--;
    const verified = sound && this.trusted;
    this.pieces.push({ offset, size, bytes: bytes.slice(0, end), verified });
    return verified;
  }
}
