// "Checks": the key, a block's checksum, and the checks of a mark and of an index.

import type { Block } from "./model.js";
import { xxh32 } from "./xxh32.js";

function mix(h: number, w: number): number {
  const p = Math.imul(h ^ w, 0x9e3779b1);
  return (p ^ (p >>> 15)) >>> 0;
}

function wide(h: number, v: number): number {
  return mix(mix(h, v % 2 ** 32), Math.floor(v / 2 ** 32));
}

export function headerKey(header: Uint8Array): number {
  return header.reduce(mix, 0);
}

export function digest(bytes: Uint8Array, seed: number): number {
  if (bytes.length < 1024) return xxh32(bytes, seed);
  const partSize = 16 * Math.floor(bytes.length / 8 / 16);
  const rest = bytes.subarray(8 * partSize);
  const summary = new Uint8Array(8 * 4 + rest.length);
  for (let i = 0; i < 8; i++) {
    const part = bytes.subarray(i * partSize, (i + 1) * partSize);
    new DataView(summary.buffer).setUint32(4 * i, xxh32(part, seed), true);
  }
  summary.set(rest, 8 * 4);
  return xxh32(summary, seed);
}

export function blockChecksum(
  key: number,
  block: Block,
  packing: number,
  bytes: Uint8Array,
): number {
  return digest(bytes, mix(mix(wide(key, block.offset), block.size), packing));
}

export function markCheck(key: number, position: number, indexLength = 0): number {
  return wide(key, position + indexLength) >>> 16;
}

/** `key` is as it was after the header, and `bytes` are the index up to its check. */
export function indexCheck(key: number, bytes: Uint8Array): number {
  return bytes.reduce(mix, key);
}
