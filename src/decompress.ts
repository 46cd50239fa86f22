import {
  type ArrayType,
  type As,
  asArray,
  checkWholeElements,
  decompressLimit,
} from "./array-type.js";
import { type Binary, type Bytes, outputFor, viewOf } from "./bytes.js";
import { closing } from "./engine/handle.js";
import { ExactOutput, outputTooSmall } from "./engine/output.js";
import { BlockDecoder } from "./frame/decoder.js";
import { type Visitor, walkFrames } from "./frame/walker.js";
import {
  checkOutputSize,
  type DecompressOptions,
  outputLimit,
  type Trailing,
  trailingOf,
} from "./options.js";

/** Checks the structure of all the frames, before anything is allocated, and adds up their sizes. */
function unpackedSize(input: Uint8Array, limit: number, trailing: Trailing): number {
  let size = 0;
  const add: Visitor = (item) => {
    checkOutputSize((size += item.size), limit);
  };
  walkFrames(input, add, trailing);
  return size;
}

/** Follows `unpackedSize`, which has had its say about trailing bytes. */
function decodeFrames(input: Uint8Array, out: ExactOutput, options: DecompressOptions): Bytes {
  closing(new BlockDecoder(options, true), (decoder) => {
    const decode: Visitor = (item, start) => {
      if (item.isAtBlock) out.append(decoder.decode(item, input, start));
    };
    walkFrames(input, decode, "ignore");
  });
  return out.finish();
}

/**
 * Restores one frame, or several concatenated. The result is a `Uint8Array`, or the typed array
 * that `as` names.
 *
 * @example
 * ```js
 * import { compress, decompress } from "huffle";
 *
 * const samples = decompress(compress(Int16Array.of(1, 2, 3)), { as: Int16Array });
 * const text = new TextDecoder().decode(decompress(compress("BANANAS")));
 * ```
 */
export function decompress(input: Binary, options?: DecompressOptions & { as?: undefined }): Bytes;
export function decompress<T extends ArrayBufferView>(
  input: Binary,
  options: DecompressOptions & { as: ArrayType<T> },
): T;
export function decompress(
  input: Binary,
  options: DecompressOptions & { as?: As } = {},
): ArrayBufferView {
  const limit = decompressLimit(options);
  const { as: Type } = options;
  const bytes = viewOf(input);
  const size = unpackedSize(bytes, limit, trailingOf(options));
  checkWholeElements(size, Type);
  return asArray(decodeFrames(bytes, new ExactOutput(size), options), Type);
}

/**
 * Restores into the caller's buffer, and returns the number of bytes written. A buffer that is too
 * small is `limit-exceeded`, before anything is written; it takes the place of the default limit.
 *
 * @example
 * ```js
 * import { compress, decompressInto } from "huffle";
 *
 * const samples = new Int16Array(3);
 * decompressInto(compress(Int16Array.of(1, 2, 3)), samples);
 * ```
 */
export function decompressInto(
  input: Binary,
  output: Binary,
  options: DecompressOptions = {},
): number {
  const limit = outputLimit(options, "decompressInto") ?? Infinity;
  const bytes = viewOf(input);
  const target = outputFor(bytes, output);
  const size = unpackedSize(bytes, limit, trailingOf(options));
  if (size > target.length) throw outputTooSmall(target.length, `the data takes ${size}`);
  decodeFrames(bytes, new ExactOutput(size, target as Bytes), options);
  return size;
}
