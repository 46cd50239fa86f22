import { HuffleError, type SendOptions } from "#messages";
import { outbox } from "./outbox.js";
import { type Frame, type Message, PROTOCOL, START, streams } from "./protocol.js";
import { CLOSING, dataOf, emit, OPEN, standardSocket } from "./standard.js";
import type { PlainSocket, WrapOptions, WrappedSocket } from "./types.js";

// The status codes of RFC 6455. A page may not send them, and sends each plus PRIVATE_USE instead.
const INVALID_DATA = 1007;
const TOO_BIG = 1009;
const INTERNAL_ERROR = 1011;
const PRIVATE_USE = 3000;

/** A server may accept a subprotocol that it does not know. A client holds its messages for up to so many ms to find out. */
const PATIENCE = 500;

function statusFor(code: HuffleError["code"]): number {
  if (code === "limit-exceeded") return TOO_BIG;
  return code === "engine-unavailable" ? INTERNAL_ERROR : INVALID_DATA;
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
  if (!(plain as Partial<PlainSocket> | null)?.addEventListener)
    throw new HuffleError("invalid-argument", "the socket must have addEventListener");
  const socket = plain as WebSocket;
  // Each is read by its name, since it may be inherited. The ends refuse whatever else there is.
  const { protocol, dictionary, independent, checksum, maxOutputSize, history, format, ...others } =
    options ?? {};
  const shared = { dictionary, independent, checksum, maxOutputSize, history, format, ...others };
  const coder = streams(shared, (frame) => {
    socket.send(frame as ArrayBuffer);
  });
  const queue = outbox(write, fail);
  // Whether each direction has ceased to be plain.
  let isWriting = false;
  let isReading = false;
  // Whether the server has turned out not to know the subprotocol.
  let staysPlain = false;
  let isClosing = false;
  let hasFailed = false;
  let stopWaiting: (() => void) | undefined;

  const wrapped = standardSocket({
    binaryType: plain.binaryType ?? "arraybuffer",
    get url() {
      return plain.url ?? "";
    },
    get protocol() {
      return protocol ?? plain.protocol ?? "";
    },
    get extensions() {
      return plain.extensions ?? "";
    },
    get readyState() {
      return Math.max(plain.readyState, isClosing ? CLOSING : 0);
    },
    get bufferedAmount() {
      return (plain.bufferedAmount ?? 0) + queue.bytes;
    },
    send(data, each) {
      // The socket has its own way to refuse this.
      if (plain.readyState < OPEN) socket.send(data as Blob);
      else if (!isClosing) queue.send(data, each);
    },
    close(code, reason) {
      const close = (): void => {
        socket.close(code, reason);
      };
      if (queue.steps) queue.add(close);
      else close();
      isClosing = true;
    },
  });

  function fail(error: unknown, status = INTERNAL_ERROR, reason?: string): void {
    isClosing = hasFailed = true;
    try {
      socket.close(status, reason);
    } catch {
      socket.close(status + PRIVATE_USE, reason);
    }
    emit(wrapped, "error", { error, message: (error as Error).message });
  }

  function write(message: Message, each?: SendOptions): void {
    if (plain.readyState > OPEN) return;
    if (isWriting) coder.write(message, each);
    else if (isStart(message)) throw new HuffleError("invalid-argument", "that text is a signal");
    else socket.send(message as ArrayBuffer);
  }

  function isStart(frame: Message): boolean {
    return frame === START && !staysPlain && wrapped.protocol === PROTOCOL;
  }

  function greet(): void {
    if (wrapped.protocol !== PROTOCOL) return;
    // Only a client's socket has such a URL.
    if (protocol || !plain.url?.startsWith("ws")) {
      isWriting = true;
      coder.start();
    } else {
      const heard = new Promise<void>((resolve) => setTimeout((stopWaiting = resolve), PATIENCE));
      queue.add(() => heard);
    }
  }

  socket.binaryType = "arraybuffer";
  socket.addEventListener("open", () => {
    greet();
    emit(wrapped, "open");
  });
  socket.addEventListener("message", ({ data: frame, origin }: MessageEvent<Frame>) => {
    if (hasFailed) return;
    if (isStart(frame)) isReading = isWriting = true;
    staysPlain = !isWriting;
    stopWaiting?.();
    let message: Frame | undefined;
    try {
      message = isReading ? coder.read(frame) : frame;
    } catch (error) {
      const { code } = error as HuffleError;
      fail(error, statusFor(code), code);
    }
    if (message !== undefined)
      wrapped.dispatchEvent(
        new MessageEvent("message", { data: dataOf(message, wrapped.binaryType), origin }),
      );
  });
  socket.addEventListener("error", (event) => {
    const { error, message } = event as { error?: unknown; message?: string };
    emit(wrapped, "error", { error, message });
  });
  socket.addEventListener("close", ({ code, reason, wasClean }) => {
    coder.close();
    emit(wrapped, "close", { code, reason, wasClean });
  });
  if (plain.readyState === OPEN) greet();
  return wrapped;
}
