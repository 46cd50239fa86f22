// Everything that the JavaScript host can call. src/engine/core.ts gives it types.

import { Dictionary } from "./context/dictionary";
import { shortInput, shortOutput } from "./exports/short";
import { decodeShortBy } from "./exports/short-frames";
import { Decoder } from "./frame/decoder";
import { Encoder } from "./frame/encoder";
import { Walker } from "./frame/walker";
import { encodeFrame } from "./frame/whole-encode";

export * from "./exports/packets";
export * from "./exports/records";
export * from "./exports/walking";
export { canonicalCodes, codeLengths, reserveCode } from "./codes";
export {
  adoptBlock,
  encodeBlock,
  endsRun,
  measureBlock,
  placeBlock,
  runSize,
  settingsOf,
  startRun,
} from "./frame/encoder";
export { gapBeforeIndex, readEntry, readFooter } from "./frame/indexes";
export { mixBytes } from "./frame/keys";
export { assumeBlock, holdsKey, longestRun, rescueBlock } from "./frame/rescue";
export { resumeWalk } from "./frame/walker";
export { closeBlock, closeFrame, frameBound, openBlock, takeIndexBytes } from "./frame/writer";
export { plainAddress } from "./memory";
export { offerSample } from "./messages/samples";
export { startTraining, train } from "./messages/train";
export { firstVersionOf } from "./methods/format";
export { modelMoved } from "./methods/room";
export { defaultMethod, optionOf, optionsOf, resolve, setOption } from "./methods/settings";
export { setSeed, symbolWidth } from "./methods/symbols";
export { clearTally } from "./tally";
export { tracedSymbols, traceStep } from "./trace";

export function placePayload(decoder: Decoder, walker: Walker, dictionary: Dictionary | null): i32 {
  return decoder.placePayload(walker, dictionary);
}

export function decodeBlock(decoder: Decoder, walker: Walker): i32 {
  return decoder.decodeBlock(walker);
}

export function decodeShort(size: u32, limit: f64, ignoresTrailer: bool, isBasic: bool): i32 {
  return decodeShortBy<Decoder>(size, limit, ignoresTrailer, isBasic);
}

/** Codes a short input whose frame is sure to fit the output. */
export function encodeShort(encoder: Encoder, dictionary: Dictionary | null, size: u32): i32 {
  return encodeFrame(encoder, dictionary, shortInput(), size, shortOutput());
}
