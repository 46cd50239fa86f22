// A host of huffle-standalone.wasm, by docs/standalone.md.

import { readFileSync } from "node:fs";
import { numberedOptions, ROLES } from "./jobs.js";

// Their order is kept for ever, and so is not taken from the code.
const ERROR_CODES = [
  "invalid-argument",
  "not-huffle",
  "unsupported-version",
  "truncated",
  "corrupt",
  "limit-exceeded",
];

export const MODULE = new WebAssembly.Module(
  readFileSync(new URL("../../build/dist/huffle-standalone.wasm", import.meta.url)),
);

export class Host {
  constructor(module = MODULE) {
    const { exports } = new WebAssembly.Instance(module);
    /** The exports, without their prefix. */
    this.raw = Object.fromEntries(
      Object.entries(exports).map(([name, value]) => [name.replace("huffle_", ""), value]),
    );
  }

  get memory() {
    return new Uint8Array(this.raw.memory.buffer);
  }

  /** Makes a call, and throws `{ code, message }` if it fails. */
  call(name, ...values) {
    const result = this.raw[name](...values);
    if (!(result < 0)) return result;
    const at = this.raw.error_message();
    const message = new TextDecoder().decode(this.memory.subarray(at, this.memory.indexOf(0, at)));
    throw { code: ERROR_CODES[-result - 1], message };
  }

  /** The same, with a copy of the bytes. */
  callOn(name, handle, bytes, size = bytes.length, ...more) {
    const at = this.call("alloc", bytes.length);
    this.memory.set(bytes, at);
    try {
      return this.call(name, handle, at, size, ...more);
    } finally {
      this.call("free", at);
    }
  }

  output() {
    return this.memory.slice(this.raw.output(), this.raw.output() + this.raw.output_size());
  }

  open(role, options = {}) {
    const { pairs, shape, dictionary } = numberedOptions(options);
    const handle = this.call("open", ROLES.indexOf(role));
    for (const [option, value] of pairs) this.call("set", handle, option, value);
    if (shape.length > 0)
      this.callOn(
        "set_shape",
        handle,
        new Uint8Array(Float64Array.from(shape).buffer),
        shape.length,
      );
    if (dictionary) this.callOn("set_dictionary", handle, dictionary);
    this.call("check", handle);
    return handle;
  }

  /** Writes all of a chunk to a stream, and returns the parts that come out. */
  write(handle, chunk) {
    const parts = [];
    for (let at = 0; at < chunk.length; parts.push(this.output()))
      at += this.callOn("write", handle, chunk.subarray(at));
    return parts;
  }

  /** Takes chunks through a stream to its end, and returns all that comes out. */
  stream(handle, chunks) {
    const parts = chunks.flatMap((chunk) => this.write(handle, chunk));
    this.call("finish", handle);
    return new Uint8Array(Buffer.concat([...parts, this.output()]));
  }

  /** Measures frames, of which it shows so many bytes at a time, by each of `sizes` in turn. */
  measure(handle, frames, sizes) {
    let [at, turn] = [0, 0];
    do {
      const window = frames.subarray(at, at + sizes[turn++ % sizes.length]);
      at += this.callOn("measure", handle, window, window.length, frames.length - at);
    } while (at < frames.length);
    return this.call("total", handle);
  }

  run({ role, options, inputs }) {
    const outcomeOf = (action) => {
      try {
        action();
        return this.output();
      } catch (error) {
        if (error instanceof Error) throw error;
        return error;
      }
    };
    let handle;
    const opening = outcomeOf(() => (handle = this.open(role, options)));
    if (!handle) return [opening];
    const name = role === "encoder" || role === "sender" ? "compress" : "decompress";
    const train = () => {
      for (const sample of inputs) this.callOn("write", handle, sample);
      this.call("finish", handle);
    };
    const outcomes =
      role === "trainer"
        ? [outcomeOf(train)]
        : inputs.map((input) => outcomeOf(() => this.callOn(name, handle, input)));
    this.call("close", handle);
    return outcomes;
  }
}
