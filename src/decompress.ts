import { IS_BASIC } from "#methods";
import {
  type ArrayType,
  type As,
  asArray,
  checkWholeElements,
  decompressLimit,
} from "./array-type.js";
import { type Binary, type Bytes, outputFor, viewOf } from "./bytes.js";
import { SHORT_INPUT } from "./contract/constants.js";
import { copyOfRange } from "./engine/allocate.js";
import { closing } from "./engine/handle.js";
import { machine } from "./engine/index.js";
import { ExactOutput, outputTooSmall } from "./engine/output.js";
import { BlockDecoder } from "./frame/decoder.js";
import { type Visitor, walkFrames } from "./frame/walker.js";
import {
  DECOMPRESS_OPTIONS,
  checkOutputSize,
  type DecompressOptions,
  outputLimit,
  type Trailing,
  trailingOf,
} from "./options.js";

/**
 * Decodes a short input in one call of the core, and returns the size of what then lies at its `shortOutput`.
 * Undefined if the output is long, or anything is amiss: the long way then finds which fault comes first.
 */
function decodeShort(
  input: Uint8Array,
  limit: number,
  options: DecompressOptions,
): number | undefined {
  if (input.length > SHORT_INPUT || options.dictionary !== undefined) return undefined;
  const ignoresTrailer = trailingOf(options) === "ignore";
  const { core, bytes, shortInput } = machine();
  bytes.set(input, shortInput);
  const size = core.decodeShort(input.length, limit, ignoresTrailer, IS_BASIC);
  return size < 0 ? undefined : size;
}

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
  const shortSize = decodeShort(bytes, limit, options);
  const size = shortSize ?? unpackedSize(bytes, limit, trailingOf(options));
  checkWholeElements(size, Type);
  const output =
    shortSize === undefined
      ? decodeFrames(bytes, new ExactOutput(size), options)
      : copyOfRange(machine().bytes, machine().core.shortOutput(), size);
  return asArray(output, Type);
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
  const limit = outputLimit(options, "decompressInto", DECOMPRESS_OPTIONS) ?? Infinity;
  const bytes = viewOf(input);
  const target = outputFor(bytes, output);
  const shortSize = decodeShort(bytes, limit, options);
  const size = shortSize ?? unpackedSize(bytes, limit, trailingOf(options));
  if (size > target.length) throw outputTooSmall(target.length, `the data takes ${size}`);
  if (shortSize === undefined) {
    decodeFrames(bytes, new ExactOutput(size, target as Bytes), options);
  } else {
    const at = machine().core.shortOutput();
    target.set(machine().bytes.subarray(at, at + size));
  }
  return size;
}
