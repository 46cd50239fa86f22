// Everything that the host can call. src/engine/kernels.ts gives it types.

import { ARENA, PACKED, PLAIN } from "./memory";
import { TALLY } from "./tally";

export { autoDecode } from "./auto/decode";
export { autoEncode } from "./auto/encode";
export { autoFits, autoPlace, autoReset } from "./auto/model";
export { checksum } from "./bits/checksum";
export { closeReader, openReader } from "./bits/reader";
export { bitsWritten, openWriter } from "./bits/writer";
export { blockwiseDecode } from "./blockwise/decode";
export { blockwiseEncode } from "./blockwise/encode";
export { blockwiseReset } from "./blockwise/model";
export { canonicalCodes, codeLengths, reserveCode } from "./codes";
export { staticDecode, staticEncode } from "./pivot";
export { setsDecode, setsEncode, setsResize } from "./sets/coder";
export { setsDistinct, setsReset } from "./sets/setup";
export { countdownBegin, countdownDecode, countdownEncode } from "./siblings/countdown";
export { fgkDecode, fgkEncode, fgkReset } from "./siblings/fgk";
export { siblingsDistinct } from "./siblings/order";
export { vitterDecode, vitterEncode, vitterReset } from "./siblings/vitter";
export { seedHash } from "./symbols/alphabet";
export { traceTree } from "./trees/trace";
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
