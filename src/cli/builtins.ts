// Two of Node's modules, loaded so as to keep start-up short.

import type * as Fs from "node:fs";
import { createRequire } from "node:module";
import type * as Tty from "node:tty";

const load = createRequire(import.meta.url);

/** An `import` would run the module's getters, and so load all of Node's streams. */
export const fs = load("node:fs") as typeof Fs;

/** This brings node:net with it, which a run without a terminal has no use for. */
export function tty(): typeof Tty {
  return load("node:tty") as typeof Tty;
}
