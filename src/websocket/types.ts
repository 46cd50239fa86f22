import type { MessageOptions, SendOptions } from "#messages";

/** Options for {@link wrap}. Both ends take the same, but for `protocol`. */
export interface WrapOptions extends MessageOptions {
  /** On a server: the subprotocol that its handshake agreed, or `""`. It is for a socket that does not know, as in a Worker. */
  protocol?: string | undefined;
}

/** What `wrap` needs of a socket. Those of browsers, `ws`, Workers and Deno all have it. */
export interface PlainSocket {
  readonly readyState: number;
  readonly url?: string | null | undefined;
  readonly protocol?: string | null | undefined;
  readonly extensions?: string | null | undefined;
  readonly bufferedAmount?: number | undefined;
  binaryType?: string | undefined;
  send(data: never): unknown;
  close(code?: number, reason?: string): unknown;
  addEventListener(type: never, listener: never): unknown;
}

/** The events of a wrapped socket. */
export interface SocketEvents {
  open: Event;
  /** Text is a string. Binary data is of the kind that `binaryType` names. */
  message: MessageEvent;
  /** After a bad packet, `error` is the `HuffleError`. */
  error: Event & { readonly error?: unknown };
  close: Event & { readonly code: number; readonly reason: string; readonly wasClean: boolean };
}

/** What {@link wrap} returns. It is used like a standard `WebSocket`. */
export interface WrappedSocket extends EventTarget {
  readonly CONNECTING: 0;
  readonly OPEN: 1;
  readonly CLOSING: 2;
  readonly CLOSED: 3;
  readonly url: string;
  readonly protocol: string;
  readonly extensions: string;
  readonly readyState: number;
  /** It counts the messages that wait for their turn, at their plain size. */
  readonly bufferedAmount: number;
  /** `"blob"`, `"arraybuffer"` or, in Node, `"nodebuffer"`. It starts as the socket's own. */
  binaryType: string;
  onopen: ((event: SocketEvents["open"]) => unknown) | null;
  onmessage: ((event: SocketEvents["message"]) => unknown) | null;
  onerror: ((event: SocketEvents["error"]) => unknown) | null;
  onclose: ((event: SocketEvents["close"]) => unknown) | null;
  send(data: string | ArrayBufferLike | ArrayBufferView | Blob, options?: SendOptions): void;
  close(code?: number, reason?: string): void;
  addEventListener<Type extends keyof SocketEvents>(
    type: Type,
    listener: (event: SocketEvents[Type]) => unknown,
    options?: Parameters<EventTarget["addEventListener"]>[2],
  ): void;
  addEventListener(...args: Parameters<EventTarget["addEventListener"]>): void;
  removeEventListener<Type extends keyof SocketEvents>(
    type: Type,
    listener: (event: SocketEvents[Type]) => unknown,
    options?: Parameters<EventTarget["removeEventListener"]>[2],
  ): void;
  removeEventListener(...args: Parameters<EventTarget["removeEventListener"]>): void;
}
