import { Dictionary } from "../context/dictionary";
import { decodePayload, prepareDecoding } from "../methods/decode";
import { Owner } from "../model";
import { payloadAddress, verified } from "./verify";
import { Walker } from "./walker";

/** Decodes the block that a walker has just passed. A record of zeros is a new one. */
@unmanaged
export class Decoder extends Owner {
  /** Returns where the block's payload is to be put, or a reason. */
  placePayload(walker: Walker, dictionary: Dictionary | null): i32 {
    return payloadAddress(walker.item, prepareDecoding(this, walker, walker.item, dictionary));
  }

  /** Returns the address of the block's verified bytes, or a reason. */
  decodeBlock(walker: Walker): i32 {
    return verified(walker, decodePayload(this, walker, walker.item, walker.item.packedSize));
  }
}
