// An index is an entry for each segment of its frame, and then a footer, by which it is found from
// its end: the frame's key, the index's length, a check of all that, and a magic number.

import { FOOTER_LENGTH } from "../../src/contract/constants";
import { addChecksum, LONGEST_SEGMENT, segmentEnds } from "../../src/contract/segments";
import { FieldReader, putFixed, putVarint } from "../bits/fields";
import { copyBytes } from "../bits/repeats";
import { after } from "../memory";
import { setResult } from "../results";
import { endMarkLength } from "./items";
import { mixBytes } from "./keys";

// An entry opens with the segment's length and these flags.
const FRESH: u32 = 1;
const SAME_SIZE: u32 = 2;
const FLAG_BITS: u32 = 2;

const SUM_SIZE: u32 = 2;
export const LONGEST_ENTRY: u32 = 14;

const WORD: u32 = 4;
const INDEX_MAGIC: u32 = 0x4948;
const INDEX_MAGIC_SIZE: u32 = 2;

if (3 * WORD + INDEX_MAGIC_SIZE != FOOTER_LENGTH) ERROR("the footer must have its length");

/** Makes the index of a frame as its blocks are written. Its newest bytes follow it, until they are taken. */
@unmanaged
export class IndexWriter {
  /** The unpacked bytes of the open segment, and of the one before. */
  size: u64;
  lastSize: u64;
  /** The open segment's packed bytes, the sum of its checksums, and whether decoding can start at it. */
  segmentLength: u32;
  sum: u32;
  isFresh: bool;
  /** The bytes of the index so far, their check, and how many of them are yet to be taken. */
  length: u32;
  check: u32;
  waiting: u32;

  /** The check covers the frame's header too, which a reader of ranges has no other check of. */
  start(headerLength: u32, headerKey: u32): void {
    this.segmentLength = headerLength;
    this.isFresh = true;
    this.check = headerKey;
  }

  /** Comes before a block, and the anchor that it may have. */
  beforeBlock(isAnchored: bool, restart: u32): void {
    // Runs that pack very small share an entry, which keeps the index a small part of the frame.
    const spacing = min<u32>(max<u32>((restart + 15) / 16, 1 << 10), 1 << 16);
    if (!segmentEnds(this.segmentLength, this.isFresh, isAnchored, spacing)) return;
    this.closeSegment();
    this.isFresh = isAnchored;
  }

  /** Notes a block that takes `length` bytes, with its anchor. */
  addBlock(length: u32, size: u32, checksum: u32): void {
    this.segmentLength += length;
    this.size += size;
    this.sum = addChecksum(this.sum, checksum);
  }

  /** Returns the length of the whole index. */
  finish(key: u32): u32 {
    this.closeSegment();
    const length = this.length + FOOTER_LENGTH;
    this.append(putFixed(putFixed(this.end, key, WORD), length, WORD));
    this.append(putFixed(putFixed(this.end, this.check, WORD), INDEX_MAGIC, INDEX_MAGIC_SIZE));
    return length;
  }

  /** Moves the bytes that are waiting to `out`, and returns how many they are. */
  take(out: usize): u32 {
    const size = this.waiting;
    copyBytes(out, after(this), size);
    this.waiting = 0;
    return size;
  }


  @inline
  private get end(): usize {
    return after(this) + this.waiting;
  }

  /** Counts the bytes that have been written from `end` up to `newEnd`. */
  private append(newEnd: usize): void {
    const size = <u32>(newEnd - this.end);
    this.check = mixBytes(this.check, this.end, size);
    this.length += size;
    this.waiting += size;
  }

  /** Most segments hold as much as the one before. */
  private closeSegment(): void {
    const flags = (this.size == this.lastSize ? SAME_SIZE : 0) | (this.isFresh ? FRESH : 0);
    let at = putVarint(this.end, (this.segmentLength << FLAG_BITS) | flags);
    if (this.size != this.lastSize) at = putVarint(at, this.size);
    this.append(putFixed(at, this.sum, SUM_SIZE));
    this.lastSize = this.size;
    this.size = this.segmentLength = this.sum = 0;
  }
}

export const INDEX_WRITER_SIZE: u32 = offsetof<IndexWriter>() + LONGEST_ENTRY + FOOTER_LENGTH;

const reader = changetype<FieldReader>(memory.data(offsetof<FieldReader>(), 4));

/**
 * Whether the FOOTER_LENGTH bytes at `at` are a footer. The results are the frame's key, the length of the
 * index, how many of its first bytes the check covers, and the check.
 */
export function readFooter(at: usize): bool {
  const input = reader.open(at, FOOTER_LENGTH);
  setResult(0, input.fixed(WORD));
  const length = input.fixed(WORD);
  setResult(1, length);
  setResult(2, length - WORD - INDEX_MAGIC_SIZE);
  setResult(3, input.fixed(WORD));
  return input.fixed(INDEX_MAGIC_SIZE) == INDEX_MAGIC && length >= FOOTER_LENGTH;
}

/**
 * Reads an entry, after one whose segment held `lastSize` bytes. Returns the bytes that it takes, or 0 if
 * it is not a valid one. The results are the segment's length, its size, its sum, and whether it is fresh.
 */
export function readEntry(at: usize, available: u32, lastSize: f64): u32 {
  const input = reader.open(at, available);
  const field = input.varint();
  const length = field >> FLAG_BITS;
  setResult(0, <f64>length);
  setResult(1, (<u32>field) & SAME_SIZE ? lastSize : <f64>input.varint());
  setResult(2, input.fixed(SUM_SIZE));
  setResult(3, (<u32>field) & FRESH);
  const isValid = !input.isMalformed && !input.overran && length >= 1 && length <= LONGEST_SEGMENT;
  return isValid ? <u32>(input.at - at) : 0;
}

/** The bytes between the last segment of a frame of `size` bytes and its index. */
export function gapBeforeIndex(size: f64, indexLength: u32): u32 {
  return endMarkLength(<u64>size, indexLength);
}
