// The halves of decoding a block that do not depend on which methods a module holds.

import { BAD_CHECKSUM, OK } from "../../src/contract/reasons";
import { PACKED } from "../memory";
import { Block } from "../methods/format";
import { fail } from "../results";
import { blockChecksum } from "./keys";
import { Walker } from "./walker";

/** Where the payload of a prepared block belongs, or the reason why it could not be prepared. */
export function payloadAddress(block: Block, status: i32): i32 {
  return status != OK ? status : <i32>(block.packedSize ? PACKED : block.at);
}

/** The address of a decoded block's bytes if they match its checksum, or else a reason. */
export function verified(walker: Walker, status: i32): i32 {
  const block = walker.item;
  if (status != OK) return status;
  if (walker.hasChecksums && blockChecksum(block.key, block) != block.check)
    return fail(BAD_CHECKSUM, <f64>block.offset);
  return <i32>block.at;
}
