// Finds a way through damaged input: frame headers, and the marks that belong to a given frame.
//
// A stored block can hold anything, other frames included, so a mark counts only if it carries the
// frame's own key, which comes from the frame's content.

import { unlessDamaged } from "../errors.js";
import type { Format } from "../methods/method.js";
import { FieldReader } from "../fields.js";
import { beginsLikeFrame, MAGIC } from "./header.js";
import {
  type BlockItem,
  CHECKSUM_SIZE,
  MARK_BYTE,
  markHolds,
  type MarkItem,
  readItem,
} from "./items.js";

/** An item and where it lies. A block's `end` may be past the end of the input. An end mark's is past the index. */
export interface Found<T> {
  readonly item: T;
  readonly start: number;
  readonly end: number;
}

export function itemAt(
  bytes: Uint8Array,
  start: number,
  format: Format,
): Found<BlockItem | MarkItem> | undefined {
  const input = new FieldReader(bytes, start);
  const item = unlessDamaged(() => readItem(input, format));
  if (item?.kind === "end") input.at += item.indexLength;
  return item && (item.kind === "block" || !input.overran)
    ? { item, start, end: input.at }
    : undefined;
}

/** Where the next magic number starts, or the input's length. */
export function nextMagic(bytes: Uint8Array, from: number): number {
  let at = bytes.indexOf(MAGIC[0], from);
  while (at >= 0 && !beginsLikeFrame(bytes, at)) at = bytes.indexOf(MAGIC[0], at + 1);
  return at < 0 ? bytes.length : at;
}

/** Whether a frame that starts with `opening` starts anywhere in `bytes`. */
export function holdsFrame(bytes: Uint8Array, opening: Uint8Array): boolean {
  for (let at = nextMagic(bytes, 0); at < bytes.length; at = nextMagic(bytes, at + 1)) {
    if (opening.every((byte, i) => bytes[at + i] === byte)) return true;
  }
  return false;
}

/** Whether so many well-formed varints start here. */
function areVarints(bytes: Uint8Array, at: number, count: number): boolean {
  let size = 0;
  while (size < 7 && bytes[at + size]! > 127) size++;
  const isVarint = size < 7 && (size === 0 || bytes[at + size] !== 0);
  return isVarint && (count === 1 || areVarints(bytes, at + size + 1, count - 1));
}

/** Whether the varints of a mark that starts here are well formed. Asking first spares the search an exception. */
function mayBeMark(bytes: Uint8Array, at: number, { index }: Format): boolean {
  const isEnd = bytes[at + 1]! % 2 === 0;
  return areVarints(bytes, at + 1, index && isEnd ? 2 : 1);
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
  next(from: number, format: Format, key: number): Found<MarkItem> | undefined {
    return this.search(from, this.input.length, format, ({ item }) => markHolds(item, key));
  }

  /**
   * The mark that the blocks from `at` lead to, if their sizes bring `offset` to the one it states.
   * A damaged anchor is passed over, and a damaged end mark will do if a frame or nothing follows.
   */
  afterBlocks(
    at: number,
    offset: number,
    format: Format,
    key: number,
  ): Found<MarkItem> | undefined {
    const { input } = this;
    for (let found; !this.isSpent && (found = itemAt(input, at, format)); at = found.end) {
      const { item, start, end } = found;
      this.allowance -= Math.min(end, input.length) - start;
      if (item.kind === "block") {
        offset += item.size;
      } else if (markHolds(item, key) || item.kind === "end") {
        const isOurs =
          item.offset === offset && (markHolds(item, key) || beginsLikeFrame(input, end));
        return isOurs ? { item, start, end } : undefined;
      }
    }
    return undefined;
  }

  /** Whether the marks with this key go on to an end mark. */
  reachesEnd(from: number, format: Format, key: number): boolean {
    let mark = this.next(from, format, key);
    while (mark?.item.kind === "anchor") mark = this.next(mark.end, format, key);
    return mark !== undefined;
  }

  /**
   * The keys that a frame whose first block is damaged may have: those that its marks claim, up to
   * the next frame or anything like one. In a frame of one block, the key stands before the end mark.
   */
  claimedKeys(from: number, format: Format): number[] {
    const keys = new Set<number>();
    this.search(from, nextMagic(this.input, from), format, ({ item, start }) => {
      const key =
        item.key ?? new FieldReader(this.input, start - CHECKSUM_SIZE).fixed(CHECKSUM_SIZE);
      if (markHolds(item, key)) keys.add(key);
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
    format: Format,
    accept: (mark: Found<MarkItem>) => boolean,
  ): Found<MarkItem> | undefined {
    if (this.isSpent) return undefined;
    const { input } = this;
    const range = input.subarray(0, to);
    for (let at = range.indexOf(MARK_BYTE, from); at >= 0; at = range.indexOf(MARK_BYTE, at + 1)) {
      const found =
        mayBeMark(input, at, format) && (itemAt(input, at, format) as Found<MarkItem> | undefined);
      if (
        found &&
        (found.item.kind === "anchor" ||
          (found.item.offset > 0 && beginsLikeFrame(input, found.end))) &&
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
