// The mirror of sender.ts. The functions that decode return the size of the message, or a reason.

import {
  CONTEXT_BLOCK,
  DEFAULT_HISTORY,
  LATEST_VERSION,
  MIN_HISTORY,
  SHORT_BLOCK,
} from "../../src/contract/constants";
import {
  BAD_BODY,
  BAD_CHECK,
  ENDS_DIFFER,
  HISTORY_ABOVE_LIMIT,
  LATER_PACKET,
  NOT_FIRST_PACKET,
  OK,
  OUT_OF_MEMORY,
  OUTPUT_ABOVE_LIMIT,
  PACKET_TOO_SHORT,
} from "../../src/contract/reasons";
import { load16 } from "../bits/access";
import { FieldReader } from "../bits/fields";
import { copyApart } from "../bits/short";
import { Buffer } from "../buffer";
import { Dictionary, expectDictionary } from "../context/dictionary";
import { LEARN_ALL, LEARN_BYTES, LEARN_COUNTS, REACH } from "../context/model";
import { contextOf } from "../context/room";
import { sizeFrom } from "../memory";
import { fail } from "../results";
import { ID_SIZE } from "./dictionary";
import {
  CHECKS,
  donePacket,
  End,
  FIRST_VERSION,
  HAS_DICTIONARY,
  HAS_HISTORY,
  KIND_SIZE,
  modelFor,
  NO_CHECKS,
  PASSED,
  PIECES,
  STORED,
} from "./end";
import { decodeFrom, decodePiece, passStored, readPieces } from "./pieces";

// What the sender has, in the order of the sentence for ENDS_DIFFER. The numbers 0 and 1 stand for its option `checksum`.
const NO_DICTIONARY: u32 = 2;
const NO_CHECKS_OR_NOT_FIRST: u32 = 3;

/** Why a packet does not end with its check. */
function refusal(end: End, packet: usize, size: u32): i32 {
  // No single flipped bit makes a header say that there are no checks.
  const flags: u32 = size ? load<u8>(packet) : 0;
  const saysUnchecked =
    (flags & (CHECKS | NO_CHECKS)) == NO_CHECKS &&
    (flags >> 4) - FIRST_VERSION <= LATEST_VERSION - FIRST_VERSION;
  if (end.isAtStart && saysUnchecked) return fail(ENDS_DIFFER, NO_CHECKS_OR_NOT_FIRST);
  return size > end.checkSize ? fail(BAD_CHECK, <u32>!end.isLinked) : PACKET_TOO_SHORT;
}

/** Reads the header of a linked stream, and holds it against the receiver's own options. */
function readStreamHeader(input: FieldReader, end: End, dictionary: Dictionary | null): i32 {
  const flags = input.byte();
  const version = flags >> 4;
  if (version > LATEST_VERSION) return fail(LATER_PACKET, version);
  const checks = flags & (CHECKS | NO_CHECKS);
  const id = flags & HAS_DICTIONARY ? input.fixed(ID_SIZE) : 0;
  let history: u64 = version == LATEST_VERSION ? DEFAULT_HISTORY : REACH;
  if (flags & HAS_HISTORY) history = version == LATEST_VERSION ? input.varint() : 0;
  const isWellFormed = (checks == CHECKS || checks == NO_CHECKS) && history >= MIN_HISTORY;
  if (version < FIRST_VERSION || !isWellFormed || input.isMalformed || input.overran)
    return NOT_FIRST_PACKET;
  if (history > end.history) return fail(HISTORY_ABOVE_LIMIT, <f64>history, end.history);
  end.version = version;
  end.history = <u32>history;
  if ((checks == CHECKS) != end.checkSize > 0) return fail(ENDS_DIFFER, <u32>(checks == CHECKS));
  if (flags & HAS_DICTIONARY) return expectDictionary(id, dictionary);
  return dictionary ? fail(ENDS_DIFFER, NO_DICTIONARY) : OK;
}

function aboveLimit(end: End): i32 {
  return fail(OUTPUT_ABOVE_LIMIT, end.limit);
}

