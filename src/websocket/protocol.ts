// The subprotocol, as docs/websocket.md specifies it. Each direction is plain until its first START.

import {
  HuffleError,
  MessageCompressor,
  MessageDecompressor,
  type MessageOptions,
  type SendOptions,
} from "#messages";

/** The name of the subprotocol, for the second argument of `new WebSocket`. */
export const PROTOCOL = "huffle.v1";

/** Two text frames are signals: that a linked stream of text starts, and that it changes between text and binary. */
export const START = "\0huffle";
const CHANGE = "";

export type Frame = string | ArrayBuffer;
export type Message = string | ArrayBufferLike | ArrayBufferView;

export interface Streams {
  /** Starts a new stream to the other end. */
  start(): void;
  write(message: Message, options?: SendOptions): void;
  /** The message of a frame from the other end, or nothing for a signal. */
  read(frame: Frame): Frame | undefined;
  close(): void;
}

/** The two directions of a socket whose frames go out through `send`. */
export function streams(options: MessageOptions, send: (frame: Message) => void): Streams {
  let sender: MessageCompressor | undefined;
  let receiver = new MessageDecompressor(options);
  let sendsText: boolean;
  let readsText: boolean;
  const start = (): MessageCompressor => {
    send(START);
    sendsText = true;
    return (sender = new MessageCompressor(options));
  };
  return {
    start,
    write(message, each) {
      const isText = typeof message === "string";
      const current = sender ?? start();
      try {
        // As in any WebSocket, half a surrogate pair becomes U+FFFD.
        const packet = current.compress(isText ? new TextEncoder().encode(message) : message, each);
        if (sendsText !== isText) send(CHANGE);
        sendsText = isText;
        send(packet);
      } catch (error) {
        // The model may have seen what the other end never will, so the next message starts a new stream.
        current.close();
        sender = undefined;
        throw error;
      }
    },
    read(frame) {
      if (frame === START) {
        receiver.close();
        receiver = new MessageDecompressor(options);
        readsText = true;
      } else if (frame === CHANGE) {
        readsText = !readsText;
      } else {
        return textOrBytes(receiver, frame, readsText);
      }
      return undefined;
    },
    close() {
      sender?.close();
      receiver.close();
    },
  };
}

function textOrBytes(receiver: MessageDecompressor, frame: Frame, isText: boolean): Frame {
  if (typeof frame === "string") throw new HuffleError("corrupt", "the text is no signal");
  const { buffer } = receiver.decompress(frame);
  try {
    return isText
      ? new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(buffer)
      : buffer;
  } catch {
    throw new HuffleError("corrupt", "the text is not UTF-8");
  }
}
