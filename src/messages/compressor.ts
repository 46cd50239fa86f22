import { type Bytes, bytesOf, type Input } from "../bytes.js";
import { checkFlag, checkNames } from "../checks.js";
import { Closable } from "../closable.js";
import { type HuffleError, invalidArgument } from "../errors.js";
import { End, type MessageOptions } from "./end.js";

/** Options for one message. */
export interface SendOptions {
  /** If true, the message travels as it is and teaches the model nothing: for what is already compressed, and for secrets. */
  store?: boolean | undefined;
}

/** Passed as a callback, `compress` may be given an index, a stream's controller, or the `{ signal }` of Node's `map`. None is options. */
function isStored(options: SendOptions | undefined): boolean {
  if (!options || typeof options !== "object") return false;
  if (options.constructor === Object && !("signal" in options))
    checkNames(options, ["store"], "compress");
  return checkFlag("store", options.store, false);
}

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
  compress(message: Input, options?: SendOptions): Bytes {
    const { end } = this;
    if (end.failure) throw end.failure;
    const bytes = bytesOf(message);
    const store = isStored(options);
    try {
      return end.code(true, bytes, store);
    } catch (error) {
      // If memory has run out, the model may have seen what was never sent.
      if (end.isLinked && (error as HuffleError).code !== "invalid-argument")
        end.stop(invalidArgument("this end has failed; start a new one at both ends"));
      throw error;
    }
  }

  override close(): void {
    this.end.stop();
  }
}
