// "Packets", linked and independent.

import { join, littleEndian, Reader } from "../bits.js";
import type { Options } from "../model.js";
import { must } from "../must.js";
import type { ContextModel } from "./model.js";
import { decodePiece, readDictionary, readPacketPieces, resetModel } from "./pieces.js";
import { Payload, Stored } from "./symbols.js";

/** What both ends must have been told alike. */
interface PacketOptions extends Options {
  readonly checksum: boolean;
}

export function crc16(bytes: Uint8Array, start: number): number {
  let crc = start;
  for (const byte of bytes) {
    crc ^= byte << 8;
    for (let i = 0; i < 8; i++) crc = crc & 0x8000 ? (crc << 1) ^ 0x11021 : crc << 1;
  }
  return crc;
}

/** Returns what comes before the check, and its CRC. */
function check(packet: Uint8Array, start: number, sum: number): [Uint8Array, number] {
  must(packet.length >= 2, "a packet must have its check");
  const checked = packet.subarray(0, -2);
  const crc = crc16(checked, start);
  must(littleEndian(packet.subarray(-2)) === (crc + sum) % 2 ** 16, "a check must be right");
  return [checked, crc];
}

/** What a body that ends in 0 is, by the byte before that. */
const ENDINGS = ["stored", "pieces", "ignored", "kept"] as const;

type Kind = "payload" | (typeof ENDINGS)[number];

/** The kind of a body in the latest format. */
export function kindOf(body: Uint8Array): Kind {
  must(body.length > 0, "a body must not be empty");
  if (body.at(-1) !== 0) return "payload";
  const kind = ENDINGS.find((_, byte) => byte === body.at(-2));
  must(kind !== undefined, "a body's ending must not be reserved");
  return kind;
}

function kindIn(version: number, body: Uint8Array): Kind {
  const kind = kindOf(body);
  const passesBy = kind === "ignored" || kind === "kept";
  must(version === 3 || !passesBy, "a body's ending must not be reserved");
  return kind;
}

function decodePayload(
  model: ContextModel,
  body: Uint8Array,
  learning: "all" | "nothing",
): Uint8Array {
  must(body.length <= 2050, "a body that is one payload must take at most 2,050 bytes");
  return model.block(new Payload(body), learning, 2048);
}

function decodePieces(model: ContextModel, body: Uint8Array, version: number): Uint8Array {
  return join(
    readPacketPieces(body.subarray(0, -2), version).map((piece) =>
      "fate" in piece ? model.passBy(piece.bytes, piece.fate) : decodePiece(model, piece),
    ),
  );
}

export class LinkedPackets {
  /** None before the header. */
  model: ContextModel | undefined;
  /** What the header says, or 0 before it. */
  version = 0;
  private sum = 0;

  constructor(private readonly options: PacketOptions) {}

  decode(packet: Uint8Array): Uint8Array {
    const input = new Reader(packet);
    const model = (this.model ??= this.readHeader(input));
    if (this.options.checksum) {
      const [checked, crc] = check(packet, 0xffff, this.sum);
      this.sum += crc | 1;
      packet = checked;
    }

    const body = packet.subarray(input.bitsRead / 8);
    const kind = kindIn(this.version, body);
    if (kind === "payload") return decodePayload(model, body, "all");
    if (kind === "pieces") return decodePieces(model, body, this.version);
    const message = body.subarray(0, -2);
    if (kind !== "stored") return model.passBy(message, kind);
    for (let at = 0; at < message.length; at += 65_536) {
      model.block(new Stored(message.subarray(at, at + 65_536)), "all", 65_536);
    }
    return message;
  }

  private readHeader(input: Reader): ContextModel {
    const [checks, hasDictionary, hasReach] = [input.bits(2), input.bit(), input.bit()];
    const version = (this.version = input.bits(4));
    must(version === 2 || version === 3, "a linked stream's version must be 2 or 3");
    must(checks === 1 || checks === 2, "a header must not be reserved");
    must(version === 3 || hasReach === 0, "a header of format 2 must not have a reach");
    const { checksum, dictionary } = this.options;
    const agrees =
      (checks === 2) === checksum && (hasDictionary === 1) === (dictionary !== undefined);
    must(agrees, "a header must agree with the receiver's options");
    const model = resetModel(hasDictionary === 1 ? input.bits(32) : undefined, this.options);
    const reach = hasReach === 1 ? input.varint() : 65_536;
    must(reach >= 2 ** 10 && reach <= 2 ** 22, "a reach must be from 2^10 to 2^22");
    if (version === 3) model.startFormat3(reach);
    return model;
  }
}

export class IndependentPackets {
  private readonly id: number;
  private readonly model: ContextModel;

  constructor(private readonly options: PacketOptions & { readonly dictionary: Uint8Array }) {
    this.id = readDictionary(options.dictionary).id;
    this.model = resetModel(this.id, options);
  }

  decode(packet: Uint8Array): Uint8Array {
    const { id, options } = this;
    const [body] = options.checksum ? check(packet, ~id & 0xffff, id >>> 16) : [packet];
    const kind = kindIn(2, body);
    if (kind === "payload") return decodePayload(this.model, body, "nothing");
    return kind === "pieces"
      ? decodePieces(resetModel(id, options), body, 2)
      : body.subarray(0, -2);
  }
}
