// `huffle/seek`: reads ranges of a packed file without fetching or decoding the rest.

import {
  type ArrayType,
  type As,
  asArray,
  checkArrayType,
  checkWholeElements,
} from "../array-type.js";
import type { Bytes } from "../bytes.js";
import { checkCount, checkNames } from "../checks.js";
import { DEFAULT_MAX_OUTPUT } from "../contract/constants.js";
import { ownDictionary } from "../copies.js";
import { dictionaryOf } from "../engine/dictionary.js";
import { init } from "../engine/index.js";
import {
  checkOutputSize,
  DECOMPRESS_OPTIONS,
  type DecompressOptions,
  outputLimit,
  trailingOf,
} from "../options.js";
import { checkSignal } from "../signal.js";
import type { HttpOptions } from "./client.js";
import { indexedSegments } from "./indexes.js";
import { pastTheEnd, RangeReader } from "./ranges.js";
import { type Source, storeOf } from "./sources.js";
import { walkedSegments } from "./walk.js";
import { Window } from "./window.js";

export type { RandomAccess, Source } from "./sources.js";

/** Options for {@link open}. `maxOutputSize` limits each read. */
export interface OpenOptions extends DecompressOptions, HttpOptions {
  /** Cancels the opening. Each read takes a signal of its own. */
  signal?: AbortSignal | undefined;
}

/** Options for one read. */
export interface ReadOptions {
  /** Cancels this read, and no other. */
  signal?: AbortSignal | undefined;
}

/** A file that {@link open} has found its way through. There is nothing to close. */
export interface PackedFile {
  /** How many bytes it holds, unpacked. */
  readonly size: number;
  /**
   * The unpacked bytes from `start` up to, but not including, `end`, or up to the file's end if that
   * comes first. The result is a `Uint8Array`, or the typed array that `as` names. Reads may overlap in time.
   */
  read(start?: number, end?: number, options?: ReadOptions & { as?: undefined }): Promise<Bytes>;
  read<T extends ArrayBufferView>(
    start: number,
    end: number,
    options: ReadOptions & { as: ArrayType<T> },
  ): Promise<T>;
}

function fileOf(reader: RangeReader, limit: number): PackedFile {
  const { size } = reader;
  async function read(
    start = 0,
    end = Infinity,
    options: ReadOptions & { as?: As } = {},
  ): Promise<ArrayBufferView> {
    checkNames(options, ["as", "signal"], "read");
    const { as: Type, signal } = options;
    checkArrayType(Type);
    checkCount("end", end, checkCount("start", start, 0));
    if (start > size) throw pastTheEnd(start, size);
    end = Math.min(end, size);
    checkOutputSize(end - start, limit);
    checkWholeElements(end - start, Type);
    checkSignal(signal);
    return asArray(await reader.read(start, end, signal), Type);
  }
  return { size, read } as PackedFile;
}

/**
 * Opens one frame, or several concatenated, for reading ranges. The source is bytes, a `Blob`, a URL or
 * `{ size, read }`. Frames that were written with `index: true` open at once; in others, the header
 * of every block is read first.
 *
 * @example
 * ```js
 * import { compress } from "huffle";
 * import { open } from "huffle/seek";
 *
 * const heights = Float32Array.from({ length: 1e6 }, (_, i) => i / 4);
 * const file = await open(compress(heights, { index: true }));
 * const part = await file.read(4 * 500000, 4 * 500002, { as: Float32Array });
 * console.log(file.size, part.join()); // 4000000 125000,125000.25
 * ```
 */
export async function open(source: Source, options: OpenOptions = {}): Promise<PackedFile> {
  const limit =
    outputLimit(options, "open", [...DECOMPRESS_OPTIONS, "headers", "fetch", "signal"]) ??
    DEFAULT_MAX_OUTPUT;
  const { signal, headers, fetch } = options;
  const trailing = trailingOf(options);
  const dictionary = ownDictionary(options);
  checkSignal(signal);
  await init();
  // A bad dictionary is refused before anything is fetched.
  dictionaryOf(dictionary);

  const store = await storeOf(source, { headers, fetch }, signal);
  const window = new Window(store, signal);
  const segments = await walkedSegments(window, await indexedSegments(window), trailing);
  return fileOf(new RangeReader(store, segments, { dictionary }), limit);
}
