// `huffle/decode`: a small entry that reads `auto` and `static`.

export type { ArrayType } from "./array-type.js";
export type { Binary } from "./bytes.js";
export { decompress, decompressInto } from "./decompress.js";
export { engine, init, type InitOptions } from "./engine/index.js";
export type { EngineName } from "./engine/machine.js";
export { HuffleError, type HuffleErrorCode } from "./errors.js";
export type { DecompressOptions } from "./options.js";
export { DecompressStream } from "./streams/web.js";
