// A segment is the least that a reader of ranges fetches: a stretch of whole items, bounded in length
// however long the runs are. The core cuts a frame into segments for its index, and `huffle/seek` cuts
// one that has none. This file is both TypeScript and AssemblyScript.

/** A segment of this length takes no more items. */
const FULL_SEGMENT: u32 = 1 << 20;

/** No segment is longer: that much, and then the largest item. */
export const LONGEST_SEGMENT: u32 = 1 << 23;

/**
 * Whether a segment ends before the next item. Decoding can start at a segment or an item that is
 * fresh. Runs share a segment up to `spacing` bytes.
 */
export function segmentEnds(length: u32, isFresh: bool, nextIsFresh: bool, spacing: u32): bool {
  return length >= FULL_SEGMENT || (nextIsFresh && (!isFresh || length >= spacing));
}

/** The sum of a segment's checksums tells one version of a file from another. */
export function addChecksum(sum: u32, checksum: u32): u32 {
  return (sum + checksum) & 0xffff;
}
