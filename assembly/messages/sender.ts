// Makes packets. The functions that write at `out` return the address after what they wrote, or 0 if memory has run out.

import { CONTEXT_BLOCK, SHORT_BLOCK } from "../../src/contract/constants";
import { OUT_OF_MEMORY } from "../../src/contract/reasons";
import { putFixed } from "../bits/fields";
import { copyApart } from "../bits/short";
import { Buffer } from "../buffer";
import { Dictionary } from "../context/dictionary";
import { LEARN_ALL } from "../context/model";
import { PACKED } from "../memory";
import { ID_SIZE } from "./dictionary";
import {
  CHECK_SIZE,
  CHECKS,
  donePacket,
  End,
  HAS_DICTIONARY,
  KIND_SIZE,
  modelFor,
  NO_CHECKS,
  PACKET_VERSION,
  PIECES,
  STORED,
} from "./end";
import { encodeFrom, PIECE_FRAMING, putPiece } from "./pieces";

/** An independent message this long that its dictionary does not halve may do better by learning from itself. */
const WORTH_LEARNING: u32 = 256;

/** A packet takes at most this much more than its message. */
export const PACKET_FRAMING: u32 = 1 + ID_SIZE + KIND_SIZE + CHECK_SIZE;

function putStreamHeader(out: usize, end: End, dictionary: Dictionary | null): usize {
  store<u8>(
    out++,
    (PACKET_VERSION << 4) |
      (end.checkSize ? CHECKS : NO_CHECKS) |
      (dictionary ? HAS_DICTIONARY : 0),
  );
  return dictionary ? putFixed(out, dictionary.id, ID_SIZE) : out;
}

function putStored(out: usize, message: usize, size: u32): usize {
  memory.copy(out, message, size);
  return putFixed(out + size, STORED, KIND_SIZE);
}

function putLong(
  out: usize,
  end: End,
  dictionary: Dictionary | null,
  message: usize,
  size: u32,
): usize {
  const owner = modelFor(end, dictionary, true);
  if (!owner) return 0;
  let at = out;
  for (let done: u32 = 0; done < size; done += CONTEXT_BLOCK)
    at = putPiece(at, owner, message + done, min(size - done, CONTEXT_BLOCK), LEARN_ALL);
  donePacket(end);
  return at - out < size ? putFixed(at, PIECES, KIND_SIZE) : putStored(out, message, size);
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
  const coded = encodeFrom(owner, message, size, end.learning);
  let at = out + coded;
  if (coded > size + KIND_SIZE) at = putStored(out, message, size);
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
 * Puts the packet for a message at the start of `packet`, and returns its size. If memory runs out it
 * returns that reason, and the sender is as it was.
 */
export function encodePacket(
  end: End,
  dictionary: Dictionary | null,
  message: usize,
  size: u32,
  packet: Buffer,
): i32 {
  // A short message may be coded in two ways, one after the other.
  const pieces = size / CONTEXT_BLOCK + 1;
  if (
    !packet.reserve(
      SHORT_BLOCK + KIND_SIZE + max(size, SHORT_BLOCK) + pieces * PIECE_FRAMING + PACKET_FRAMING,
    )
  )
    return OUT_OF_MEMORY;
  const start = packet.start;
  const body = end.isAtStart ? putStreamHeader(start, end, dictionary) : start;
  const bodyEnd =
    size > SHORT_BLOCK
      ? putLong(body, end, dictionary, message, size)
      : putShort(body, end, dictionary, message, size);
  if (!bodyEnd) return OUT_OF_MEMORY;
  const crc = end.checkSize ? end.crcOf(start, bodyEnd) : 0;
  const packetEnd = putFixed(bodyEnd, crc + end.sum, end.checkSize);
  end.pass(crc);
  return <i32>(packetEnd - start);
}
