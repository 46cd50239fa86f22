// Threads in browsers.

import type { PoolWorker, Port } from "../link.js";

export { cores } from "./none.js";

/**
 * Up to version 7, Vite's development server moves this file to a cache and leaves the worker's script
 * behind. It finds a package's file by its name under `@id/`, and serves it as it is with this query.
 */
function throughVite(): (() => PoolWorker)[] {
  const base = /^(.*?\/)(?:@fs\/.*\/)?node_modules\/\.vite\/deps\//.exec(import.meta.url)?.[1];
  const url = `${base}@id/huffle/worker?worker_file&type=module`;
  return base ? [() => new Worker(url, { type: "module" })] : [];
}

/** The ways to start a worker, in the order in which to try them. */
export function waysToSpawn(): (() => PoolWorker)[] {
  return [
    // Bundlers find the script by this very spelling.
    () => new Worker(new URL("./huffle-worker.js", import.meta.url), { type: "module" }),
    ...throughVite(),
  ];
}

/** In a worker: the way to the caller's thread. */
export function parentPort(): Port {
  return globalThis as unknown as Port;
}
