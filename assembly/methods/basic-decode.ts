// Takes a block to the decoder of `auto` or `static`. These stand apart so that a module can hold them alone.

import { AUTO } from "../../src/contract/constants";
import { OK, OUT_OF_MEMORY } from "../../src/contract/reasons";
import { autoDecode, autoResetDecoder, DecoderModel } from "../auto/decode";
import { autoPlace } from "../auto/history";
import { PLAIN } from "../memory";
import { Model, Owner, reserve } from "../model";
import { staticDecode } from "../static/decode";
import { Block, Format } from "./format";

/** As `prepareDecoding` of decode.ts. */
export function prepareBasic(owner: Owner, format: Format, block: Block): i32 {
  block.at = PLAIN;
  if (format.method != AUTO) return OK;
  if (
    !(block.isFresh
      ? autoResetDecoder(owner, block.size, format.version)
      : reserve(owner, block.size))
  )
    return OUT_OF_MEMORY;
  block.at = autoPlace(changetype<Model>(owner.model), block.size);
  return OK;
}

/** As `decodePayload` of decode.ts. */
export function decodeBasic(owner: Owner, format: Format, block: Block, packedSize: u32): i32 {
  if (!block.packedSize) return OK;
  if (format.method != AUTO) return staticDecode(packedSize, block.size);
  return autoDecode(changetype<DecoderModel>(owner.model), packedSize, block.size);
}
