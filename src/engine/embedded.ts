// The engines of a platform that can carry WebAssembly inside a script.

import base64 from "#kernels/base64";
import { Machine } from "./machine.js";
import { startGiven, startWasm, unavailable } from "./wasm.js";

export function embeddedModule(): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** `WebAssembly.validate` is true even where compiling is forbidden, so the only test is to try. */
export async function start(module?: object): Promise<Machine> {
  if (module !== undefined) return startGiven(module);
  try {
    return await startWasm(embeddedModule());
  } catch {
    try {
      return new Machine("js", (await import("#kernels/js")).instantiate());
    } catch (cause) {
      throw unavailable(
        "WebAssembly cannot be compiled here, and the JavaScript engine failed to load; import huffle/js instead",
        cause,
      );
    }
  }
}
