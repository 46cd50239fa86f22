import { addChecksum } from "../contract/segments.js";
import type { Bookmark } from "../frame/bookmark.js";

/** The least that a reader of ranges fetches. See src/contract/segments.ts. */
export interface Segment {
  /** The bytes that it takes, and those that it holds. */
  length: number;
  size: number;
  /** The sum of its blocks' checksums. */
  sum: number;
  /** Whether it starts with a header or an anchor, so that decoding needs nothing before it. */
  readonly fresh: boolean;
}

/** A segment, and where it lies in its file. Short frames share one. */
export interface PlacedSegment extends Segment {
  readonly position: number;
  /** Present if it starts with an anchor. */
  readonly bookmark: Bookmark | undefined;
}

/** Short runs and frames share a segment up to this length, so that the list is a small part of the file. */
export const SHORT_SEGMENT = 2 ** 12;

export function extend(segment: Segment, length: number, size: number, checksum: number): void {
  segment.length += length;
  segment.size += size;
  segment.sum = addChecksum(segment.sum, checksum);
}
