import * as wasm from "huffle";
import * as js from "huffle/js";

/** The built package on each engine, for `describe.each`. */
export const ENGINES = [
  ["wasm", wasm],
  ["js", js],
];

export const TREE_METHODS = ["m", "mplus", "fgk", "vitter", "forward", "hybrid"];
export const METHODS = ["auto", "static", "blockwise", ...TREE_METHODS];
