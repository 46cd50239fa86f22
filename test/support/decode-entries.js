import { startWithoutWasm } from "./without-wasm.ts";

/** `huffle/decode` on each engine, for `describe.each`. */
export const DECODE_ENTRIES = [
  ["wasm", await import("huffle/decode")],
  ["js", await startWithoutWasm("decode/browser.js")],
];

/** Whether `huffle/decode` reads a method. */
export const isBasic = (method) => method === "auto" || method === "static";
