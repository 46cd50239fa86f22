// `huffle/zarr`: the codecs for zarrita.

import { HuffleError, init } from "#reader";
import { COMPRESSOR, compressor, SERIALIZER, serializer } from "./codecs.js";
import type { Chunk, CodecClass, Registry } from "./types.js";

export type { Registry };

/** From any realm. zarrita's module has a `get` and a `set` too, and is easily passed by mistake. */
const isMap = (value: unknown): boolean => Object.prototype.toString.call(value) === "[object Map]";

/**
 * Lets zarrita read and write arrays of Zarr 2 and 3 whose codec is `huffle`. Reading uses only
 * the module of `huffle/decode`. The rest is loaded when the first chunk is written.
 *
 * @example
 * ```js
 * import { register } from "huffle/zarr";
 * import * as zarr from "zarrita";
 *
 * register(zarr.registry);
 * ```
 */
export function register(registry: Registry): void {
  const loadPlain = isMap(registry) && registry.get("bytes");
  if (!loadPlain) throw new HuffleError("invalid-argument", "register takes zarrita's registry");
  const add = (name: string, load: () => unknown): void => {
    registry.set(name, () => init().then(load) as Promise<never>);
  };
  add(SERIALIZER, async () => serializer((await loadPlain()) as CodecClass<Chunk>));
  add(COMPRESSOR, () => compressor);
}
