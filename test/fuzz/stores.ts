// Zarr arrays of one chunk, of either version, through zarrita.

import { register } from "huffle/zarr";
import * as zarr from "zarrita";
import { widthOf } from "../../src/elements.js";
import { makeArray } from "./arrays.js";
import type { Random } from "./random.js";

register(zarr.registry);

/** Each element, its types in Zarr 2 and 3, and its array. */
const TYPES = [
  ["u8", "|u1", "uint8", Uint8Array],
  ["i16", "<i2", "int16", Int16Array],
  ["u32", "<u4", "uint32", Uint32Array],
  ["i64", "<i8", "int64", BigInt64Array],
  ["f32", "<f4", "float32", Float32Array],
  ["f64", "<f8", "float64", Float64Array],
] as const;

export interface Stored {
  bytes: Uint8Array;
  chunk: Uint8Array;
  /** The array's bytes, with this in the place of its chunk. It throws the codec's own error. */
  read(chunk: Uint8Array): Promise<Uint8Array>;
}

export async function makeStored(random: Random): Promise<Stored> {
  const [element, oldType, dtype, Values] = random.pick(TYPES);
  const shape = [1 + random.scaled(30), 1 + random.scaled(60)] as const;
  const bytes = makeArray(random, shape[0] * shape[1] * widthOf(element), element).bytes.slice();
  const configuration = { level: random.pick([1, 2, 3]) };

  const store = new Map<string, Uint8Array>();
  const isOld = random.oneIn(2);
  if (isOld) {
    const compressor = { id: "huffle", ...configuration };
    const metadata = {
      zarr_format: 2,
      shape,
      chunks: shape,
      dtype: oldType,
      order: "C",
      compressor,
    };
    store.set(
      "/.zarray",
      Buffer.from(JSON.stringify({ ...metadata, fill_value: 0, filters: null })),
    );
  } else {
    const codecs = [{ name: "huffle", configuration }];
    await zarr.create(store, { shape: [...shape], chunkShape: [...shape], dtype, codecs });
  }
  const array = await zarr.open(zarr.root(store), { kind: "array" });
  await zarr.set(array, null, {
    data: new Values(bytes.buffer),
    shape: [...shape],
    stride: [shape[1], 1],
  });

  const key = isOld ? "/0.0" : "/c/0/0";
  async function read(chunk: Uint8Array): Promise<Uint8Array> {
    store.set(key, chunk);
    try {
      const data = (await array.getChunk([0, 0])).data as ArrayBufferView;
      return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
    } catch (error) {
      throw (error as Error).name === "HuffleError" ? error : ((error as Error).cause ?? error);
    }
  }
  return { bytes, chunk: store.get(key)!, read };
}
