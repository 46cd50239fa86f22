// Keeps messages in order while one of them has to wait: for a Blob to be read, or for the server.

import type { SendOptions } from "#messages";
import type { Message } from "./protocol.js";

export interface Outbox {
  /** How many steps are waiting, and the bytes that they are to send. */
  steps: number;
  bytes: number;
  /** Runs a step when those before it have settled. */
  add(step: () => unknown, bytes?: number): void;
  /** Writes a message, at once if nothing waits. As in any WebSocket, what is not binary is taken as text. */
  send(data: unknown, options?: SendOptions): void;
}

/** Nothing, unless the data is binary. */
function sizeOf(data: unknown): number | undefined {
  return data instanceof Blob ? data.size : (data as Partial<ArrayBuffer> | undefined)?.byteLength;
}

export function outbox(
  write: (message: Message, options?: SendOptions) => void,
  fail: (error: unknown) => void,
): Outbox {
  let last: Promise<unknown> = Promise.resolve();
  return {
    steps: 0,
    bytes: 0,
    add(step, bytes = 0) {
      this.steps++;
      this.bytes += bytes;
      last = last
        .then(step)
        .catch(fail)
        .then(() => {
          this.steps--;
          this.bytes -= bytes;
        });
    },
    send(data, options) {
      const size = sizeOf(data);
      const message = (size === undefined ? String(data) : data) as Message | Blob;
      if (this.steps || message instanceof Blob) {
        // The caller may change its buffer or its options meanwhile.
        options = { ...options, store: options?.store };
        const copy = (
          ArrayBuffer.isView(message)
            ? new Uint8Array(message.buffer, message.byteOffset, size)
            : message
        ).slice(0);
        const step = async (): Promise<void> => {
          write(copy instanceof Blob ? await copy.arrayBuffer() : copy, options);
        };
        this.add(step, size ?? (copy as string).length);
      } else {
        write(message, options);
      }
    },
  };
}
