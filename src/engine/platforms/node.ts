// Node, Deno and Bun, where the JavaScript engine can be loaded without waiting.

import base64 from "#kernels/base64";
import type * as Fallback from "#kernels/js";
import { startEmbedded } from "../embedded.js";
import { startJs } from "../js.js";
import type { Machine } from "../machine.js";
import { cannotStart, startWasmNow } from "../wasm.js";

/** This build is read from a disk, so the quickest to decode is the best. */
function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  return Buffer.from(text, "base64");
}

export function start(module?: object): Promise<Machine> {
  return startEmbedded(() => fromBase64(base64), module);
}

/** Importing it would add to every start-up. `wasmFailure` is why it is needed. */
function requireFallback(wasmFailure: unknown): typeof Fallback {
  try {
    const { createRequire } = process.getBuiltinModule("node:module");
    return createRequire(import.meta.url)("./kernels.cjs") as typeof Fallback;
  } catch {
    // An edge runtime gets here through `huffle/node`, and its `init` belongs to another build.
    throw cannotStart(
      wasmFailure,
      "in a bundle for Node, Deno or Bun, call `await init()` first; in an edge runtime, use CompressStream and DecompressStream instead of huffle/node",
    );
  }
}

export function startNow(): Machine {
  try {
    // Two statements, for the reason that browser.ts gives.
    const bytes = fromBase64(base64);
    return startWasmNow(bytes);
  } catch (failure) {
    return startJs(requireFallback(failure).instantiate);
  }
}

/** A buffer whose every byte the caller is about to write, so it need not be cleared first. */
export function allocate(size: number): Uint8Array<ArrayBuffer> {
  return new Uint8Array(Buffer.allocUnsafeSlow(size).buffer, 0, size);
}
