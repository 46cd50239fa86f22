import { openReader, readBits } from "../bits/reader";
import { decodeFiltered } from "../filters/block";
import { decodeMatched } from "../matching/decode";
import { arenaEnd, PACKED } from "../memory";
import { decodeBytes } from "../pivot/decode";
import { CORRUPT, OK } from "../status";
import { BlockKind, finder } from "./model";

function decodeBlock(packedSize: u32, block: usize, size: u32): bool {
  const end = PACKED + packedSize;
  openReader(PACKED, packedSize);
  const kind = readBits(2);
  if (kind == BlockKind.Filtered) return decodeFiltered(end, block, size);
  if (kind == BlockKind.Matched) return decodeMatched(end, finder.history, block, size);
  return load<u8>(PACKED) == BlockKind.Plain && decodeBytes(PACKED + 1, end, block, size) == end;
}

/** Decodes the block that `autoPlace` has made room for. */
export function autoDecode(packedSize: u32, size: u32): i32 {
  const block = arenaEnd() - size;
  if (decodeBlock(packedSize, block, size)) return OK;
  memory.fill(block, 0, size);
  return CORRUPT;
}
