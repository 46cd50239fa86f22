// What surrounds a message's payload: the header of a linked stream, the kind of body, and the check.

import type { Binary } from "../bytes.js";
import { HuffleError, invalidArgument } from "../errors.js";
import { FieldReader, FieldWriter } from "../fields.js";
import { type Dictionary, dictionaryNamed, dictionaryOf, ID_SIZE } from "../methods/dictionary.js";
import { checkFlag, outputLimit } from "../options.js";

/** Options for messages. Both ends take the same. */
export interface MessageOptions {
  /** What `trainDictionary` returned, to start from instead of from nothing. */
  dictionary?: Binary | undefined;
  /**
   * By default each packet learns from those before it, and they must arrive in order. If true, no
   * packet changes the model, so they may be lost, reordered or stored. That needs a dictionary.
   */
  independent?: boolean | undefined;
  /**
   * Whether each packet ends in a check of 2 bytes, which also catches one that is lost, repeated or
   * out of order, and the wrong dictionary. The default is true.
   */
  checksum?: boolean | undefined;
  /** The longest message that `decompress` returns. The default is 16 MiB. */
  maxOutputSize?: number | undefined;
}

export interface MessageSettings {
  readonly dictionary: Dictionary | undefined;
  readonly independent: boolean;
  readonly checksum: boolean;
  readonly limit: number;
}

export function messageSettings(options: MessageOptions, user: string): MessageSettings {
  const limit = outputLimit(options, user, [
    "dictionary",
    "independent",
    "checksum",
    "maxOutputSize",
  ]);
  const independent = checkFlag("independent", options.independent, false);
  const checksum = checkFlag("checksum", options.checksum, true);
  const dictionary = dictionaryOf(options.dictionary);
  if (independent && !dictionary)
    throw invalidArgument("independent packets need a dictionary; make one with trainDictionary");
  return { dictionary, independent, checksum, limit: limit ?? 2 ** 24 };
}

export function badPacket(cause: string): HuffleError {
  return new HuffleError("corrupt", `the packet ${cause}`);
}

// A coded payload never ends in 0. A body that does has one of these before the 0.
export const STORED = 0;
export const PIECES = 1;
export const KIND_SIZE = 2;

const VERSION = 2;

// The low bits of the header's first byte.
const NO_CHECKS = 1;
const CHECKS = 2;
const HAS_DICTIONARY = 4;

/** What the first packet of a linked stream starts with. */
export function headerFor({ dictionary, checksum }: MessageSettings): Uint8Array {
  const out = new FieldWriter(new Uint8Array(dictionary ? 1 + ID_SIZE : 1), 0);
  out.fixed(
    (VERSION << 4) | (checksum ? CHECKS : NO_CHECKS) | (dictionary ? HAS_DICTIONARY : 0),
    1,
  );
  if (dictionary) out.fixed(dictionary.id, ID_SIZE);
  return out.bytes;
}

/**
 * For a receiver with checks whose first packet fails its check: a sender without them is the likely
 * cause if the header says so, since no single flipped bit makes it say so.
 */
export function refuseUnchecked(packet: Uint8Array): void {
  if (((packet[0] ?? 0) & ~HAS_DICTIONARY) === ((VERSION << 4) | NO_CHECKS))
    throw invalidArgument(
      "the sender has checksum: false, or this is not its first packet; give both ends the same options",
    );
}

/** Checks the header that starts `packet` against a receiver's own, and returns its length. */
export function checkHeader(packet: Uint8Array, settings: MessageSettings): number {
  const fields = new FieldReader(packet, 0);
  const flags = fields.fixed(1);
  if (flags >> 4 > VERSION)
    throw new HuffleError(
      "unsupported-version",
      `the packet is in format ${flags >> 4}, or is not the first of its stream`,
    );
  const checks = flags & ~HAS_DICTIONARY & 15;
  const id = flags & HAS_DICTIONARY ? fields.fixed(ID_SIZE) : undefined;
  if (flags >> 4 < VERSION || (checks !== CHECKS && checks !== NO_CHECKS) || fields.overran)
    throw badPacket("is not the first of a linked stream");
  if ((checks === CHECKS) !== settings.checksum)
    throw invalidArgument(
      `the sender has checksum: ${String(!settings.checksum)}; give both ends the same options`,
    );
  if (dictionaryNamed(id, settings.dictionary) !== settings.dictionary)
    throw invalidArgument("the sender has no dictionary; give both ends the same options");
  return fields.at;
}

export const CHECK_SIZE = 2;

/** The CRC with the polynomial x^16 + x^12 + x^5 + 1, which has so few terms that it needs no table. */
function crc16(bytes: Uint8Array, end: number, crc: number): number {
  for (let at = 0; at < end; at++) {
    let top = ((crc >> 8) ^ bytes[at]!) & 0xff;
    top ^= top >> 4;
    crc = (crc << 8) ^ (top << 12) ^ (top << 5) ^ top;
  }
  return crc & 0xffff;
}

/**
 * Makes the checks of one end's packets, in order. A check is the packet's CRC plus a sum to which
 * every earlier packet has added something odd. So one lost or repeated packet always shows.
 */
export class Checks {
  private readonly first: number;
  private readonly isLinked: boolean;
  private sum: number;

  constructor({ independent, dictionary }: MessageSettings) {
    // A linked stream has the id in its header.
    const id = independent && dictionary ? dictionary.id : 0;
    this.first = ~id & 0xffff;
    this.sum = id >>> 16;
    this.isLinked = !independent;
  }

  next(bytes: Uint8Array, end: number): number {
    const crc = crc16(bytes, end, this.first);
    const check = (crc + this.sum) & 0xffff;
    if (this.isLinked) this.sum = (this.sum + (crc | 1)) & 0xffff;
    return check;
  }
}
