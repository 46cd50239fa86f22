// Finds a file's segments from its end backwards, by the index of one frame after another.

import { walkerAt } from "../bookmark.js";
import { decoding } from "../borrowed.js";
import { unlessDamaged } from "../errors.js";
import { FieldReader } from "../fields.js";
import { FOOTER_LENGTH, indexCheck, readEntry, readFooter } from "../frame/index-fields.js";
import { LONGEST_FIELDS, markLength } from "../frame/items.js";
import { extend, LONGEST_SEGMENT, type Segment } from "../frame/segments.js";
import { type PlacedSegment, SHORT_SEGMENT } from "./placed.js";
import type { Window } from "./window.js";

/** A read takes in this much before what it needs: the index of a gigabyte, or so. */
const MARGIN = 2 ** 13;

/** An index that is a larger part of the bytes before its end is no shortcut, and Huffle writes none. */
function longestIndex(end: number): number {
  return Math.min(end, end / 32 + 64);
}

async function fieldsAt(window: Window, start: number, end: number): Promise<FieldReader> {
  return window.fieldsAt(start, end) ?? window.move(start, end, MARGIN);
}

function entriesOf(index: Uint8Array): Segment[] | undefined {
  const fields = new FieldReader(index.subarray(0, -FOOTER_LENGTH), 0);
  const entries: Segment[] = [];
  while (fields.at < fields.bytes.length) {
    const entry = readEntry(fields, entries[entries.length - 1]?.size ?? 0);
    if (fields.overran || entry.length < 1 || entry.length > LONGEST_SEGMENT) return undefined;
    entries.push(entry);
  }
  return entries[0]?.fresh ? entries : undefined;
}

/** The segments of the frame that ends at `end`, if it has an index that its header and end mark bear out. */
async function frameBefore(window: Window, end: number): Promise<PlacedSegment[] | undefined> {
  if (end < FOOTER_LENGTH) return undefined;
  const footer = readFooter(await fieldsAt(window, end - FOOTER_LENGTH, end));
  if (!footer || footer.length > longestIndex(end)) return undefined;
  const { key, length: indexLength } = footer;
  const indexAt = end - indexLength;
  const tail = await fieldsAt(window, Math.max(indexAt - LONGEST_FIELDS, 0), end);
  const tailEnd = end - window.position;
  const index = tail.bytes.subarray(tailEnd - indexLength, tailEnd);
  const entries = unlessDamaged(() => entriesOf(index));
  if (!entries) return undefined;

  const size = entries.reduce((sum, entry) => sum + entry.size, 0);
  const endMarkLength = markLength({ kind: "end", offset: size, indexLength });
  tail.at = tailEnd - indexLength - endMarkLength;
  let position = entries.reduce((at, entry) => at - entry.length, indexAt - endMarkLength);
  if (position < 0) return undefined;

  const head = await fieldsAt(window, position, position + LONGEST_FIELDS);
  const opening = new decoding.FrameWalker();
  unlessDamaged(() => opening.step(head));
  const { format } = opening;
  if (!format?.index || indexCheck(index, indexLength, opening.key) !== footer.check)
    return undefined;
  const closing = walkerAt({ format, key, offset: size }, "mark");
  unlessDamaged(() => closing.step(tail));
  if (closing.indexLeft !== indexLength) return undefined;

  if (!format.checksum) window.store.pinVersion?.();
  let offset = 0;
  return entries.map(({ length, size, sum, fresh }, i) => {
    const bookmark = i > 0 ? { format, key, offset } : undefined;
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
