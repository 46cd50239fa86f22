import type { Bookmark } from "../bookmark.js";
import type { Segment } from "../frame/segments.js";

/** A segment, and where it lies in its file. Short frames share one. */
export interface PlacedSegment extends Segment {
  readonly position: number;
  /** Absent if it starts with a header. */
  readonly bookmark: Bookmark | undefined;
}

/** Short runs and frames share a segment up to this length, so that the list is a small part of the file. */
export const SHORT_SEGMENT = 2 ** 12;
