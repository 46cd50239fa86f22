import { HuffleError, type SendOptions } from "#messages";
import { type Frame, type Message, PROTOCOL, START, streams } from "./protocol.js";
import type { PlainSocket, WrapOptions, WrappedSocket } from "./types.js";

const OPEN = 1;
const CLOSING = 2;

// The status codes of RFC 6455. A page may not send them, and sends each plus PRIVATE_USE instead.
const INVALID_DATA = 1007;
const TOO_BIG = 1009;
const INTERNAL_ERROR = 1011;
const PRIVATE_USE = 3000;

/** A server may accept a subprotocol that it does not know. A client holds its messages for so many ms to find out. */
const PATIENCE = 500;

/** Nothing, unless the data is binary. */
function sizeOf(data: unknown): number | undefined {
  return data instanceof Blob ? data.size : (data as Partial<ArrayBuffer> | undefined)?.byteLength;
}

/**
 * Gives a socket compression, if {@link PROTOCOL} is agreed, and otherwise passes its messages through. Wrap it
 * before its first message, and from then on use only the result.
 *
 * @example
 * ```js
 * import { PROTOCOL, wrap } from "huffle/websocket";
 *
 * export function connect(url) {
 *   const socket = wrap(new WebSocket(url, [PROTOCOL]));
 *   socket.onopen = () => socket.send("text arrives as text");
 *   return socket;
 * }
 * ```
 */
export function wrap(plain: PlainSocket, options?: WrapOptions): WrappedSocket {
  const socket = plain as WebSocket;
  const { protocol, ...shared } = options ?? {};
  const coder = streams(shared, (frame) => socket.send(frame as ArrayBuffer));
  let isWriting = false;
  let isReading = false;
  let isClosing = false;
  let hasFailed = false;
  let stopWaiting: (() => void) | undefined;
  /** What has to wait for a Blob or for the server: the last of it, how many steps, and their bytes. */
  let last: unknown;
  let waiting = 0;
  let waitingBytes = 0;

  const wrapped = Object.assign(new EventTarget(), {
    CONNECTING: 0,
    OPEN,
    CLOSING,
    CLOSED: 3,
    binaryType: plain.binaryType ?? "arraybuffer",
    send(data: Message | Blob, each?: SendOptions) {
      if (socket.readyState < OPEN) socket.send(data as Blob);
      if (isClosing) return;
      const message = sizeOf(data) === undefined ? String(data) : data;
      if (waiting || message instanceof Blob) writeInTurn(message, each);
      else write(message, each);
    },
    close(code?: number, reason?: string) {
      if (waiting) inTurn(() => socket.close(code, reason));
      else socket.close(code, reason);
      isClosing = true;
    },
  });

  function emit(type: string, fields?: object): void {
    wrapped.dispatchEvent(Object.assign(new Event(type), fields));
  }

  function fail(error: unknown, status = INTERNAL_ERROR): void {
    const { code, message } = error as HuffleError;
    isClosing = hasFailed = true;
    try {
      socket.close(status, code);
    } catch {
      socket.close(status + PRIVATE_USE, code);
    }
    emit("error", { error, message });
  }

  function inTurn(step: () => unknown): void {
    waiting++;
    last = Promise.resolve(last)
      .then(step)
      .catch(fail)
      .then(() => waiting--);
  }

  function write(message: Message, each?: SendOptions): void {
    if (socket.readyState > OPEN) return;
    if (isWriting) coder.write(message, each);
    else if (message === START && isAgreed())
      throw new HuffleError("invalid-argument", "that text is a signal");
    else socket.send(message as ArrayBuffer);
  }

  function writeInTurn(message: Message | Blob, each?: SendOptions): void {
    // The caller may change its buffer meanwhile.
    const copy = (
      ArrayBuffer.isView(message)
        ? new Uint8Array(message.buffer, message.byteOffset, message.byteLength)
        : message
    ).slice(0);
    const size = sizeOf(copy) ?? (copy as string).length;
    waitingBytes += size;
    inTurn(async () => {
      write(copy instanceof Blob ? await copy.arrayBuffer() : copy, each);
      waitingBytes -= size;
    });
  }

  function isAgreed(): boolean {
    return (protocol ?? socket.protocol) === PROTOCOL;
  }

  function greet(): void {
    if (!isAgreed()) return;
    // Only a client's socket has a URL.
    if (protocol || !socket.url) {
      isWriting = true;
      coder.start();
    } else {
      const heard = new Promise<void>((resolve) => setTimeout((stopWaiting = resolve), PATIENCE));
      inTurn(() => heard);
    }
  }

  socket.binaryType = "arraybuffer";
  if (socket.readyState === OPEN) greet();
  socket.addEventListener("open", () => {
    greet();
    emit("open");
  });
  socket.addEventListener("message", ({ data: frame, origin }: MessageEvent<Frame>) => {
    if (hasFailed) return;
    if (frame === START && isAgreed()) isReading = isWriting = true;
    stopWaiting?.();
    let data: unknown;
    try {
      data = isReading ? coder.read(frame) : frame;
    } catch (error) {
      return fail(error, (error as HuffleError).code === "limit-exceeded" ? TOO_BIG : INVALID_DATA);
    }
    if (data === undefined) return;
    if (typeof data !== "string") {
      const { binaryType } = wrapped;
      if (binaryType === "blob") data = new Blob([data as ArrayBuffer]);
      else if (binaryType !== "arraybuffer") data = Buffer.from(data as ArrayBuffer);
    }
    wrapped.dispatchEvent(new MessageEvent("message", { data, origin }));
  });
  socket.addEventListener("error", (event) => {
    const { error, message } = event as ErrorEvent;
    emit("error", { error, message });
  });
  socket.addEventListener("close", ({ code, reason, wasClean }) => {
    coder.close();
    emit("close", { code, reason, wasClean });
  });

  const getters = {
    url: () => socket.url ?? "",
    protocol: () => protocol ?? socket.protocol ?? "",
    extensions: () => socket.extensions ?? "",
    readyState: () => Math.max(socket.readyState, isClosing ? CLOSING : 0),
    bufferedAmount: () => (socket.bufferedAmount ?? 0) + waitingBytes,
  };
  for (const [name, get] of Object.entries(getters)) Object.defineProperty(wrapped, name, { get });
  const handlers = wrapped as unknown as Record<string, ((event: Event) => void) | null>;
  for (const type of ["open", "message", "error", "close"]) {
    handlers[`on${type}`] = null;
    wrapped.addEventListener(type, (event) => handlers[`on${type}`]?.(event));
  }
  return wrapped as unknown as WrappedSocket;
}
