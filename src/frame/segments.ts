// A segment is the least that a reader of ranges fetches: a stretch of whole items, bounded in
// length however long the runs are. An index lists the segments of its frame.

export interface Segment {
  /** The bytes that it takes, and those that it holds. */
  length: number;
  size: number;
  /** The sum of its blocks' checksums, modulo 2^16. It tells one version of a file from another. */
  sum: number;
  /** Whether it starts with a header or an anchor, so that decoding needs nothing before it. */
  readonly fresh: boolean;
}

export const SUM_SIZE = 2;

/** A segment of this length takes no more items. */
const FULL_SEGMENT = 2 ** 20;

/** No segment is longer: that much, and then the largest item. */
export const LONGEST_SEGMENT = 2 ** 23;

export function emptySegment(fresh: boolean, length = 0): Segment {
  return { length, size: 0, sum: 0, fresh };
}

export function extend(segment: Segment, length: number, size: number, checksum: number): void {
  segment.length += length;
  segment.size += size;
  segment.sum = (segment.sum + checksum) & 0xffff;
}

/** Whether the next item, which may be a `fresh` start, opens another. Runs share a segment up to `spacing` bytes. */
export function endsBefore(segment: Segment, fresh: boolean, spacing: number): boolean {
  return segment.length >= FULL_SEGMENT || (fresh && (!segment.fresh || segment.length >= spacing));
}
