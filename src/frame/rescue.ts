import type { Format } from "../methods/method.js";
import type { Attempt } from "./decoder.js";
import { headerLength } from "./header.js";
import { type BlockItem, markHolds, type MarkItem } from "./items.js";
import { keyOf } from "./keys.js";
import { type Found, holdsFrame, itemAt, type MarkFinder, nextMagic } from "./landmarks.js";
import type { Block } from "./walker.js";

/** Takes a decoded block and its offset in its frame. The bytes last only as long as the call. */
export type Place = (bytes: Uint8Array, offset: number, verified: boolean) => void;

/** Decodes a block of `input` that may be damaged. */
export type Decode = (input: Uint8Array, block: Block) => Attempt;

/** The fewest bytes that a block with a checksum takes. */
const SHORTEST_BLOCK = 7;

/** Decodes what it can of one frame, a stretch between two of its marks at a time. */
export class FrameRescue {
  /** The frame's end mark, if it was found. */
  endMark: Found<MarkItem> | undefined;
  /** How far the input is known to be this frame's: to the end of a mark or a verified block. */
  reached: number;
  /** How many items were followed with no mark ahead. Another frame may follow the same ones. */
  strays = 0;

  private readonly marks: MarkFinder;
  private readonly start: number;
  private readonly format: Format;
  private readonly headerKey: number;
  private readonly decode: Decode;
  /** The furthest offset that a block reaches. */
  private extent = 0;
  private key: number;
  /** Whether a block that passes its checksum is sure to be this frame's. */
  private trusted: boolean;
  /** Whether another frame that may have the same key has been passed. */
  private keyIsShared = false;

  /** `start` is where the frame's header ends. */
  constructor(marks: MarkFinder, start: number, format: Format, decode: Decode) {
    this.marks = marks;
    this.reached = this.start = start;
    this.format = format;
    this.key = this.headerKey = keyOf(marks.input, start - headerLength(format), start);
    this.trusted = format.checksum;
    this.decode = decode;
  }

  get size(): number {
    return this.endMark?.item.offset ?? this.extent;
  }

  /** Without `place`, it comes to the same size and end, and decodes only the blocks that bear on them. */
  run(place?: Place): void {
    const { marks, format } = this;
    if (format.checksum) this.findKey();
    let stop: Found<MarkItem> | undefined;
    do {
      const at = this.reached;
      const offset = stop?.item.offset ?? 0;
      const inStep = marks.afterBlocks(at, offset, format, this.key);
      stop = inStep ?? this.searchForStop(at);
      if (place ?? !inStep) this.followStretch(at, offset, stop, place);
      if (inStep) this.extent = Math.max(this.extent, inStep.item.offset);
      if (stop) this.reached = stop.end;
    } while (stop?.item.kind === "anchor");
    this.endMark = stop;
  }

  /**
   * The next mark with the frame's key, for when its blocks lead to none. Frames that open alike can
   * share a key, so there is no searching once such a twin has turned up, after this frame or stored
   * in it.
   */
  private searchForStop(at: number): Found<MarkItem> | undefined {
    const { marks, start, format, key } = this;
    if (this.keyIsShared) return undefined;
    const mark = marks.next(at, format, key);
    const openingEnd = key === this.headerKey ? start : start + SHORTEST_BLOCK;
    const opening = marks.input.subarray(start - headerLength(format), openingEnd);
    this.keyIsShared =
      mark !== undefined && holdsFrame(marks.input.subarray(at, mark.start), opening);
    return this.keyIsShared ? undefined : mark;
  }

  /** The key is the first block's checksum. If that block is damaged, the marks have to tell. */
  private findKey(): void {
    const { marks, start, format, key } = this;
    const first = itemAt(marks.input, start, format)?.item;
    if (first?.kind === "block") {
      const mark = marks.afterBlocks(start, 0, format, first.checksum);
      const block = { format, item: { ...first, fresh: true }, offset: 0, key };
      if (
        (mark && markHolds(mark.item, first.checksum)) ||
        this.decode(marks.input, block).sound ||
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
  private followStretch(
    at: number,
    offset: number,
    stop: Found<MarkItem> | undefined,
    place: Place | undefined,
  ): void {
    const input = this.marks.input.subarray(0, stop?.start);
    const { maxRun } = this.format.method;
    // A verified block lets the stretch run past its stop, and hides any frame that it stores.
    const decodes = place ?? (this.trusted && (stop ?? nextMagic(input, at) < input.length));
    for (let run = Infinity, found; (found = itemAt(input, at, this.format)); at = found.end) {
      const { item, end } = found;
      if (!stop) this.strays++;
      if (item.kind === "end") return;
      if (item.kind !== "block") continue;
      const fresh = item.fresh || run + item.size > maxRun;
      run = item.size + (fresh ? 0 : run);
      const verified =
        decodes &&
        this.decodeBlock(input, fresh === item.fresh ? item : { ...item, fresh }, offset, place);
      offset += item.size;
      this.extent = Math.max(this.extent, offset);
      if (verified) this.reached = end;
      else if (stop && offset >= stop.item.offset) return;
    }
  }

  private decodeBlock(
    input: Uint8Array,
    item: BlockItem,
    offset: number,
    place: Place | undefined,
  ): boolean {
    const key = offset === 0 ? this.headerKey : this.key;
    const { bytes, sound } = this.decode(input, { format: this.format, item, offset, key });
    const verified = sound && this.trusted;
    place?.(sound ? bytes : withoutTrailingZeros(bytes), offset, verified);
    return verified;
  }
}

/** Those zeros stand for an end that could not be decoded, and must not cover another block. */
function withoutTrailingZeros(bytes: Uint8Array): Uint8Array {
  let end = bytes.length;
  while (end > 0 && bytes[end - 1] === 0) end--;
  return bytes.subarray(0, end);
}
