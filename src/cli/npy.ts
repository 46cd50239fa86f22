// What the header of a NumPy `.npy` file says of its array. It is only a hint to the encoder, so a
// header that is not understood is no error.

import { MAX_CHANNELS, MAX_DIMENSIONS } from "../contract/constants.js";
import { type Element, widthOf } from "../elements.js";

export interface ArrayDescription {
  readonly element: Element;
  /** In C order. A complex number is a last dimension of 2. */
  readonly shape: readonly number[];
  /** For records of unlike fields, which count as bytes: how many each has. */
  readonly channels?: number;
}

const MAGIC = "\x93NUMPY";

/** The magic, the version and, at its widest, the length of the text. */
export const NPY_PREFIX = 12;

/** NumPy's own default limit. The header of a plain array is a few hundred bytes at most. */
const MAX_TEXT = 10_000;

const ELEMENT_OF = new Map<string, Element>([
  ["b1", "u8"],
  ["u1", "u8"],
  ["i1", "i8"],
  ["u2", "u16"],
  ["i2", "i16"],
  ["u4", "u32"],
  ["i4", "i32"],
  ["u8", "u64"],
  ["i8", "i64"],
  ["f2", "f16"],
  ["f4", "f32"],
  ["f8", "f64"],
  ["c8", "f32"],
  ["c16", "f64"],
  ["M8", "i64"],
  ["m8", "i64"],
]);

/** A key and its value, which is a string, a truth value, a flat tuple or a flat list of fields. */
const ENTRY =
  /^(['"])(\w+)\1\s*:\s*('[^']*'|"[^"]*"|True|False|\([^()]*\)|\[(?:[^[\]]|\[\w+\])*\])\s*(?:,\s*|$)/;

/** A byte order, a kind and size, and for times perhaps a unit. */
const DESCR = /^['"]([<>|])([a-zM]\d+)(?:\[\w+\])?['"]$/;

/** A field of a record: its name, its type and perhaps its own dimensions. */
const FIELD = /^\((?:'[^']*'|"[^"]*"),\s*('[^']*')(?:,\s*(\([^()]*\)))?\)(?:,\s*|$)/;

const latin1 = (bytes: Uint8Array): string => String.fromCharCode(...bytes);

/** Where the header's text lies, if `bytes` begin like a file of versions 1 to 3. */
function locateText(bytes: Uint8Array): { start: number; end: number } | undefined {
  if (bytes.length < NPY_PREFIX || latin1(bytes.subarray(0, MAGIC.length)) !== MAGIC) return;
  const view = new DataView(bytes.buffer, bytes.byteOffset, NPY_PREFIX);
  const [major, minor] = [view.getUint8(6), view.getUint8(7)];
  if (major < 1 || major > 3 || minor !== 0) return;
  const [start, length] =
    major === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  return length <= MAX_TEXT ? { start, end: start + length } : undefined;
}

/** The entries of a Python dictionary, with each value as it is written. */
function entriesOf(text: string): Map<string, string> | undefined {
  if (!text.startsWith("{") || !text.endsWith("}")) return;
  const entries = new Map<string, string>();
  for (let rest = text.slice(1, -1).trim(); rest;) {
    const match = ENTRY.exec(rest);
    if (!match) return;
    entries.set(match[2]!, match[3]!);
    rest = rest.slice(match[0].length);
  }
  return entries;
}

function dimensionsOf(tuple: string): number[] | undefined {
  if (!tuple.startsWith("(")) return;
  const words = tuple
    .slice(1, -1)
    .split(",")
    .map((word) => word.trim());
  if (words[words.length - 1] === "") words.pop();
  // Python 2 wrote an L after a long integer.
  if (!words.every((word) => /^\d{1,15}L?$/.test(word))) return;
  return words.map((word) => parseInt(word, 10));
}

/** The bytes of a record with this list of fields. */
function recordSize(list: string): number | undefined {
  let size = 0;
  for (let rest = list.slice(1, -1); rest;) {
    const [field = "", descr = "", tuple = "()"] = FIELD.exec(rest) ?? [];
    const [, kind, bytes] = /^'[<>|]([a-zA-Z])(\d{1,5})/.exec(descr) ?? [];
    const dimensions = dimensionsOf(tuple);
    if (!bytes || !dimensions) return;
    size += dimensions.reduce((a, b) => a * b, Number(bytes) * (kind === "U" ? 4 : 1));
    rest = rest.slice(field.length);
  }
  return size > 0 && size <= MAX_CHANNELS ? size : undefined;
}

/** How many bytes `describeNpy` needs, given the first NPY_PREFIX. It is 0 for any other file. */
export function npyHeaderSize(prefix: Uint8Array): number {
  return locateText(prefix)?.end ?? 0;
}

/** The array in a file that starts with `bytes`, if it is one of little-endian numbers or of records. */
export function describeNpy(bytes: Uint8Array): ArrayDescription | undefined {
  const text = locateText(bytes);
  if (!text || text.end > bytes.length) return;
  const entries = entriesOf(latin1(bytes.subarray(text.start, text.end)).trim());
  const descr = entries?.get("descr") ?? "";
  const channels = descr.startsWith("[") ? recordSize(descr) : undefined;
  if (channels) return { element: "u8", shape: [], channels };
  const [, byteOrder, type = ""] = DESCR.exec(descr) ?? [];
  const element = ELEMENT_OF.get(type);
  const isFortran = entries?.get("fortran_order");
  const shape = dimensionsOf(entries?.get("shape") ?? "");
  if (!element || !shape || (isFortran !== "True" && isFortran !== "False")) return;

  // Elements are counted from the start of the file, so the header must be a whole number of them.
  const width = widthOf(element);
  if ((width > 1 && byteOrder !== "<") || text.end % width !== 0) return;
  if (isFortran === "True") shape.reverse();
  if (type.startsWith("c")) shape.push(2);
  return shape.length <= MAX_DIMENSIONS ? { element, shape } : undefined;
}
