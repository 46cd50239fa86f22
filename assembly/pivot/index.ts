// The `static` method: a block is its bytes as chunks, and nothing else.

import { PACKED, PLAIN } from "../memory";
import { CORRUPT, OK } from "../status";
import { decodeBytes } from "./decode";
import { encodeBytes } from "./encode";

export function staticEncode(size: u32): i32 {
  return <i32>(encodeBytes(PLAIN, size, PACKED) - PACKED);
}

export function staticDecode(packedSize: u32, size: u32): i32 {
  const end = PACKED + packedSize;
  if (decodeBytes(PACKED, end, PLAIN, size) == end) return OK;
  memory.fill(PLAIN, 0, size);
  return CORRUPT;
}
