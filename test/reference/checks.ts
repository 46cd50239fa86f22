// "Checks": the key, a block's checksum and a mark's check.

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

export function blockChecksum(
  key: number,
  block: Block,
  packing: number,
  bytes: Uint8Array,
): number {
  return xxh32(bytes, mix(mix(wide(key, block.offset), block.size), packing));
}

export function markCheck(key: number, position: number): number {
  return wide(key, position) >>> 16;
}
