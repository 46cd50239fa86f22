// Buffers for results, made in the platform's quickest way. A want of memory is a HuffleError.

import { allocate as allocateUncleared } from "#platform";
import { allocateZeroed, type Bytes, tooLarge } from "../bytes.js";

/** A buffer of unknown content, which must be written in full before a caller sees it. */
export function allocate(size: number): Bytes {
  try {
    return allocateUncleared(size);
  } catch {
    // Node 20 can make a buffer of exactly 4 GiB only this way.
    return allocateZeroed(size);
  }
}

/** `slice` clears its buffer before it fills it, but is quicker to call. */
const WORTH_NOT_CLEARING = 2 ** 14;

/** A copy of `size` bytes from `start`, with no view made on the way if it is short. */
export function copyOfRange(bytes: Uint8Array, start: number, size: number): Bytes {
  try {
    if (size < WORTH_NOT_CLEARING) return bytes.slice(start, start + size);
  } catch {
    throw tooLarge(size);
  }
  const copy = allocate(size);
  copy.set(bytes.subarray(start, start + size));
  return copy;
}

export function copyOf(bytes: Uint8Array): Bytes {
  return copyOfRange(bytes, 0, bytes.length);
}
