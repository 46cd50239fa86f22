// Node, Deno and Bun, where the JavaScript engine can be loaded without waiting.

import base64 from "#kernels/base64";
import type * as Fallback from "#kernels/js";
import { Machine } from "../machine.js";
import { startWasmNow, unavailable } from "../wasm.js";

export { start } from "../embedded.js";

export function startNow(): Machine {
  try {
    return startWasmNow(Buffer.from(base64, "base64"));
  } catch {
    try {
      // Importing this would add to every start-up.
      const { createRequire } = process.getBuiltinModule("node:module");
      const fallback = createRequire(import.meta.url)("./kernels.cjs") as typeof Fallback;
      return new Machine("js", fallback.instantiate());
    } catch (cause) {
      throw unavailable(
        "WebAssembly cannot be compiled here, and a bundler has moved the JavaScript engine; call `await init()` first",
        cause,
      );
    }
  }
}

/** A buffer whose every byte the caller is about to write, so it need not be cleared first. */
export function allocate(size: number): Uint8Array<ArrayBuffer> {
  return new Uint8Array(Buffer.allocUnsafeSlow(size).buffer, 0, size);
}
