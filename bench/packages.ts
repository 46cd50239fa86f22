// The built package, on each engine, and the names of its methods.

import { METHODS as DESCRIPTORS } from "../src/methods/index.js";
import type { Huffle } from "./ours.js";

export * as wasm from "../build/dist/index.js";

export const js = (await import(new URL("../build/dist/js.js", import.meta.url).href)) as Huffle;

export const METHODS = DESCRIPTORS.map(({ name }) => name);
