// The option `as`, which asks for a result as a typed array.

import type { Bytes } from "./bytes.js";
import { DEFAULT_MAX_OUTPUT } from "./contract/constants.js";
import { describe, invalidArgument } from "./errors.js";
import { DECOMPRESS_OPTIONS, type DecompressOptions, outputLimit } from "./options.js";

/** The constructor of a typed array, such as `Int16Array`. */
export interface ArrayType<T extends ArrayBufferView> {
  new (buffer: ArrayBuffer): T;
  readonly BYTES_PER_ELEMENT: number;
}

export type As = ArrayType<ArrayBufferView> | undefined;

export function checkArrayType(Type: As): void {
  if (Type !== undefined && (typeof Type !== "function" || !Type.BYTES_PER_ELEMENT)) {
    throw invalidArgument(
      `as must be a typed array's constructor, such as Int16Array, not ${describe(Type)}`,
    );
  }
}

const WITH_AS = /* @__PURE__ */ ["as"].concat(DECOMPRESS_OPTIONS);

/** Checks the options of `decompress`, in one call or in a pool, and returns the most that it may give. */
export function decompressLimit(options: DecompressOptions & { as?: As }): number {
  const limit = outputLimit(options, "decompress", WITH_AS);
  checkArrayType(options.as);
  return limit ?? DEFAULT_MAX_OUTPUT;
}

export function checkWholeElements(size: number, Type: As): void {
  if (Type && size % Type.BYTES_PER_ELEMENT) {
    throw invalidArgument(
      `${size} bytes are not a whole number of ${Type.BYTES_PER_ELEMENT}-byte elements; leave out as`,
    );
  }
}

export function asArray(bytes: Bytes, Type: As): ArrayBufferView {
  return Type ? new Type(bytes.buffer) : bytes;
}
