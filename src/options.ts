import type { Binary } from "./bytes.js";
import { checkChoice, checkCount, checkNames } from "./checks.js";
import { OUTPUT_ABOVE_LIMIT } from "./contract/reasons.js";
import type { Element } from "./elements.js";
import { errorFor } from "./failure.js";

/** The ways to compress. `auto` suits nearly everyone, and `context` short messages; the others are each one algorithm. */
export type MethodName =
  | "auto"
  | "static"
  | "blockwise"
  | "m"
  | "mplus"
  | "fgk"
  | "vitter"
  | "forward"
  | "hybrid"
  | "context";

/** Options for compression. One that does not apply to the method is refused. */
export interface CompressOptions {
  /** The default is `"auto"` or, with a dictionary, `"context"`. */
  method?: MethodName | undefined;
  /**
   * What the input is an array of; by default, taken from a typed array. `auto` picks its filters
   * by it, and the tree methods code symbols of its width. `static` and `blockwise` code bytes.
   */
  element?: Element | undefined;
  /** `auto`: how many series are interleaved, such as 2 for stereo or 3 for xyz. The default is 1. */
  channels?: number | undefined;
  /**
   * `auto`: the array's dimensions in C order, in place of `channels`. A last one of up to 16 is
   * channels. The first is not checked against the input, and decoding needs none of them.
   */
  shape?: readonly number[] | undefined;
  /** `auto`: 1, the default, is the fastest, and 3 gives the smallest output. */
  level?: 1 | 2 | 3 | undefined;
  /** `mplus`: how many recent symbols the model counts, or `"auto"` to find that by trial. */
  window?: number | "auto" | undefined;
  /** `blockwise`: symbols between rebuilds of the code. */
  interval?: number | undefined;
  /** `blockwise`: whether to halve the counts at each rebuild. The default is true. */
  rescale?: boolean | undefined;
  /**
   * All methods but `static`: the most input bytes between resets of the model, which bounds how
   * far damage can spread, except among short flushed blocks without checksums.
   * `Infinity` resets as seldom as the method allows.
   */
  restart?: number | undefined;
  /** `context`: what `trainDictionary` returned. Decoding needs the same. */
  dictionary?: Binary | undefined;
  /** The latest version of the format to use. With 1, every release can read the output, and with 2, release 1.1 can. */
  format?: 1 | 2 | 3 | undefined;
  /** Whether each block carries a checksum. The default is true. */
  checksum?: boolean | undefined;
  /** Whether the frame ends with an index, by which `huffle/seek` finds a range. The default is false. */
  index?: boolean | undefined;
}

/** Options for decompression. */
export interface DecompressOptions {
  /**
   * The most bytes to produce; more is `limit-exceeded`. The default is 1 GiB for one call, and no
   * limit on the total of a stream.
   */
  maxOutputSize?: number | undefined;
  /** The dictionary that the data was compressed with, if it was. */
  dictionary?: Binary | undefined;
  /**
   * What to do about bytes after the last frame that do not begin another, such as a tape's padding.
   * The default is `"error"`. It does not apply to `salvage`, which reports them as damage.
   */
  trailing?: "error" | "ignore" | undefined;
}

/** Every option of any call. As keys of a record, they do not compile if one is missing. */
const ALL_OPTIONS = {
  method: 0,
  element: 0,
  checksum: 0,
  format: 0,
  index: 0,
  channels: 0,
  shape: 0,
  level: 0,
  window: 0,
  interval: 0,
  rescale: 0,
  restart: 0,
  dictionary: 0,
  maxOutputSize: 0,
  trailing: 0,
  flush: 0,
  as: 0,
  signal: 0,
  onProgress: 0,
} satisfies Record<
  keyof CompressOptions | keyof DecompressOptions | "flush" | "as" | "signal" | "onProgress",
  0
>;

/** A copy, with `changes`, that a caller's later changes do not reach. Inherited options count, as in one call. */
export function copyOptions<T extends object>(options: T, changes: object = {}): T {
  const given = options as Record<string, unknown>;
  const valueOf = (name: string): unknown => {
    const value = given[name];
    return Array.isArray(value) ? value.slice() : value;
  };
  const copy: Record<string, unknown> = {};
  for (const name in given) copy[name] = valueOf(name);
  // That loop misses the getters of a class. `checkNames` misses them too, and must in the copy.
  for (const name in ALL_OPTIONS) {
    if (name in given && !(name in copy))
      Object.defineProperty(copy, name, { value: valueOf(name), writable: true });
  }
  return Object.assign(copy, changes) as T;
}

/** The options of every call that decodes strictly. */
export const DECOMPRESS_OPTIONS = ["maxOutputSize", "trailing", "dictionary"];

/** Checks the options of a call that decodes, and returns its `maxOutputSize` if it has one. */
export function outputLimit(
  options: DecompressOptions,
  user: string,
  allowed: readonly string[],
): number | undefined {
  checkNames(options, allowed, user);
  const { maxOutputSize } = options;
  return maxOutputSize === undefined ? undefined : checkCount("maxOutputSize", maxOutputSize, 0);
}

export type Trailing = "error" | "ignore";

export function trailingOf({ trailing = "error" }: DecompressOptions): Trailing {
  return checkChoice("trailing", trailing, ["error", "ignore"]);
}

export function checkOutputSize(size: number, limit: number): void {
  if (size > limit) throw errorFor(OUTPUT_ABOVE_LIMIT, [limit]);
}
