import { type Binary, type Bytes, viewOf } from "../bytes.js";
import { Closable } from "../closable.js";
import { End, type MessageOptions } from "./end.js";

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
export class MessageDecompressor extends Closable {
  private readonly end: End;

  constructor(options: MessageOptions = {}) {
    super();
    this.end = new End(options, "MessageDecompressor");
  }

  /** Returns the message that a packet holds. */
  decompress(packet: Binary): Bytes {
    const { end } = this;
    if (end.failure) throw end.failure;
    const bytes = viewOf(packet, "packet");
    try {
      return end.code(false, bytes, false);
    } catch (error) {
      if (end.isLinked) end.stop(error as Error);
      throw error;
    }
  }

  override close(): void {
    this.end.stop();
  }
}
