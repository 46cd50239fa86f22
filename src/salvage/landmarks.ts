// Finds a way through damaged input: frame headers, and the marks that belong to a given frame.
//
// A stored block can hold anything, other frames included, so a mark counts only if it carries the
// frame's own key, which comes from the frame's content.

import { ANCHOR_ITEM, BLOCK_ITEM, END_ITEM, MAGIC, MARK_BYTE } from "../contract/constants.js";
import { beginsLikeFrame } from "../frame/format.js";
import { wordBefore } from "../frame/walker.js";
import type { Found, FrameItems } from "./items.js";

const FIRST_BYTE = MAGIC & 0xff;

/** Where the next magic number starts, or the input's length. */
export function nextMagic(bytes: Uint8Array, from: number): number {
  let at = bytes.indexOf(FIRST_BYTE, from);
  while (at >= 0 && !beginsLikeFrame(bytes, at)) at = bytes.indexOf(FIRST_BYTE, at + 1);
  return at < 0 ? bytes.length : at;
}

/** Whether another magic number starts inside the header that lies from `start` to `end`. */
export function runsIntoMagic(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start + 1; at < end; at++) if (beginsLikeFrame(bytes, at)) return true;
  return false;
}

/** Whether a frame that starts with `opening` starts anywhere in `bytes`. */
export function holdsFrame(bytes: Uint8Array, opening: Uint8Array): boolean {
  for (let at = nextMagic(bytes, 0); at < bytes.length; at = nextMagic(bytes, at + 1)) {
    if (opening.every((byte, i) => bytes[at + i] === byte)) return true;
  }
  return false;
}

/** So many are tried; more than one is already rare. */
const MAX_KEYS = 4;

/** Searches an input for marks. */
export class MarkFinder {
  readonly input: Uint8Array;
  /**
   * The bytes that searches may still pass over. Any one may run to the end of the input, so without
   * a limit an input of many damaged frames would take quadratic time.
   */
  private allowance: number;

  constructor(input: Uint8Array) {
    this.input = input;
    this.allowance = 16 * input.length + 2 ** 23;
  }

  get isSpent(): boolean {
    return this.allowance < 0;
  }

  /** The first mark from `from` on that has this key. */
  next(from: number, items: FrameItems, key: number): Found | undefined {
    return this.search(from, this.input.length, items, (mark) =>
      items.holds(this.input, mark, key),
    );
  }

  /**
   * The mark that the blocks from `at` lead to, if their sizes bring `offset` to the one it states.
   * A damaged anchor is passed over, and a damaged end mark will do if a frame or nothing follows.
   */
  afterBlocks(at: number, offset: number, items: FrameItems, key: number): Found | undefined {
    const { input } = this;
    for (let item; !this.isSpent && (item = items.at(input, at)); at = item.end) {
      this.allowance -= Math.min(item.end, input.length) - at;
      if (item.kind === BLOCK_ITEM) {
        offset += item.size;
        continue;
      }
      const holds = items.holds(input, item, key);
      if (holds || item.kind === END_ITEM)
        return item.offset === offset && (holds || beginsLikeFrame(input, item.end))
          ? item
          : undefined;
    }
    return undefined;
  }

  /** Whether the marks with this key go on to an end mark. */
  reachesEnd(from: number, items: FrameItems, key: number): boolean {
    let mark = this.next(from, items, key);
    while (mark?.kind === ANCHOR_ITEM) mark = this.next(mark.end, items, key);
    return mark !== undefined;
  }

  /**
   * The keys that a frame whose first block is damaged may have: those that its marks claim, up to
   * the next frame or anything like one. In a frame of one block, the key stands before the end mark.
   */
  claimedKeys(from: number, items: FrameItems): number[] {
    const keys = new Set<number>();
    const { input } = this;
    this.search(from, nextMagic(input, from), items, (mark) => {
      const key = mark.kind === ANCHOR_ITEM ? mark.key : wordBefore(input, mark.start);
      if (items.holds(input, mark, key)) keys.add(key);
      return keys.size === MAX_KEYS;
    });
    return [...keys];
  }

  /**
   * The first mark in [from, to) that `accept` takes. An end mark's 16-bit check would often pass by
   * chance, so only one that the input's end or another frame follows is offered. Nor is one at
   * offset 0, which is what zeros read as, and which then passes with a key of zeros.
   */
  private search(
    from: number,
    to: number,
    items: FrameItems,
    accept: (mark: Found) => boolean,
  ): Found | undefined {
    if (this.isSpent) return undefined;
    const { input } = this;
    const range = input.subarray(0, to);
    for (let at = range.indexOf(MARK_BYTE, from); at >= 0; at = range.indexOf(MARK_BYTE, at + 1)) {
      const found = items.at(input, at);
      if (
        found &&
        (found.kind === ANCHOR_ITEM || (found.offset > 0 && beginsLikeFrame(input, found.end))) &&
        accept(found)
      ) {
        this.allowance -= at - from;
        return found;
      }
    }
    this.allowance -= to - from;
    return undefined;
  }
}
