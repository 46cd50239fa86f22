// Decodes the block that a walker has just passed. A decoder is an owner, and nothing more.

import { Dictionary } from "../context/dictionary";
import { decodePayload, prepareDecoding } from "../methods/decode";
import { Owner } from "../model";
import { payloadAddress, verified } from "./verify";
import { Walker } from "./walker";

/** Returns where the block's payload is to be put, or a reason. */
export function placePayload(decoder: Owner, walker: Walker, dictionary: Dictionary | null): i32 {
  return payloadAddress(walker.item, prepareDecoding(decoder, walker, walker.item, dictionary));
}

/** Returns the address of the block's verified bytes, or a reason. */
export function decodeBlock(decoder: Owner, walker: Walker): i32 {
  return verified(walker, decodePayload(decoder, walker, walker.item, walker.item.packedSize));
}
