import { Dictionary } from "../context/dictionary";
import { decodeBasic, prepareBasic } from "../methods/basic-decode";
import { Owner } from "../model";
import { payloadAddress, verified } from "./verify";
import { Walker } from "./walker";

/** As `Decoder`, for `auto` and `static` alone. */
@unmanaged
export class BasicDecoder extends Owner {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Neither method has a dictionary.
  placePayload(walker: Walker, dictionary: Dictionary | null): i32 {
    return payloadAddress(walker.item, prepareBasic(this, walker, walker.item));
  }

  decodeBlock(walker: Walker): i32 {
    return verified(walker, decodeBasic(this, walker, walker.item, walker.item.packedSize));
  }
}
