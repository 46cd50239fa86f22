// Finds a file's segments from its end backwards, by the index of one frame after another.

import {
  CHECKSUM,
  END_ITEM,
  FOOTER_LENGTH,
  HEADER_ITEM,
  LONGEST_FIELDS,
} from "../contract/constants.js";
import { LONGEST_SEGMENT } from "../contract/segments.js";
import { machine } from "../engine/index.js";
import { unlessDamaged } from "../errors.js";
import { headerAt, walkerAt } from "../frame/bookmark.js";
import { Walker } from "../frame/walker.js";
import { checkHolds, readEntries, readFooter } from "./entries.js";
import { extend, type PlacedSegment, SHORT_SEGMENT } from "./segments.js";
import type { Window } from "./window.js";

/** A read takes in this much before what it needs: the index of a gigabyte, or so. */
const MARGIN = 2 ** 13;

/** An index that is a larger part of the bytes before its end is no shortcut, and Huffle writes none. */
function longestIndex(end: number): number {
  return Math.min(end, end / 32 + 64);
}

/** Returns where `start` lies in the window's bytes, once they reach from there to `end`. */
async function bring(window: Window, start: number, end: number): Promise<number> {
  return window.find(start, end) ?? window.move(start, end, MARGIN);
}

/** The segments of the frame that ends at `end`, if it has an index that its header and end mark bear out. */
async function frameBefore(window: Window, end: number): Promise<PlacedSegment[] | undefined> {
  if (end < FOOTER_LENGTH) return undefined;
  const footerAt = await bring(window, end - FOOTER_LENGTH, end);
  const footer = readFooter(window.bytes, footerAt);
  if (!footer || footer.length > longestIndex(end)) return undefined;
  const { key, length: indexLength } = footer;
  const indexAt = end - indexLength;
  await bring(window, Math.max(indexAt - LONGEST_FIELDS, 0), end);
  const tail = window.bytes.subarray(0, end - window.position);
  const index = tail.subarray(-indexLength);
  const entries = readEntries(index);
  if (!entries) return undefined;

  const size = entries.reduce((sum, entry) => sum + entry.size, 0);
  const gap = machine().core.gapBeforeIndex(size, indexLength);
  let position = entries.reduce((at, entry) => at - entry.length, indexAt - gap);
  if (position < 0) return undefined;

  const headerStart = await bring(window, position, position + LONGEST_FIELDS);
  const opening = new Walker();
  if (
    opening.read(window.bytes, headerStart) !== HEADER_ITEM ||
    !checkHolds(index, footer, opening.key)
  )
    return undefined;
  const header = headerAt(window.bytes, headerStart, opening);
  const closing = walkerAt({ header, key, offset: size }, "mark");
  const isEnded = unlessDamaged(() => closing.step(tail, tail.length - indexLength - gap));
  if (!isEnded || closing.kind !== END_ITEM || closing.indexLength !== indexLength)
    return undefined;

  if (!machine().core.optionOf(closing.enter(), CHECKSUM)) window.store.pinVersion?.();
  let offset = 0;
  return entries.map(({ length, size, sum, fresh }, i) => {
    const bookmark = fresh && i > 0 ? { header, key, offset } : undefined;
    const segment = { length, size, sum, fresh, position, bookmark };
    position += length;
    offset += size;
    return segment;
  });
}

/** The segments of the frames at the file's end that have an index, in order. */
export async function indexedSegments(window: Window): Promise<PlacedSegment[]> {
  const backwards: PlacedSegment[] = [];
  for (let end = window.store.size, frame; (frame = await frameBefore(window, end));) {
    const last = frame[frame.length - 1]!;
    const next = backwards[backwards.length - 1];
    if (next && next.length < SHORT_SEGMENT) {
      const added = next.position + next.length - (last.position + last.length);
      if (last.length + added <= LONGEST_SEGMENT) {
        extend(last, added, next.size, next.sum);
        backwards.pop();
      }
    }
    end = frame[0]!.position;
    for (const segment of frame.reverse()) backwards.push(segment);
    await window.pace(0);
  }
  return backwards.reverse();
}
