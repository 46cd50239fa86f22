// Frames without checksums, put together field by field. Their marks are right unless a test says
// otherwise, so that a decoder gets as far as the field under test.

import { lg, Reader } from "../reference/bits.ts";
import { headerKey, markCheck } from "../reference/checks.ts";
import { readHeader } from "../reference/header.ts";
import { METHODS } from "./engines.js";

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

/** `element` is the number that the header has for it. */
export function header(method, { element = 0, parameter } = {}) {
  const rest = parameter === undefined ? [] : varint(parameter);
  return [0x89, 0x48, 0x46, 0x11, 16 * METHODS.indexOf(method) + element, ...rest];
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
    return [...varint(size), ...varint(2 * packedSize + Number(fresh)), ...payload];
  }

  const body = parts.flatMap((part) => (part.isAnchor ? mark(part) : block(part)));
  return Uint8Array.from([...headerBytes, ...body, ...mark({ isAnchor: false })]);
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