function decodeShort(
  end: End,
  dictionary: Dictionary | null,
  at: usize,
  packedSize: u32,
  message: Buffer,
): i32 {
  if (packedSize > SHORT_BLOCK + KIND_SIZE) return BAD_BODY;
  const owner = message.reserve(SHORT_BLOCK) ? modelFor(end, dictionary, false) : null;
  if (!owner) return OUT_OF_MEMORY;
  const size = decodeFrom(owner, at, packedSize, SHORT_BLOCK, end.learning);
  if (size < 0) return BAD_BODY;
  copyApart(message.start, contextOf(owner).block, size);
  return size > end.limit ? aboveLimit(end) : size;
}

function decodeStored(
  end: End,
  dictionary: Dictionary | null,
  at: usize,
  size: u32,
  learning: u32,
  message: Buffer,
): i32 {
  if (size > end.limit) return aboveLimit(end);
  if (!message.reserve(size)) return OUT_OF_MEMORY;
  memory.copy(message.start, at, size);
  if (!end.isLinked) return size;
  if (!modelFor(end, dictionary, true)) return OUT_OF_MEMORY;
  for (let done: u32 = 0; done < size; done += CONTEXT_BLOCK)
    passStored(end, at + done, min(size - done, CONTEXT_BLOCK), learning);
  return size;
}

function decodeLong(
  end: End,
  dictionary: Dictionary | null,
  at: usize,
  length: u32,
  message: Buffer,
): i32 {
  const pieces = readPieces(at, length);
  let total: f64 = 0;
  // The model of an independent packet has no use beyond its last coded piece.
  let lastUse = end.isLinked ? pieces.end : at;
  while (pieces.at < pieces.end) {
    if (!pieces.next(end.isExtended)) return BAD_BODY;
    if ((total += pieces.size) > end.limit) return aboveLimit(end);
    if (pieces.learning == LEARN_COUNTS) return BAD_BODY;
    if (pieces.packedSize) lastUse = max(lastUse, pieces.at);
  }
  if (!message.reserve(sizeFrom(total)) || !modelFor(end, dictionary, true)) return OUT_OF_MEMORY;
  let size: u32 = 0;
  for (pieces.at = at; pieces.at < pieces.end; size += pieces.size) {
    pieces.next(end.isExtended);
    if (pieces.at <= lastUse && !decodePiece(end, pieces)) return BAD_BODY;
    memory.copy(
      message.start + size,
      pieces.packedSize ? contextOf(end).block : pieces.payload,
      pieces.size,
    );
  }
  return size;
}

function decodeBody(
  end: End,
  dictionary: Dictionary | null,
  at: usize,
  length: u32,
  message: Buffer,
): i32 {
  if (length > 0 && load<u8>(at + length - 1))
    return decodeShort(end, dictionary, at, length, message);
  if (length < KIND_SIZE) return BAD_BODY;
  length -= KIND_SIZE;
  const kind: u32 = load<u8>(at + length);
  if (kind == PIECES) return decodeLong(end, dictionary, at, length, message);
  if (kind > (end.isExtended ? PASSED + LEARN_BYTES : STORED)) return BAD_BODY;
  return decodeStored(
    end,
    dictionary,
    at,
    length,
    kind == STORED ? LEARN_ALL : kind - PASSED,
    message,
  );
}

/**
 * Puts the message that a packet holds at the start of `message`. If memory runs out, the receiver is as it was.
 * After any other failure a linked one is of no more use.
 */
export function decodePacket(
  end: End,
  dictionary: Dictionary | null,
  packet: usize,
  size: u32,
  message: Buffer,
): i32 {
  if (size <= end.checkSize) return end.checkSize ? refusal(end, packet, size) : PACKET_TOO_SHORT;
  const input = readPieces(packet, size - end.checkSize);
  const crc = end.checkSize ? end.crcOf(packet, input.end) : 0;
  if (end.checkSize && <u16>(crc + end.sum) != load16(input.end)) return refusal(end, packet, size);
  let result = end.isAtStart ? readStreamHeader(input, end, dictionary) : OK;
  if (result == OK)
    result = decodeBody(end, dictionary, input.at, <u32>(input.end - input.at), message);
  donePacket(end);
  if (result >= 0) end.pass(crc);
  return result;
}
