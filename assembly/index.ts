// Everything that the host can call. src/engine/kernels.ts gives it types.

import { ARENA, PACKED, PLAIN } from "./memory";
import { TALLY } from "./tally";

export { checksum } from "./bits/checksum";
export { closeReader, openReader } from "./bits/reader";
export { bitsWritten, openWriter } from "./bits/writer";
export { canonicalCodes, codeLengths, reserveCode } from "./codes";
export { staticDecode, staticEncode } from "./pivot";
export { setsDecode, setsEncode, setsResize } from "./sets/coder";
export { setsDistinct, setsReset } from "./sets/setup";
export { seedHash } from "./symbols/alphabet";
export { closeSymbols } from "./tally";

export function plainAddress(): usize {
  return PLAIN;
}

export function packedAddress(): usize {
  return PACKED;
}

export function arenaAddress(): usize {
  return ARENA;
}

export function tallyAddress(): usize {
  return TALLY;
}
