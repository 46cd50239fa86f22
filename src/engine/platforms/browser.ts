// Browsers, workers, and any runtime that has no entry of its own.

import text from "#kernels/text";
import { startEmbedded } from "../embedded.js";
import type { Machine } from "../machine.js";
import { fromText } from "../text.js";
import { cannotStart, startWasmNow } from "../wasm.js";

export function start(module?: object): Promise<Machine> {
  return startEmbedded(() => fromText(text), module);
}

export function startNow(): Machine {
  try {
    // Written as one expression, the inner call is dropped by the minifier of webpack 5.114.
    const bytes = fromText(text);
    return startWasmNow(bytes);
  } catch (cause) {
    throw cannotStart(
      cause,
      "for the JavaScript engine, call `await init()` first, or import huffle/js",
    );
  }
}

/** A buffer whose every byte the caller is about to write. */
export function allocate(size: number): Uint8Array<ArrayBuffer> {
  return new Uint8Array(size);
}
