// Edge runtimes have no threads, and a CommonJS bundle for browsers cannot name a worker's script.

import type { Spawn } from "./platform.js";

export function cores(): number {
  return 1;
}

export const spawn: Spawn | undefined = undefined;
