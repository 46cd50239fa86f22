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
