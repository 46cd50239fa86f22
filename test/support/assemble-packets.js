// Packets without checks, put together field by field. Bits are strings, as in assemble.js.

import { lg } from "../reference/bits.ts";
import { field, stream, varint } from "./assemble.js";
import { concat } from "./data.js";

export function truncated(x, size) {
  const k = lg(size);
  const s = 2 ** (k + 1) - size;
  return x < s ? field(x, k) : field(Math.floor((x + s) / 2), k) + field(x + s, 1);
}

/** A symbol's value in format 3, when no context has a tree. */
export const value = (x) => truncated(x, 287);

/** A far match's distance or length, when its slot has no tree. */
export const farNumber = (x) => truncated(lg(x), 23) + field(x, lg(x));

/** A far match or a run, as the first symbol that a model sees. */
export const far = (distance, length) => value(280) + farNumber(distance) + farNumber(length);
export const run = (n, v) => value(280 + n) + truncated(v, 10 ** n);

/** The path to the escape in a tree of the reference's model. */
export function escapePath({ classes }) {
  const pathsUnder = (node, path) =>
    node.children?.flatMap((child, bit) => pathsUnder(child, path + bit)) ??
    (node.count === 0 ? [path] : []);
  return pathsUnder(classes.tree.root, "")[0];
}

export const payload = (...bits) => stream(...bits, "1");

/** Joins arrays of bytes, plain or typed. */
export const bytes = (...parts) => concat(parts.map((part) => Uint8Array.from(part)));

export function linkedHeader({ version = 3, dictionary, reach } = {}) {
  const flags = 1 + (dictionary ? 4 : 0) + (reach === undefined ? 0 : 8);
  const id = dictionary?.subarray(-4) ?? [];
  return bytes([16 * version + flags], id, reach === undefined ? [] : varint(reach));
}

export const stored = (message) => bytes(message, [0, 0]);
export const ignored = (message) => bytes(message, [2, 0]);
export const kept = (message) => bytes(message, [3, 0]);
export const pieces = (...all) => bytes(...all, [1, 0]);

/** A piece with any second varint. */
export const piece = (size, packing, rest) => bytes(varint(size), varint(packing), rest);
export const codedPiece = (size, coded) => piece(size, 2 * coded.length, coded);
