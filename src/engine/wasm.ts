import { instantiate, instantiateSync } from "@assemblyscript/loader";
import { describe, HuffleError, invalidArgument } from "../errors.js";
import type { Kernels } from "./kernels.js";
import { Machine } from "./machine.js";

type Source = WebAssembly.Module | Uint8Array<ArrayBuffer>;

/** The instance's own exports are used, not the loader's wrappers, which add to every call. */
function machineOf({ instance }: { instance: WebAssembly.Instance }): Machine {
  return new Machine("wasm", instance.exports as unknown as Kernels);
}

export function startWasmNow(source: Source): Machine {
  return machineOf(instantiateSync(source));
}

/** Some browsers compile only small modules synchronously on the main thread. */
export async function startWasm(source: Source): Promise<Machine> {
  return machineOf(await instantiate(source));
}

/** Starts a module that the caller compiled. */
export async function startGiven(module: object): Promise<Machine> {
  if (Object.prototype.toString.call(module) !== "[object WebAssembly.Module]") {
    throw invalidArgument(`module must be a WebAssembly.Module, not ${describe(module)}`);
  }
  try {
    return await startWasm(module);
  } catch (cause) {
    throw unavailable(
      "the module does not start; compile it from this release's huffle.wasm",
      cause,
    );
  }
}

export function unavailable(message: string, cause?: unknown): HuffleError {
  return new HuffleError("engine-unavailable", message, { cause });
}
