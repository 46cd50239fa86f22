import { type Binary, type Bytes, bytesOf, type Input, outputFor } from "./bytes.js";
import { checkCount } from "./checks.js";
import { copyOfRange } from "./engine/allocate.js";
import { machine } from "./engine/index.js";
import { collect, FixedOutput } from "./engine/output.js";
import { withEncoder } from "./frame/encoder.js";
import type { CompressOptions } from "./options.js";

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
  const bytes = bytesOf(input);
  return withEncoder(input, options, (encoder) => {
    const size = encoder.writeShort(bytes);
    if (size) return copyOfRange(machine().bytes, machine().core.shortOutput(), size);
    const bound = encoder.bound(bytes.length);
    return collect((out) => {
      out.reserve(bound);
      encoder.write(bytes, out);
      encoder.finish(out);
    });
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
  const bytes = bytesOf(input);
  const out = new FixedOutput(outputFor(bytes, output));
  withEncoder(input, options, (encoder) => {
    const size = encoder.writeShort(bytes);
    if (size) {
      out.appendRange(machine().bytes, machine().core.shortOutput(), size);
    } else {
      encoder.write(bytes, out);
      encoder.finish(out);
    }
  });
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
  checkCount("byteLength", byteLength, 0, 2 ** 48);
  return withEncoder(undefined, options, (encoder) => encoder.bound(byteLength));
}
