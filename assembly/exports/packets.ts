// Messages and dictionaries, for a host that copies their bytes in and out.

import { OUT_OF_MEMORY } from "../../src/contract/reasons";
import { Buffer } from "../buffer";
import { Dictionary } from "../context/dictionary";
import { sizeFrom } from "../memory";
import { End } from "../messages/end";
import { decodePacket } from "../messages/receiver";
import { encodePacket } from "../messages/sender";
import { setResult } from "../results";

export { checkDictionary, loadDictionary } from "../messages/dictionary";
export { startEnd } from "../messages/end";

const input = changetype<Buffer>(memory.data(offsetof<Buffer>(), 4));
const output = changetype<Buffer>(memory.data(offsetof<Buffer>(), 4));

/** Returns where more than SHORT_INPUT bytes for one of these calls are to be put, or a reason. */
export function placeInput(size: f64): i32 {
  return input.reserve(sizeFrom(size)) ? <i32>input.start : OUT_OF_MEMORY;
}

/** The buffers keep their size from call to call, unless this follows. */
export function dropBuffers(): void {
  input.drop();
  output.drop();
}

/** Returns the size of the output, or a reason. Its first result is the output's address. */
export function codeMessage(
  end: End,
  dictionary: Dictionary | null,
  isSender: bool,
  isStored: bool,
  at: usize,
  size: u32,
): i32 {
  const result = isSender
    ? encodePacket(end, dictionary, at, size, isStored, output)
    : decodePacket(end, dictionary, at, size, output);
  if (result >= 0) setResult(0, output.start);
  return result;
}
