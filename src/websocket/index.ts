// `huffle/websocket`: compression on a WebSocket, over the module of `huffle/messages`.

export { engine, HuffleError, init } from "#messages";
export { PROTOCOL } from "./protocol.js";
export type { PlainSocket, SocketEvents, WrapOptions, WrappedSocket } from "./types.js";
export { wrap } from "./wrap.js";
