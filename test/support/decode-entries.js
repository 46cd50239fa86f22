import { vi } from "vitest";

/** Another copy of the entry, which starts where there is no WebAssembly. */
async function withoutWasm() {
  const entry = await import("../../build/dist/decode/browser.js");
  vi.stubGlobal("WebAssembly", undefined);
  await entry.init().finally(vi.unstubAllGlobals);
  return entry;
}

/** `huffle/decode` on each engine, for `describe.each`. */
export const DECODE_ENTRIES = [
  ["wasm", await import("huffle/decode")],
  ["js", await withoutWasm()],
];

/** Whether `huffle/decode` reads a method. */
export const isBasic = (method) => method === "auto" || method === "static";
