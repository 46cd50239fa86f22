// The module of `huffle/decode`: what it takes to decode `auto` and `static`, and nothing else.

import { payloadAddress, verified } from "./frame/verify";
import { Walker } from "./frame/walker";
import { decodeBasic, prepareBasic } from "./methods/basic-decode";
import { Owner } from "./model";

export * from "./exports/records";
export * from "./exports/walking";

// The two calls of frame/decoder.ts, for these methods alone.

export function placePayload(decoder: Owner, walker: Walker): i32 {
  return payloadAddress(walker.item, prepareBasic(decoder, walker, walker.item));
}

export function decodeBlock(decoder: Owner, walker: Walker): i32 {
  return verified(walker, decodeBasic(decoder, walker, walker.item, walker.item.packedSize));
}
