// The one bit stream being read; the mirror of writer.ts.
//
// Reads are unchecked, and past the end they see stale bytes of the buffer. A decoder asks
// `overran` before it outputs what it read. Its model may have been touched by then, so a caller that
// goes on with it after a failure must first have cleared the bytes past the end.

import { BAD_PAYLOAD, OK } from "../../src/contract/reasons";
import { load32 } from "./access";
import { byteCount, lowMask } from "./math";

// These are globals because nearly every step of every decoder reads bits. A record would take a
// register from the loops that walk trees, which have none to spare.
let cursor: u32 = 0;
let end: u32 = 0;

export function openReader(at: usize, size: u32): void {
  cursor = (<u32>at) << 3;
  end = cursor + (size << 3);
}

/** Opens a stream that ends before the highest set bit of its last byte. Without one it has overrun. */
export function openReaderToStop(at: usize, size: u32): void {
  openReader(at, size);
  const last: u32 = size ? load<u8>(at + size - 1) : 0;
  if (last) end -= clz(last) - 23;
  else rejectStream();
}

/** The next 25 bits or more. */
@inline
export function peekBits(): u32 {
  return load32(cursor >> 3) >> (cursor & 7);
}


@inline
export function skipBits(count: u32): void {
  cursor += count;
}

/** Takes `count` ≤ 25 bits. */
@inline
export function readBits(count: u32): u32 {
  const value = peekBits() & lowMask(count);
  skipBits(count);
  return value;
}

/** Takes up to 32 bits. */
export function readWord(count: u32): u32 {
  const lowCount = min<u32>(count, 16);
  const low = readBits(lowCount);
  return low | (readBits(count - lowCount) << 16);
}


@inline
export function overran(): bool {
  return cursor > end;
}

export function readerPosition(): u32 {
  return cursor;
}

export function seekReader(position: u32): void {
  cursor = position;
}

/** The bits that are left; negative after an overrun. */
@inline
export function bitsLeft(): i32 {
  return end - cursor;
}

/** Marks the stream as overrun: for a code that cannot be valid whatever follows it. */
export function rejectStream(): void {
  cursor = end + 1;
}

/** The address of the first byte that no bit has been taken from. */
export function nextByte(): usize {
  return byteCount(cursor);
}

/** OK if the stream was read up to its last byte and no further. */
export function closeReader(): i32 {
  return nextByte() == end >> 3 ? OK : BAD_PAYLOAD;
}
