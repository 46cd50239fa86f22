// Messages and dictionaries, for a host that hands over their bytes through two buffers.

import { OUT_OF_MEMORY } from "../../src/contract/reasons";
import { Buffer } from "../buffer";
import { Dictionary } from "../context/dictionary";
import { checkDictionary, loadDictionary } from "../messages/dictionary";
import { End } from "../messages/end";
import { decodePacket } from "../messages/receiver";
import { encodePacket } from "../messages/sender";

export { startEnd } from "../messages/end";

const input = changetype<Buffer>(memory.data(offsetof<Buffer>(), 4));
const output = changetype<Buffer>(memory.data(offsetof<Buffer>(), 4));

/** Returns where the `size` bytes for one of the calls below are to be put, or a reason. */
export function placeInput(size: f64): i32 {
  return input.reserve(<u32>size) ? <i32>input.start : OUT_OF_MEMORY;
}

export function outputAddress(): usize {
  return output.start;
}

/** They keep their size from call to call, unless this follows. */
export function dropBuffers(): void {
  input.drop();
  output.drop();
}

export function checkInputDictionary(size: u32): i32 {
  return checkDictionary(input.start, size);
}

export function loadInputDictionary(dictionary: Dictionary, size: u32): i32 {
  return loadDictionary(dictionary, input.start, size);
}

export function send(end: End, dictionary: Dictionary | null, size: u32): i32 {
  return encodePacket(end, dictionary, input.start, size, output);
}

export function receive(end: End, dictionary: Dictionary | null, size: u32): i32 {
  return decodePacket(end, dictionary, input.start, size, output);
}
