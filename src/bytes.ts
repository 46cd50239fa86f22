import { describe, HuffleError, invalidArgument } from "./errors.js";
import { encodeUtf8 } from "./utf8.js";

/** Binary data: any typed array, `DataView`, `ArrayBuffer` or `SharedArrayBuffer`. */
export type Binary = ArrayBufferView | ArrayBufferLike;

/** What can be compressed: binary data, or a string, as UTF-8. */
export type Input = Binary | string;

/** A result. It belongs to the caller, and spans the whole of its own `ArrayBuffer`. */
export type Bytes = Uint8Array<ArrayBuffer>;

/** `instanceof` would refuse a buffer from another realm. */
function isBuffer(value: unknown): value is ArrayBufferLike {
  return /^\[object (Shared)?ArrayBuffer]$/.test(Object.prototype.toString.call(value));
}

export function isBinary(value: unknown): value is Binary {
  return ArrayBuffer.isView(value) || isBuffer(value);
}

export function bufferGone(role: string): HuffleError {
  return invalidArgument(`the ${role}'s buffer has been transferred or has shrunk`);
}

/** Every runtime allows a `Uint8Array` below this size. */
const ALWAYS_ALLOWED = 2 ** 31;

/** The error for a buffer that cannot be had. */
export function tooLarge(size: number): HuffleError {
  const cause =
    size < ALWAYS_ALLOWED
      ? `there is not enough memory for ${size} bytes`
      : `this runtime cannot hold ${size} bytes in one Uint8Array`;
  return new HuffleError("limit-exceeded", `${cause}; work in a stream`);
}

export function allocateZeroed(size: number): Bytes {
  try {
    return new Uint8Array(size);
  } catch {
    throw tooLarge(size);
  }
}

/** It compares from the end, where a dictionary has its digest and a frame its checks. */
export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  let at = a.length;
  while (at > 0 && a[at - 1] === b[at - 1]) at--;
  return at === 0;
}

/** For coming back to a caller's `length` bytes after other code has run. */
export function checkStillThere(bytes: Uint8Array, length: number, role = "chunk"): void {
  if (bytes.length < length) throw bufferGone(role);
}

/** A view of the same bytes. `role` names the argument in an error. */
export function viewOf(value: Binary, role = "input"): Uint8Array {
  // A view whose buffer is gone looks empty, and has to be found out below.
  if (value instanceof Uint8Array && value.constructor === Uint8Array && value.length > 0)
    return value;
  let size = 0;
  try {
    if (ArrayBuffer.isView(value)) {
      size = value.byteLength;
      // A typed array that has lost its bytes passes for an empty one, until a method is called.
      if (size === 0) (value as Partial<Uint8Array>).keys?.();
      return new Uint8Array(value.buffer, value.byteOffset, size);
    }
    if (isBuffer(value)) {
      size = value.byteLength;
      return new Uint8Array(value);
    }
  } catch {
    throw size > 0 ? tooLarge(size) : bufferGone(role);
  }
  throw invalidArgument(
    `the ${role} must be a typed array, DataView or buffer, not ${describe(value)}`,
  );
}

export function bytesOf(input: Input): Uint8Array {
  if (typeof input !== "string") return viewOf(input);
  // An encoder would put U+FFFD in its place, and the text would not come back as it went in.
  if (/[\ud800-\udfff]/u.test(input)) {
    throw invalidArgument(
      "the string has half a surrogate pair, which UTF-8 cannot hold; call toWellFormed() or pass bytes",
    );
  }
  try {
    return encodeUtf8(input);
  } catch {
    throw tooLarge(input.length);
  }
}

/**
 * Whether two views have one byte at `offset` of their buffers. Shared memory can stand behind
 * several objects, and the only way to tell is to write through one and read through the other.
 */
function meetAt(offset: number, input: Uint8Array, output: Uint8Array): boolean {
  if (input.buffer === output.buffer) return true;
  if (output.buffer instanceof ArrayBuffer) return false;
  const [from, to] = [offset - input.byteOffset, offset - output.byteOffset];
  const byte = output[to]!;
  if (input[from] !== byte) return false;
  output[to] = ~byte;
  const changed = input[from] !== byte;
  output[to] = byte;
  return changed;
}

/** The bytes of an output buffer, which must not share any with the input. */
export function outputFor(input: Uint8Array, output: Binary): Uint8Array {
  const bytes = viewOf(output, "output");
  const start = Math.max(input.byteOffset, bytes.byteOffset);
  const end = Math.min(input.byteOffset + input.length, bytes.byteOffset + bytes.length);
  if (start < end && meetAt(start, input, bytes)) {
    throw invalidArgument("the output overlaps the input; give it a buffer of its own");
  }
  return bytes;
}
