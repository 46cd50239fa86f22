// Makes packets. The functions that write at `out` return the address after what they wrote, or 0 if memory has run out.

import { DEFAULT_HISTORY, SHORT_BLOCK } from "../../src/contract/constants";
import { NEEDS_LINKED_FORMAT_3, OUT_OF_MEMORY } from "../../src/contract/reasons";
import { putFixed, putVarint } from "../bits/fields";
import { copyApart } from "../bits/short";
import { Buffer } from "../buffer";
import { Dictionary } from "../context/dictionary";
import { LEARN_ALL, LEARN_NOTHING } from "../context/model";
import { PACKED } from "../memory";
import { fail } from "../results";
import { ID_SIZE } from "./dictionary";
import {
  CHECK_SIZE,
  CHECKS,
  donePacket,
  End,
  HAS_DICTIONARY,
  HAS_HISTORY,
  KIND_SIZE,
  modelFor,
  NO_CHECKS,
  PASSED,
  PIECES,
  STORED,
} from "./end";
import { WINDOW } from "./noise";
import { PIECE_FRAMING } from "./pieces";
import { encodeBlock, putCoded, putStretches } from "./stretches";

/** An independent message this long that its dictionary does not halve may do better by learning from itself. */
const WORTH_LEARNING: u32 = 256;

/** The most bytes of a stream's header, and of the ending and check of a body. */
const PACKET_FRAMING: u32 = 1 + ID_SIZE + 4 + KIND_SIZE + CHECK_SIZE;

function putStreamHeader(out: usize, end: End, dictionary: Dictionary | null): usize {
  const hasHistory = end.history != DEFAULT_HISTORY;
  store<u8>(
    out++,
    (end.version << 4) |
      (end.checkSize ? CHECKS : NO_CHECKS) |
      (dictionary ? HAS_DICTIONARY : 0) |
      (hasHistory ? HAS_HISTORY : 0),
  );
  if (dictionary) out = putFixed(out, dictionary.id, ID_SIZE);
  return hasHistory ? putVarint(out, end.history) : out;
}

function putStored(out: usize, message: usize, size: u32, learning: u32): usize {
  memory.copy(out, message, size);
  return putFixed(out + size, learning == LEARN_ALL ? STORED : PASSED + learning, KIND_SIZE);
}

function putLong(
  out: usize,
  end: End,
  dictionary: Dictionary | null,
  message: usize,
  size: u32,
): usize {
  if (!modelFor(end, dictionary, true)) return 0;
  const at = putStretches(out, end, message, size);
  donePacket(end);
  // Stretches of format 3 may each have taught something else, which only their pieces can say.
  if (at - out < size || (end.isExtended && end.taken < size))
    return putFixed(at, PIECES, KIND_SIZE);
  return putStored(out, message, size, end.taught);
}

function putShort(
  out: usize,
  end: End,
  dictionary: Dictionary | null,
  message: usize,
  size: u32,
): usize {
  const owner = modelFor(end, dictionary, false);
  if (!owner) return 0;
  const coded = encodeBlock(end, owner, message, size, end.learning);
  if (end.taken < size)
    return putFixed(putCoded(out, end, message, size, coded), PIECES, KIND_SIZE);
  let at = out + coded;
  if (coded > size + KIND_SIZE) at = putStored(out, message, size, LEARN_ALL);
  else copyApart(out, PACKED, coded);
  if (end.isLinked || size < WORTH_LEARNING || coded * 2 < size) return at;

  const otherEnd = putLong(at, end, dictionary, message, size);
  if (!otherEnd) return 0;
  const other = otherEnd - at;
  if (out + other >= at) return at;
  memory.copy(out, at, other);
  return out + other;
}

/**
 * Puts the packet for a message at the start of `packet`, and returns its size. A message that `isStored` teaches
 * nothing. After a failure the sender is as it was.
 */
export function encodePacket(
  end: End,
  dictionary: Dictionary | null,
  message: usize,
  size: u32,
  isStored: bool,
  packet: Buffer,
): i32 {
  if (isStored && end.isLinked && !end.isExtended) return fail(NEEDS_LINKED_FORMAT_3, 1);
  end.isSender = true;
  // A short message may be coded in two ways, one after the other.
  const pieces = size / WINDOW + 2;
  if (!packet.reserve(2 * SHORT_BLOCK + KIND_SIZE + size + pieces * PIECE_FRAMING + PACKET_FRAMING))
    return OUT_OF_MEMORY;
  const start = packet.start;
  const body = end.isAtStart ? putStreamHeader(start, end, dictionary) : start;
  let bodyEnd: usize;
  if (isStored) bodyEnd = putStored(body, message, size, end.isLinked ? LEARN_NOTHING : LEARN_ALL);
  else if (size > SHORT_BLOCK) bodyEnd = putLong(body, end, dictionary, message, size);
  else bodyEnd = putShort(body, end, dictionary, message, size);
  if (!bodyEnd) return OUT_OF_MEMORY;
  const crc = end.checkSize ? end.crcOf(start, bodyEnd) : 0;
  const packetEnd = putFixed(bodyEnd, crc + end.sum, end.checkSize);
  end.pass(crc);
  return <i32>(packetEnd - start);
}
