// Makes a store of each kind of source.

import { type Binary, checkStillThere, isBinary, viewOf } from "../bytes.js";
import { checkCount } from "../checks.js";
import { describe, invalidArgument } from "../errors.js";
import { type Signal, unlessAborted } from "../signal.js";
import type { HttpOptions } from "./client.js";
import { HttpStore } from "./http.js";
import { changed, notDelivered, readFully, type Store } from "./store.js";

/** Any bytes that can be read from a position, such as a file handle's or an object store's. */
export interface RandomAccess {
  readonly size: number;
  /** If it returns fewer bytes than `length`, it is asked again for the rest. */
  read(offset: number, length: number): Promise<Uint8Array>;
}

/** Where a packed file lies. A string is a URL. */
export type Source = Binary | Blob | string | URL | RandomAccess;

function inMemory(bytes: Uint8Array): Store {
  const size = bytes.length;
  return {
    size,
    isRemote: false,
    read(position, length) {
      checkStillThere(bytes, size, "source");
      return Promise.resolve(bytes.subarray(position, position + length));
    },
  };
}

function byCalls(size: number, call: (position: number, length: number) => Promise<Binary>): Store {
  async function readSome(position: number, length: number): Promise<Uint8Array> {
    let result: Binary;
    try {
      result = await call(position, length);
    } catch (cause) {
      // A Blob stands for one version of a file, and fails for good once that is gone.
      if ((Object(cause) as Partial<Error>).name === "NotReadableError")
        throw changed("its Blob can no longer be read, so make a new one");
      throw notDelivered("the source could not be read", cause);
    }
    const bytes = viewOf(result, "result of the source's read");
    if (bytes.length > length)
      throw invalidArgument(
        `the source's read returned ${bytes.length} bytes, and was asked for ${length}`,
      );
    return bytes;
  }
  return {
    size: checkCount("the source's size", size, 0, Number.MAX_SAFE_INTEGER),
    isRemote: false,
    read: (position, length, signal) =>
      readFully(position, length, (...range) => unlessAborted(readSome(...range), signal)),
  };
}

/** `instanceof` would refuse a URL or a Blob from another realm. */
function has<T extends object>(source: unknown, member: keyof T, type: string): source is T {
  return typeof (Object(source) as T)[member] === type;
}

export async function storeOf(
  source: Source,
  options: HttpOptions,
  signal: Signal,
): Promise<Store> {
  if (typeof source === "string") return HttpStore.open(source, options, signal);
  if (has<URL>(source, "href", "string")) return HttpStore.open(source.href, options, signal);
  if (isBinary(source)) return inMemory(viewOf(source, "source"));
  if (has<RandomAccess>(source, "read", "function"))
    return byCalls(source.size, (position, length) => source.read(position, length));
  if (has<Blob>(source, "slice", "function") && has<Blob>(source, "arrayBuffer", "function"))
    return byCalls(source.size, (position, length) =>
      source.slice(position, position + length).arrayBuffer(),
    );
  throw invalidArgument(
    `the source must be bytes, a Blob, a URL or { size, read }, not ${describe(source)}`,
  );
}
