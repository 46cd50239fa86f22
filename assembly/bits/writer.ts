// The one bit stream being written. Bits fill each byte from the least significant end.
// Positions are addresses in bits, which fit 32 bits because streams lie below the heap.

import { load32, store32 } from "./access";
import { byteCount } from "./math";

/** The most bits that `writeBits` takes at once. */
export const MAX_WRITE: u32 = 24;

// These are globals for the reason given in reader.ts.
/** Invariant: the bits from `cursor` to the end of its byte are zero. */
let cursor: u32 = 0;
let start: u32 = 0;
let limit: u32 = 0;
/** Bits that were written and then dropped to make room. */
let dropped: u32 = 0;

export function openWriter(at: usize, capacity: u32): void {
  start = cursor = (<u32>at) << 3;
  limit = start + (capacity << 3);
  dropped = 0;
  store<u8>(at, 0);
}

/** Appends `count` ≤ MAX_WRITE bits. `value` has no bit set above them. */
@inline
export function writeBits(value: u32, count: u32): void {
  const position = cursor;
  const at = <usize>(position >> 3);
  store32(at, (<u32>load<u8>(at)) | (value << (position & 7)));
  cursor = position + count;
}

/** Appends up to 32 bits. */
export function writeWord(value: u32, count: u32): void {
  const low = min<u32>(count, 16);
  writeBits(value & 0xffff, low);
  writeBits(value >> 16, count - low);
}

/**
 * Called once a symbol. A stream past its capacity will be stored instead, but the model must see
 * the rest of the block all the same, so the writer drops what it has and goes on counting.
 */
@inline
export function keepInBounds(): void {
  if (cursor > limit) rewind();
}

function rewind(): void {
  dropped += cursor - start;
  cursor = start;
  store<u8>(start >> 3, 0);
}

/** Where the next bit goes, for a loop that keeps its own cursor and hands it back with `seekWriter`. */
export function writerPosition(): u32 {
  return cursor;
}

export function seekWriter(position: u32): void {
  cursor = position;
}

/** Fills in zeros that were written at `position`, with a value of up to MAX_WRITE bits. */
export function patchBits(position: u32, value: u32): void {
  store32(position >> 3, load32(position >> 3) | (value << (position & 7)));
}

export function bitsWritten(): u32 {
  return dropped + cursor - start;
}

/** The stream's size in bytes. Its content is whole only if that is within the capacity. */
export function closeWriter(): u32 {
  return byteCount(bitsWritten());
}
