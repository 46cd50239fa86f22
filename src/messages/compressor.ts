import { type Bytes, bytesOf, type Input } from "../bytes.js";
import { Closable } from "../closable.js";
import { invalidArgument } from "../errors.js";
import { End, type MessageOptions } from "./end.js";

/**
 * Compresses each message into one packet, for a transport that keeps packets apart.
 *
 * @example
 * ```js
 * import { MessageCompressor, MessageDecompressor } from "huffle";
 *
 * const sender = new MessageCompressor();
 * const receiver = new MessageDecompressor();
 * const packet = sender.compress('{"sensor":7,"celsius":21.5}');
 * console.log(new TextDecoder().decode(receiver.decompress(packet))); // {"sensor":7,"celsius":21.5}
 * ```
 */
export class MessageCompressor extends Closable {
  private readonly end: End;

  constructor(options: MessageOptions = {}) {
    super();
    this.end = new End(options, "MessageCompressor");
  }

  /** Returns the packet for binary data, or a string as UTF-8. Every linked packet must be sent, in order. */
  compress(message: Input): Bytes {
    const { end } = this;
    if (end.failure) throw end.failure;
    const bytes = bytesOf(message);
    try {
      return end.code(true, bytes);
    } catch (error) {
      // Memory has run out, and the model may have seen what was never sent.
      if (end.isLinked)
        end.stop(invalidArgument("this end has failed; start a new one at both ends"));
      throw error;
    }
  }

  override close(): void {
    this.end.stop();
  }
}
