import type { ELEMENTS } from "./contract/names.js";

/** What the input is an array of. Elements are little-endian. */
export type Element = (typeof ELEMENTS)[number];

/** An element's size in bytes. Plain bytes have no element. */
export function widthOf(element: Element | undefined): number {
  return element ? Number(element.slice(element === "bf16" ? 2 : 1)) / 8 : 1;
}

const BY_ARRAY_TYPE: Partial<Record<string, Element>> = {
  Int8Array: "i8",
  Uint16Array: "u16",
  Int16Array: "i16",
  Uint32Array: "u32",
  Int32Array: "i32",
  BigUint64Array: "u64",
  BigInt64Array: "i64",
  Float16Array: "f16",
  Float32Array: "f32",
  Float64Array: "f64",
};

/** The element of a typed array, from any realm. A `Uint8Array` may hold anything, so it has none. */
export function elementOf(input: unknown): Element | undefined {
  return ArrayBuffer.isView(input)
    ? BY_ARRAY_TYPE[(input as Uint8Array)[Symbol.toStringTag]]
    : undefined;
}
