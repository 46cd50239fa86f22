// Threads in Node, Deno and Bun. The modules are loaded on first use, to keep start-up short.

import type { JoinParent, Spawn } from "./platform.js";

export function cores(): number {
  // Deno asks for a permission before it lets node:os tell.
  const { navigator } = globalThis as Partial<typeof globalThis>;
  return (
    navigator?.hardwareConcurrency ?? process.getBuiltinModule("node:os").availableParallelism()
  );
}

export const spawn: Spawn | undefined = (receive, fail) => {
  const { Worker } = process.getBuiltinModule("node:worker_threads");
  // The program's flags are not for this script, and `--input-type` would keep it from loading.
  const worker = new Worker(new URL("./huffle-worker.cjs", import.meta.url), { execArgv: [] });
  worker.on("message", receive).on("messageerror", fail).on("error", fail);
  worker.on("exit", (code) => {
    fail(`it exited with code ${code}`);
  });
  return {
    post(request, buffers) {
      worker.postMessage(request, buffers);
    },
    setBusy(isBusy) {
      if (isBusy) worker.ref();
      else worker.unref();
    },
    stop() {
      // The caller waits for this, so the process must.
      worker.ref();
      return worker.terminate();
    },
  };
};

export const joinParent: JoinParent = (receive) => {
  const port = process.getBuiltinModule("node:worker_threads").parentPort!;
  port.on("message", receive);
  return (message, buffers) => {
    port.postMessage(message, buffers);
  };
};
