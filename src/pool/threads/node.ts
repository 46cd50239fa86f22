// Threads in Node, Deno and Bun. The modules are loaded on first use, to keep start-up short.

import type { PoolWorker, Port } from "../link.js";
import { claimAddressSpace } from "./address-space.js";

export function cores(): number {
  // Deno asks for a permission before it lets node:os tell.
  const { navigator } = globalThis as Partial<typeof globalThis>;
  return (
    navigator?.hardwareConcurrency ?? process.getBuiltinModule("node:os").availableParallelism()
  );
}

/** A bundler that turns this module into CommonJS leaves `import.meta` empty. */
function script(): URL | string {
  const { url } = import.meta as Partial<ImportMeta>;
  return url ? new URL("./huffle-worker.cjs", import.meta.url) : `${__dirname}/huffle-worker.cjs`;
}

function spawn(): PoolWorker {
  const { Worker } = process.getBuiltinModule("node:worker_threads");
  const release = claimAddressSpace();
  try {
    // The program's flags are not for this script, and `--input-type` would keep it from loading.
    return new Worker(script(), { execArgv: [] }).once("message", release).once("exit", release);
  } catch (error) {
    release();
    throw error;
  }
}

export function waysToSpawn(): (() => PoolWorker)[] {
  return [spawn];
}

/** In a web worker of Deno's, the global object is the port. */
export function parentPort(): Port {
  const { parentPort: port } = process.getBuiltinModule("node:worker_threads");
  return (port ?? globalThis) as unknown as Port;
}
