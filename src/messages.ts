// `huffle/messages`: a small entry with the two ends of a stream of messages.

export type { Binary, Input } from "./bytes.js";
export { engine, init, type InitOptions } from "./engine/index.js";
export type { EngineName } from "./engine/machine.js";
export { HuffleError, type HuffleErrorCode } from "./errors.js";
export { MessageCompressor, type SendOptions } from "./messages/compressor.js";
export { MessageDecompressor } from "./messages/decompressor.js";
export type { MessageOptions } from "./messages/end.js";
