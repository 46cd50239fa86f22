// "Index": a reader that holds every field to the frame's real items.

import { Reader } from "./bits.js";
import { indexCheck } from "./checks.js";
import { type Frame, type Item, readFrame } from "./frame.js";
import type { Options } from "./model.js";
import { must } from "./must.js";

const FOOTER_LENGTH = 14;

interface Entry {
  /** The bytes that the segment takes in the frame. */
  readonly length: number;
  /** The bytes that its blocks hold. */
  readonly size: number;
  readonly fresh: boolean;
  readonly sum: number;
}

export interface Segment extends Entry {
  /** Where it starts in the frame. */
  readonly position: number;
  /** Where it starts in the content. */
  readonly offset: number;
}

/** The segments of one frame. Throws a `FormatError` that names the first rule broken. */
export function segmentsOf(bytes: Uint8Array, options: Options = {}): Segment[] {
  const input = new Reader(bytes);
  const frame = readFrame(input, options);
  must(input.atEnd, "there must be one frame");
  must(frame.header.hasIndex, "the frame must have an index");
  checkFooter(frame);

  const items = [...frame.items];
  let [position, offset] = [0, 0];
  const segments = readEntries(frame.index.subarray(0, -FOOTER_LENGTH)).map((entry) => {
    checkEntry(entry, take(items, entry.length));
    const segment = { position, offset, ...entry };
    position += entry.length;
    offset += entry.size;
    return segment;
  });
  must(items.length === 0, "the segments must reach the end mark");
  return segments;
}

function checkFooter({ index, keyAfterHeader, keyAtEnd }: Frame): void {
  must(index.length >= FOOTER_LENGTH, "an index must have a footer");
  const footer = new Reader(index.subarray(-FOOTER_LENGTH));
  must(footer.bits(32) === keyAtEnd, "the footer's key must be right");
  must(footer.bits(32) === index.length, "the footer's indexLength must be right");
  const check = indexCheck(keyAfterHeader, index.subarray(0, -6));
  must(footer.bits(32) === check, "the footer's check must be right");
  must(footer.bits(8) === 0x48 && footer.bits(8) === 0x49, "an index must end with the magic");
}

function readEntries(bytes: Uint8Array): Entry[] {
  const input = new Reader(bytes);
  const entries: Entry[] = [];
  let size = 0;
  while (!input.atEnd) {
    const first = input.varint();
    const length = Math.floor(first / 4);
    must(length >= 1 && length <= 2 ** 23, "a segment must take from 1 to 2^23 bytes");
    if (first % 4 < 2) size = input.varint();
    entries.push({ length, size, fresh: first % 2 === 1, sum: input.bits(16) });
  }
  return entries;
}

/** Removes the items that take the next `length` bytes, and returns them. */
function take(items: Item[], length: number): Item[] {
  let count = 0;
  for (let left = length; left > 0; count++) {
    const item = items[count];
    must(item !== undefined, "a segment must end before the end mark");
    left -= item.bytes.length;
    must(left >= 0, "a segment must end between items");
  }
  return items.splice(0, count);
}

function checkEntry({ size, fresh, sum }: Entry, items: readonly Item[]): void {
  const sizes = items.reduce((total, { content }) => total + content.length, 0);
  const checksums = items.reduce((total, { checksum }) => (total + checksum) % 2 ** 16, 0);
  must(fresh === (items[0]?.kind !== "block"), "a segment's being fresh must be right");
  must(size === sizes, "a segment's size must be right");
  must(sum === checksums, "a segment's sum must be right");
}
