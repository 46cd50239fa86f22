// What a sender and a receiver have in common: their options, their model, and the checks of their packets.

import { DEFAULT_HISTORY, LATEST_VERSION } from "../../src/contract/constants";
import { INDEPENDENT_OF_NOTHING, NEEDS_LINKED_FORMAT_3, OK } from "../../src/contract/reasons";
import { RECORD_SIZE } from "../../src/contract/records";
import { Dictionary } from "../context/dictionary";
import { contextWarm, LEARN_ALL, LEARN_NOTHING } from "../context/model";
import { contextExtend, contextOf, contextReserve, contextReset } from "../context/room";
import { dropModel, Owner } from "../model";
import { fail } from "../results";

/** The version of the format that added packets. */
export const FIRST_VERSION: u32 = 2;

// The low bits of the first byte of a linked stream.
export const NO_CHECKS: u32 = 1;
export const CHECKS: u32 = 2;
export const HAS_DICTIONARY: u32 = 4;
export const HAS_HISTORY: u32 = 8;

// A coded payload never ends in 0. A body that does has one of these before the 0.
export const STORED: u32 = 0;
export const PIECES: u32 = 1;
/** In format 3: this plus LEARN_NOTHING or LEARN_BYTES, for a message that is stored and teaches only that. */
export const PASSED: u32 = 2;
export const KIND_SIZE: u32 = 2;

export const CHECK_SIZE: u32 = 2;

/** An independent end has a model only during a long packet. Otherwise it uses its dictionary's. */
@unmanaged
export class End extends Owner {
  /** The longest message that a receiver returns. */
  limit: f64;
  /** The latest format that a sender may write. In a linked receiver, that of the stream, once it is known. */
  version: u32;
  /** How far back a linked stream of format 3 reaches. Until a receiver knows that, it is the most that it accepts. */
  history: u32;
  /** In a sender: how many bytes its last block has taken, and what they have taught. */
  taken: u32;
  taught: u32;
  isSender: bool;
  isLinked: bool;
  /** Until the first packet of a linked stream has gone by. */
  isAtStart: bool;
  /** CHECK_SIZE, or 0 without checks. */
  checkSize: u32;
  /** What a packet's CRC starts from, and the sum that is added to it. */
  firstCrc: u32;
  sum: u32;

  /** Whether its packets are of format 3. */
  get isExtended(): bool {
    return this.isLinked && this.version == LATEST_VERSION;
  }

  /** What a short packet teaches the model. */
  @inline
  get learning(): u32 {
    return this.isLinked ? LEARN_ALL : LEARN_NOTHING;
  }

  /** The CRC with the polynomial x^16 + x^12 + x^5 + 1, which has so few terms that it needs no table. */
  crcOf(at: usize, end: usize): u32 {
    let crc = this.firstCrc;
    for (; at < end; at++) {
      let top = ((crc >> 8) ^ load<u8>(at)) & 0xff;
      top ^= top >> 4;
      crc = (crc << 8) ^ (top << 12) ^ (top << 5) ^ top;
    }
    return crc;
  }

  /** Moves past a packet. Each adds something odd to the sum, so one that is lost or repeated always shows. */
  pass(crc: u32): void {
    if (this.isLinked) this.sum += crc | 1;
    this.isAtStart = false;
  }
}

if (offsetof<End>() > RECORD_SIZE) ERROR("an end must fit a record");

/** Sets up a record of zeros. A `format` or `history` of 0 is the default. Every later call must be given the same dictionary. */
export function startEnd(
  end: End,
  dictionary: Dictionary | null,
  isIndependent: bool,
  hasChecks: bool,
  limit: f64,
  format: u32,
  history: u32,
): i32 {
  if (history && (isIndependent || format == FIRST_VERSION)) return fail(NEEDS_LINKED_FORMAT_3, 0);
  // A linked stream has the dictionary's id in its header, and an independent packet in its check.
  let id: u32 = 0;
  if (isIndependent) {
    if (!dictionary) return INDEPENDENT_OF_NOTHING;
    id = dictionary.id;
  }
  end.limit = limit;
  end.version = format ? format : LATEST_VERSION;
  end.history = history ? history : DEFAULT_HISTORY;
  end.isLinked = end.isAtStart = !isIndependent;
  end.checkSize = hasChecks ? CHECK_SIZE : 0;
  end.firstCrc = ~id;
  end.sum = id >> 16;
  return OK;
}

/**
 * The owner of the model for the next packet, ready to code; or null if memory has run out. An independent packet
 * that is `inPieces` learns as it goes, so it gets a copy of the dictionary's model, which `donePacket` drops.
 */
export function modelFor(end: End, dictionary: Dictionary | null, inPieces: bool): Owner | null {
  const owner = end.isLinked || inPieces ? changetype<Owner>(end) : changetype<Owner>(dictionary);
  if ((!owner.model && !contextReset(owner, dictionary)) || !contextReserve(end.history))
    return null;
  if (end.isExtended && !contextOf(owner).isExtended)
    contextExtend(owner, end.history, end.isSender);
  contextWarm(contextOf(owner));
  return owner;
}

export function donePacket(end: End): void {
  if (!end.isLinked) dropModel(end);
}
