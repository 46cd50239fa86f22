// The built package, on each engine.

import type { Huffle } from "./ours.js";

export * as wasm from "../build/dist/index.js";

export const js = (await import(new URL("../build/dist/js.js", import.meta.url).href)) as Huffle;

export const METHODS = [
  "auto",
  "static",
  "blockwise",
  "m",
  "mplus",
  "fgk",
  "vitter",
  "forward",
  "hybrid",
] as const;
