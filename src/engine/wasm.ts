import { instantiate, instantiateSync } from "@assemblyscript/loader";
import { describe, HuffleError, invalidArgument } from "../errors.js";
import type { Core } from "./core.js";
import { Machine } from "./machine.js";

type Source = WebAssembly.Module | Uint8Array<ArrayBuffer>;

interface Loaded {
  module: WebAssembly.Module;
  instance: WebAssembly.Instance;
}

/** The instance's own exports are used, not the loader's wrappers, which add to every call. */
function coreOf({ instance }: Loaded): Core {
  return instance.exports as unknown as Core;
}

function machineOf(loaded: Loaded): Machine {
  const { module } = loaded;
  return new Machine("wasm", () => coreOf(instantiateSync(module)), coreOf(loaded));
}

export function startWasmNow(source: Source): Machine {
  return machineOf(instantiateSync(source));
}

/** Some browsers compile only small modules synchronously on the main thread. */
export async function startWasm(source: Source): Promise<Machine> {
  return machineOf(await instantiate(source));
}

/** `instanceof` would refuse a module from another realm. */
export function isModule(value: unknown): boolean {
  return Object.prototype.toString.call(value) === "[object WebAssembly.Module]";
}

/** Starts a module that the caller compiled. */
export async function startGiven(module: object): Promise<Machine> {
  if (!isModule(module)) {
    throw invalidArgument(`module must be a WebAssembly.Module, not ${describe(module)}`);
  }
  try {
    return await startWasm(module);
  } catch (cause) {
    throw cannotStart(cause, "the module must be compiled from this release's huffle.wasm");
  }
}

export function unavailable(message: string, cause?: unknown): HuffleError {
  return new HuffleError("engine-unavailable", message, { cause });
}

/** Only the runtime knows whether a policy, a lack of SIMD or a lack of memory is why, so quote it. */
export function cannotStart(cause: unknown, remedy: string): HuffleError {
  return unavailable(`WebAssembly with SIMD does not start (${String(cause)}); ${remedy}`, cause);
}
