import { start, startNow } from "#platform";
import { checkNames } from "../checks.js";
import { OK } from "../contract/reasons.js";
import { errorFor, type OptionAtFault } from "../failure.js";
import type { EngineName, Machine } from "./machine.js";
import { NOTICE } from "./notice.js";

/** Options for {@link init}. */
export interface InitOptions {
  /** A `WebAssembly.Module` compiled from `huffle/huffle.wasm`, to use instead of the embedded one. */
  module?: object | undefined;
}

let running: Machine | undefined;
/** The latest call of `init` that found no engine running. */
let starting: Promise<void> | undefined;

/** The shared instance, started on first use. */
export function machine(): Machine {
  // Vite strips even legal comments when it minifies, so the notice also travels as data.
  return (running ??= Object.assign(startNow(), { notice: NOTICE }));
}

/** False where nothing can be done before `init` has loaded the JavaScript engine. */
export function canStart(): boolean {
  try {
    return Boolean(machine());
  } catch {
    return false;
  }
}

/** Returns what a call of the core did, or throws the error that it stands for. */
export function checked(result: number, option?: OptionAtFault): number {
  if (result >= OK) return result;
  const engine = machine();
  throw errorFor(result, [engine.result(0), engine.result(1)], option);
}

/**
 * Gets an engine ready. This is optional wherever WebAssembly can be compiled. Where it cannot,
 * under a strict content security policy for one, this loads the JavaScript engine instead. Once
 * an engine is running, it does nothing.
 *
 * @example
 * ```js
 * import { compress, init } from "huffle";
 *
 * await init();
 * const packed = compress("works under any policy");
 * ```
 */
export async function init(options: InitOptions = {}): Promise<void> {
  checkNames(options, ["module"], "init");
  if (running) return;
  const { module } = options;
  const attempt = (): Promise<void> => startUnlessRunning(module);
  // Calls take turns, so that many at once compile one module, and one's failure is no other's.
  starting = starting?.then(attempt, attempt) ?? attempt();
  return starting;
}

async function startUnlessRunning(module: object | undefined): Promise<void> {
  if (running) return;
  const started = await start(module);
  // A call made while this one waited may have started an engine, and streams may be living in it.
  running ??= started;
}

/**
 * Which engine does the work: WebAssembly with SIMD, or JavaScript. Both write the same bytes.
 *
 * @example
 * ```js
 * import { engine } from "huffle";
 *
 * console.log(engine()); // wasm
 * ```
 */
export function engine(): EngineName {
  return machine().name;
}
