// Frames without checksums, put together field by field. Their marks are right unless a test says
// otherwise, so that a decoder gets as far as the field under test.

import { join, lg, Reader } from "../reference/bits.ts";
import { headerKey, markCheck } from "../reference/checks.ts";
import { readHeader } from "../reference/header.ts";
import { METHODS, versionOf } from "./engines.js";

export const repeat = (value, count) => new Array(count).fill(value);
export const zeros = (count) => repeat(0, count);

export function varint(value) {
  return value < 128 ? [value] : [128 + (value % 128), ...varint(Math.floor(value / 128))];
}

// Bits are strings of 0 and 1, in the order of the stream.

export function field(value, width) {
  return Array.from({ length: width }, (_, i) => (value >>> i) & 1).join("");
}

export const gamma = (x) => "0".repeat(lg(x)) + "1" + field(x, lg(x));
export const delta = (x) => gamma(lg(x) + 1) + field(x, lg(x));
export const rice = (x, k) => "0".repeat(x >> k) + "1" + field(x, k);

/** The bytes of a bit stream, with its padding. */
export function stream(...bits) {
  const octets = bits.join("").match(/.{1,8}/g) ?? [];
  return octets.map((octet) => parseInt([...octet].reverse().join(""), 2));
}

/** A table with one run from the byte `first`. `changes` are of length, in zigzag. */
export function tableBits(changes, { k = 2, first = 0 } = {}) {
  const codes = changes.map((c) => rice(c, k));
  return [field(k, 2), gamma(first + 1), gamma(changes.length), ...codes].join("");
}

/** The start of a chunk with such a table. */
export const table = (changes, options) => stream(field(2, 2), tableBits(changes, options));

/** Up to one chunk of bytes as a byte stream, in the shorter of the two kinds without a table. */
export function byteStream(bytes) {
  if (bytes.length === 0) return [];
  return bytes.every((byte) => byte === bytes[0]) ? [1, bytes[0]] : [0, ...bytes];
}

/** The start of a filtered block's payload. */
export function layout({ width, lead = 0, channels = 1 }) {
  return stream(field(1, 2), field(width - 1, 3), field(lead, 3), gamma(channels));
}

/** A matched block's payload. `s`, `l` and `e` may be given, for a claim that the rest belies. */
export function matched({
  literals = [],
  tokens = [],
  offsets = [],
  lengths = [],
  extra = "",
  ...claims
}) {
  const { s = tokens.length, l = literals.length, e = lengths.length } = claims;
  const start = stream(field(2, 2), delta(s + 1), delta(l + 1), delta(e + 1));
  return [...start, ...[literals, tokens, offsets, lengths].flatMap(byteStream), ...stream(extra)];
}

/** `element` is the number that the header has for it. */
export function header(method, { element = 0, parameter, version = versionOf(method) } = {}) {
  const rest = parameter === undefined ? [] : varint(parameter);
  return [0x89, 0x48, 0x46, 16 * version + 1, 16 * METHODS.indexOf(method) + element, ...rest];
}

export function coded(size, payload, fresh = true) {
  return { size, packedSize: payload.length, payload, fresh };
}

export function stored(payload, fresh = true) {
  return { size: payload.length, packedSize: 0, payload, fresh };
}

export const ANCHOR = { isAnchor: true };

/** `parts` are blocks and anchors. An anchor may give an `offset` or a `key` for the right one. */
export function assemble(headerBytes, ...parts) {
  const rightKey = headerKey(Uint8Array.from(headerBytes));
  let rightOffset = 0;

  function mark({ isAnchor, offset = rightOffset, key = rightKey }) {
    const position = 2 * offset + Number(isAnchor);
    const check = field(markCheck(rightKey, position), 16);
    return [0, ...varint(position), ...stream(isAnchor ? field(key, 32) : "", check)];
  }

  function block({ size, packedSize, payload, fresh }) {
    rightOffset += size;
    return [varint(size), varint(2 * packedSize + Number(fresh)), payload];
  }

  const body = parts.flatMap((part) => (part.isAnchor ? [mark(part)] : block(part)));
  return join([headerBytes, ...body, mark({ isAnchor: false })]);
}

/** The header and parts that `assemble` takes, of a valid frame without checksums. */
export function disassemble(frame) {
  const input = new Reader(frame);
  readHeader(input);
  const headerBytes = [...input.bytesSince(0)];
  const parts = [];
  for (;;) {
    const [size, second] = [input.varint(), input.varint()];
    if (size > 0) {
      const packedSize = second >> 1;
      const payload = [...input.bytes(packedSize || size)];
      parts.push({ size, packedSize, payload, fresh: second % 2 === 1 });
    } else if (second % 2 === 1) {
      input.bytes(6);
      parts.push(ANCHOR);
    } else {
      return { headerBytes, parts };
    }
  }
}
