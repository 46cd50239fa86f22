import { allocate as allocateHere } from "#platform";
import type { Bytes } from "../bytes.js";
import { outOfMemory } from "./status.js";

/** A buffer of unknown content, which must be written in full before a caller sees it. */
export function allocate(size: number, make = allocateHere): Bytes {
  try {
    return make(size);
  } catch {
    throw outOfMemory();
  }
}

export function allocateZeroed(size: number): Bytes {
  return allocate(size, (length) => new Uint8Array(length));
}

/** `slice` clears its buffer before it fills it, but is quicker to call. */
const WORTH_NOT_CLEARING = 2 ** 14;

export function copyOf(bytes: Uint8Array): Bytes {
  if (bytes.length < WORTH_NOT_CLEARING) return bytes.slice();
  const copy = allocate(bytes.length);
  copy.set(bytes);
  return copy;
}
