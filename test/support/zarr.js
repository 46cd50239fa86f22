// Zarr stores in memory, and their values as zarrita gives them.

import { readdirSync, readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { register } from "huffle/zarr";
import * as zarr from "zarrita";

register(zarr.registry);

export const FROZEN_STORES = fileURLToPath(new URL("../frozen/zarr", import.meta.url));

/** The SHA-256 of each frozen store's values, little-endian and in C order. */
export const FROZEN_VALUES = JSON.parse(readFileSync(join(FROZEN_STORES, "manifest.json"), "utf8"));

/** zarrita reads shards by ranges. */
class Store extends Map {
  getRange(key, { offset, length, suffixLength }) {
    const bytes = this.get(key);
    return suffixLength ? bytes?.slice(-suffixLength) : bytes?.slice(offset, offset + length);
  }
}

export function storeOf(folder) {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  const keyOf = (path) => `/${relative(folder, path).replaceAll(sep, "/")}`;
  return new Store(paths.map((path) => [keyOf(path), new Uint8Array(readFileSync(path))]));
}

export const openArray = (store) => zarr.open(zarr.root(store), { kind: "array" });

/** zarrita's `get` gives no array for no dimensions, and refuses one that is empty. */
export async function wholeOf(array) {
  if (array.shape.length === 0) return array.getChunk([]);
  if (array.shape.includes(0)) return { data: new Uint8Array(), shape: array.shape, stride: [] };
  return zarr.get(array);
}

/** The array's bytes in C order. */
export async function bitsOf(array) {
  const { data, shape, stride } = await wholeOf(array);
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  const width = data.BYTES_PER_ELEMENT;
  let places = [0];
  shape.forEach((length, i) => {
    places = places.flatMap((at) => Array.from({ length }, (_, step) => at + step * stride[i]));
  });
  return Buffer.concat(places.map((at) => bytes.subarray(at * width, (at + 1) * width)));
}
