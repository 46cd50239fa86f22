// Edge runtimes have no threads, and a CommonJS bundle for browsers cannot name a worker's script.

import type { PoolWorker } from "../link.js";

export function cores(): number {
  return (globalThis as Partial<typeof globalThis>).navigator?.hardwareConcurrency ?? 1;
}

export function waysToSpawn(): (() => PoolWorker)[] {
  return [];
}
