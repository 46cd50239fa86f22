import { type Binary, type Bytes, viewOf } from "../bytes.js";
import { CONTEXT_BLOCK, LEARN_ALL, SHORT_BLOCK } from "../constants.js";
import { copyOf, copyOfRange } from "../engine/allocate.js";
import { machine } from "../engine/index.js";
import { HuffleError } from "../errors.js";
import { ExactOutput } from "../frame/output.js";
import { decodePiece, encodeBlock, everyPiece } from "../methods/pieces.js";
import { checkOutputSize } from "../options.js";
import { MessageModel } from "./model.js";
import {
  badPacket,
  CHECK_SIZE,
  checkHeader,
  Checks,
  KIND_SIZE,
  type MessageOptions,
  type MessageSettings,
  messageSettings,
  PIECES,
  refuseUnchecked,
  STORED,
} from "./packet.js";

function undecodable(): HuffleError {
  return badPacket(
    "does not decode: it is damaged or out of order, or the two ends have different options",
  );
}

/**
 * Restores the packets of a `MessageCompressor` that has the same options. After a failure a linked
 * one only repeats that failure, and an independent one carries on.
 *
 * @example
 * ```js
 * import { MessageCompressor, MessageDecompressor } from "huffle";
 *
 * const options = { checksum: false };
 * const packet = new MessageCompressor(options).compress(Uint8Array.of(1, 2, 3));
 * console.log(new MessageDecompressor(options).decompress(packet).join()); // 1,2,3
 * ```
 */
export class MessageDecompressor {
  private readonly settings: MessageSettings;
  private readonly model: MessageModel;
  private readonly checks: Checks | undefined;
  private expectsHeader: boolean;
  private failure: Error | undefined;

  constructor(options: MessageOptions = {}) {
    const settings = (this.settings = messageSettings(options, "MessageDecompressor"));
    this.model = new MessageModel(settings);
    if (settings.checksum) this.checks = new Checks(settings);
    this.expectsHeader = !settings.independent;
  }

  /** Returns the message that a packet holds. */
  decompress(packet: Binary): Bytes {
    if (this.failure) throw this.failure;
    const bytes = viewOf(packet, "packet");
    try {
      return this.unpack(this.bodyOf(bytes));
    } catch (error) {
      if (!this.settings.independent) {
        this.failure = error as Error;
        this.model.close();
      }
      throw error;
    }
  }

  private bodyOf(packet: Uint8Array): Uint8Array {
    const end = packet.length - (this.checks ? CHECK_SIZE : 0);
    const isSound =
      end > 0 &&
      (!this.checks || this.checks.next(packet, end) === (packet[end]! | (packet[end + 1]! << 8)));
    if (!isSound) {
      if (this.checks && this.expectsHeader) refuseUnchecked(packet);
      if (end < 1) throw new HuffleError("truncated", "the packet is too short to hold a message");
      const other = this.settings.independent
        ? "made with another dictionary"
        : "out of order, or follows a lost one";
      throw badPacket(
        `fails its check: it is damaged or ${other}, or the two ends have different options`,
      );
    }
    const start = this.expectsHeader ? checkHeader(packet.subarray(0, end), this.settings) : 0;
    this.expectsHeader = false;
    return end - start < packet.length ? packet.subarray(start, end) : packet;
  }

  private unpack(body: Uint8Array): Bytes {
    if (body[body.length - 1]) return this.unpackShort(body);
    const kind = body[body.length - KIND_SIZE];
    const rest = body.subarray(0, -KIND_SIZE);
    if (kind === STORED) return this.unpackStored(rest);
    if (kind === PIECES) return this.unpackPieces(rest);
    throw undecodable();
  }

  private unpackShort(payload: Uint8Array): Bytes {
    if (payload.length > SHORT_BLOCK + KIND_SIZE) throw undecodable();
    const model = this.model.forShort();
    const { kernels, bytes, packed } = machine();
    bytes.set(payload, packed);
    const at = kernels.contextPlace(model, SHORT_BLOCK);
    const size = kernels.contextDecode(model, payload.length, at, SHORT_BLOCK, this.model.learning);
    if (size < 0) throw undecodable();
    checkOutputSize(size, this.settings.limit);
    return copyOfRange(bytes, at, size);
  }

  private unpackStored(stored: Uint8Array): Bytes {
    checkOutputSize(stored.length, this.settings.limit);
    const message = copyOf(stored);
    if (!this.settings.independent) {
      const model = this.model.forPieces();
      for (let at = 0; at < message.length; at += CONTEXT_BLOCK)
        encodeBlock(machine(), model, message.subarray(at, at + CONTEXT_BLOCK), LEARN_ALL);
    }
    return message;
  }

  private unpackPieces(pieces: Uint8Array): Bytes {
    let total = 0;
    const isWellFormed = everyPiece(pieces, ({ size, learning }) => {
      checkOutputSize((total += size), this.settings.limit);
      return learning === LEARN_ALL;
    });
    if (!isWellFormed) throw undecodable();
    const model = this.model.forPieces();
    const out = new ExactOutput(total);
    everyPiece(pieces, (piece) => {
      const bytes = decodePiece(machine(), model, piece);
      if (!bytes) throw undecodable();
      out.append(bytes);
      return true;
    });
    return out.finish();
  }
}
