import { ANCHOR_ITEM, BLOCK_ITEM, END_ITEM } from "../contract/constants.js";
import type { Attempt, Found, FrameItems, Guess } from "./items.js";
import { holdsFrame, type MarkFinder, nextMagic, runsIntoMagic } from "./landmarks.js";

/** Takes a decoded block and its offset in its frame. The bytes last only as long as the call. */
export type Place = (bytes: Uint8Array, offset: number, verified: boolean) => void;

/** Decodes a block of `input` that may be damaged. */
export type Decode = (input: Uint8Array, guess: Guess) => Attempt;

/** The fewest bytes that a block with a checksum takes. */
const SHORTEST_BLOCK = 7;

/** Decodes what it can of one frame, a stretch between two of its marks at a time. */
export class FrameRescue {
  /** The frame's end mark, if it was found. */
  endMark: Found | undefined;
  /** How far the input is known to be this frame's: to the end of a mark or a verified block. */
  reached: number;
  /** How many items were followed with no mark ahead. Another frame may follow the same ones. */
  strays = 0;

  private readonly marks: MarkFinder;
  private readonly start: number;
  private readonly items: FrameItems;
  private readonly decode: Decode;
  /** The furthest offset that a block reaches. */
  private extent = 0;
  private key: number;
  /** Whether a block that passes its checksum is sure to be this frame's. */
  private trusted: boolean;
  /** Whether another frame that may have the same key has been passed. */
  private keyIsShared = false;

  /** `start` is where the frame's header ends. */
  constructor(marks: MarkFinder, start: number, items: FrameItems, decode: Decode) {
    this.marks = marks;
    this.reached = this.start = start;
    this.items = items;
    this.key = items.headerKey;
    this.trusted = items.hasChecksums;
    this.decode = decode;
  }

  get size(): number {
    return this.endMark?.offset ?? this.extent;
  }

  /** Without `place`, it comes to the same size and end, and decodes only the blocks that bear on them. */
  run(place?: Place): void {
    const { marks, items } = this;
    if (items.hasChecksums) this.findKey();
    let stop: Found | undefined;
    do {
      const at = this.reached;
      const offset = stop?.offset ?? 0;
      const inStep = marks.afterBlocks(at, offset, items, this.key);
      stop = inStep ?? this.searchForStop(at);
      if (place ?? !inStep) this.followStretch(at, offset, stop, place);
      if (inStep) this.extent = Math.max(this.extent, inStep.offset);
      if (stop) this.reached = stop.end;
    } while (stop?.kind === ANCHOR_ITEM);
    this.endMark = stop;
  }

  /**
   * The next mark with the frame's key, for when its blocks lead to none. Frames that open alike can
   * share a key, so there is no searching once such a twin has turned up, after this frame or stored
   * in it.
   */
  private searchForStop(at: number): Found | undefined {
    const { marks, start, items, key } = this;
    if (this.keyIsShared) return undefined;
    const mark = marks.next(at, items, key);
    const openingEnd = key === items.headerKey ? start : start + SHORTEST_BLOCK;
    const opening = marks.input.subarray(start - items.headerLength, openingEnd);
    this.keyIsShared =
      mark !== undefined && holdsFrame(marks.input.subarray(at, mark.start), opening);
    return this.keyIsShared ? undefined : mark;
  }

  /** The key is the first block's checksum. If that block is damaged, the marks have to tell. */
  private findKey(): void {
    const { marks, start, items, key } = this;
    const { input } = marks;
    const first = items.at(input, start);
    const isSound = (block: Found): boolean =>
      this.decode(input, { items, block, isFresh: true, offset: 0, key }).sound;
    if (runsIntoMagic(input, start - items.headerLength, start)) {
      // The header may have been cut short, and then the marks ahead are those of the next frame.
      this.trusted = first?.kind === BLOCK_ITEM && isSound(first);
      if (first && this.trusted) this.key = first.checksum;
      return;
    }
    if (first?.kind === BLOCK_ITEM) {
      const mark = marks.afterBlocks(start, 0, items, first.checksum);
      if (
        (mark && items.holds(input, mark, first.checksum)) ||
        isSound(first) ||
        marks.next(start, items, first.checksum)
      ) {
        this.key = first.checksum;
        return;
      }
    } else if (first && items.holds(input, first, key)) {
      return;
    }
    const claimed = marks.claimedKeys(start, items);
    const proven = claimed.find((candidate) => marks.reachesEnd(start, items, candidate));
    // Marks that come to no proper end may be those of a frame stored inside this one.
    this.trusted = proven !== undefined;
    this.key = proven ?? claimed[0] ?? key;
  }

  /** Follows blocks from a fresh start towards `stop`. */
  private followStretch(
    at: number,
    offset: number,
    stop: Found | undefined,
    place: Place | undefined,
  ): void {
    const input = this.marks.input.subarray(0, stop?.start);
    const { items } = this;
    // A verified block lets the stretch run past its stop, and hides any frame that it stores.
    const decodes = place ?? (this.trusted && (stop ?? nextMagic(input, at) < input.length));
    for (let run = Infinity, item; (item = items.at(input, at)); at = item.end) {
      if (!stop) this.strays++;
      if (item.kind === END_ITEM) return;
      if (item.kind !== BLOCK_ITEM) continue;
      const isFresh = item.isFresh || run + item.size > items.maxRun;
      run = item.size + (isFresh ? 0 : run);
      const key = offset === 0 ? items.headerKey : this.key;
      const verified =
        decodes && this.decodeBlock(input, { items, block: item, isFresh, offset, key }, place);
      offset += item.size;
      this.extent = Math.max(this.extent, offset);
      if (verified) this.reached = item.end;
      else if (stop && offset >= stop.offset) return;
    }
  }

  private decodeBlock(input: Uint8Array, guess: Guess, place: Place | undefined): boolean {
    const { bytes, sound } = this.decode(input, guess);
    const verified = sound && this.trusted;
    place?.(sound ? bytes : withoutTrailingZeros(bytes), guess.offset, verified);
    return verified;
  }
}

/** Those zeros stand for an end that could not be decoded, and must not cover another block. */
function withoutTrailingZeros(bytes: Uint8Array): Uint8Array {
  let end = bytes.length;
  while (end > 0 && bytes[end - 1] === 0) end--;
  return bytes.subarray(0, end);
}
