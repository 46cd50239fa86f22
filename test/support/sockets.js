// Two ends of a WebSocket in memory, with a browser's rules.

const later = () => new Promise((resolve) => setTimeout(resolve));

class Socket extends EventTarget {
  readyState = 0;
  bufferedAmount = 0;
  binaryType = "blob";
  /** Every frame that it has sent. */
  frames = [];
  /** Says of a frame whether `send` is to throw. */
  refuses = () => false;

  constructor(url, protocol) {
    super();
    Object.assign(this, { url, protocol });
  }

  emit(type, fields) {
    this.dispatchEvent(Object.assign(new Event(type), fields));
  }

  send(data) {
    if (this.readyState === 0) throw new DOMException("still connecting", "InvalidStateError");
    if (this.refuses(data)) throw new RangeError("refused");
    const bytes = ArrayBuffer.isView(data)
      ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
      : new Uint8Array(data);
    const frame = typeof data === "string" ? data : bytes.slice().buffer;
    this.frames.push(frame);
    queueMicrotask(() => this.peer.emit("message", { data: frame }));
  }

  close(code = 1000, reason = "") {
    if (this.url && code !== 1000 && code < 3000)
      throw new DOMException("not allowed", "InvalidAccessError");
    if (this.readyState > 1) return;
    this.readyState = 2;
    later().then(() => {
      for (const end of [this, this.peer].filter(({ readyState }) => readyState < 3)) {
        end.readyState = 3;
        end.emit("close", { code, reason, wasClean: true });
      }
    });
  }
}

/** They are connecting until `open` is called. */
export function socketPair(protocol) {
  const [client, server] = [
    new Socket("ws://example.test/", protocol),
    new Socket(undefined, protocol),
  ];
  [client.peer, server.peer] = [server, client];
  function open() {
    client.readyState = server.readyState = 1;
    for (const end of [server, client]) end.emit("open");
  }
  return { client, server, open };
}

/** The list to which a socket's messages are added as they come. */
export function inbox(socket) {
  const messages = [];
  socket.addEventListener("message", ({ data }) => messages.push(data));
  return messages;
}

/** The bytes of frames on the wire, with a header of 6 each. */
export const wireSize = (frames) =>
  frames.reduce((sum, frame) => sum + 6 + Buffer.byteLength(frame), 0);
