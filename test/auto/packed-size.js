import * as wasm from "huffle";
import * as js from "huffle/js";
import { expectSameBytes } from "../support/expect.js";

/** Compresses on both engines, which must agree and restore the input, and returns the frame's size. */
export function packedSize(input, options) {
  const packed = wasm.compress(input, options);
  expectSameBytes(js.compress(input, options), packed);
  for (const engine of [wasm, js]) expectSameBytes(engine.decompress(packed), input);
  return packed.length;
}
