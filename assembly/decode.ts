// The module of `huffle/decode`: what it takes to decode `auto` and `static`, and nothing else.

import { Dictionary } from "./context/dictionary";
import { decodeShortBy } from "./exports/short-frames";
import { BasicDecoder } from "./frame/basic-decoder";
import { Walker } from "./frame/walker";

export * from "./exports/records";
export * from "./exports/walking";

export function placePayload(
  decoder: BasicDecoder,
  walker: Walker,
  dictionary: Dictionary | null,
): i32 {
  return decoder.placePayload(walker, dictionary);
}

export function decodeBlock(decoder: BasicDecoder, walker: Walker): i32 {
  return decoder.decodeBlock(walker);
}

export function decodeShort(size: u32, limit: f64, ignoresTrailer: bool, isBasic: bool): i32 {
  return decodeShortBy<BasicDecoder>(size, limit, ignoresTrailer, isBasic);
}
