// Everything that the JavaScript host can call. src/engine/core.ts gives it types.

export * from "./exports/packets";
export * from "./exports/records";
export * from "./exports/walking";
export { canonicalCodes, codeLengths, reserveCode } from "./codes";
export { decodeBlock, placePayload } from "./frame/decoder";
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
