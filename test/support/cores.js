// The core itself, for states that no public call stops at.

import { readFileSync } from "node:fs";
import { instantiate } from "../../build/dist/kernels.js";

const binary = readFileSync(new URL("../../build/dist/huffle.wasm", import.meta.url));

/** A private instance of each engine's core, for `describe.each`. */
export const CORES = [
  ["wasm", new WebAssembly.Instance(new WebAssembly.Module(binary)).exports],
  ["js", instantiate()],
];
