import { type Binary, type Bytes, bytesOf, type Input, outputFor } from "./bytes.js";
import { elementOf } from "./elements.js";
import { FrameEncoder } from "./frame/encoder.js";
import { collect, FixedOutput, type Output } from "./frame/output.js";
import { frameBound } from "./frame/writer.js";
import { type Settings, settingsFor } from "./methods/index.js";
import { checkCount, type CompressOptions } from "./options.js";

function writeFrame(bytes: Uint8Array, settings: Settings, out: Output): void {
  const encoder = new FrameEncoder(settings);
  try {
    encoder.write(bytes, out);
    encoder.finish(out);
  } finally {
    encoder.close();
  }
}

/**
 * Compresses binary data, or a string as UTF-8, into one frame.
 *
 * @example
 * ```js
 * import { compress } from "huffle";
 *
 * const samples = Int16Array.from({ length: 48000 }, (_, i) => 8000 * Math.sin(i / 20));
 * const packed = compress(samples);
 * const adaptive = compress("BANANAS", { method: "vitter" });
 * ```
 */
export function compress(input: Input, options: CompressOptions = {}): Bytes {
  const settings = settingsFor(options, elementOf(input));
  const bytes = bytesOf(input);
  return collect((out) => {
    out.reserve(frameBound(bytes.length, settings));
    writeFrame(bytes, settings, out);
  });
}

/**
 * Compresses into the caller's buffer, and returns the number of bytes written. A buffer that
 * proves too small is `limit-exceeded`.
 *
 * @example
 * ```js
 * import { compressBound, compressInto } from "huffle";
 *
 * const input = new Float32Array(1000).fill(0.5);
 * const output = new Uint8Array(compressBound(input.byteLength));
 * const packed = output.subarray(0, compressInto(input, output));
 * ```
 */
export function compressInto(input: Input, output: Binary, options: CompressOptions = {}): number {
  const settings = settingsFor(options, elementOf(input));
  const bytes = bytesOf(input);
  const out = new FixedOutput(outputFor(bytes, output), 0);
  writeFrame(bytes, settings, out);
  return out.at;
}

/**
 * A size that compressing `byteLength` bytes with these options never exceeds.
 *
 * @example
 * ```js
 * import { compressBound } from "huffle";
 *
 * const output = new Uint8Array(compressBound(65536, { method: "static" }));
 * ```
 */
export function compressBound(byteLength: number, options: CompressOptions = {}): number {
  return frameBound(checkCount("byteLength", byteLength, 0, 2 ** 48), settingsFor(options));
}
