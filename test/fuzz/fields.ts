// Writes the fields and items of frames whatever their values, as the core never would.

import { markCheck } from "../reference/checks.js";

export function varint(value: number): number[] {
  return value < 128 ? [value] : [(value % 128) | 128, ...varint(Math.floor(value / 128))];
}

export function fixed(value: number, size: number): number[] {
  return Array.from({ length: size }, (_, i) => (value >>> (8 * i)) & 255);
}

export function joined(parts: (Uint8Array | number[])[]): Uint8Array {
  return new Uint8Array(
    Buffer.concat(parts.map((part) => (Array.isArray(part) ? Uint8Array.from(part) : part))),
  );
}

export function anchor(offset: number, key: number): number[] {
  const position = 2 * offset + 1;
  return [0, ...varint(position), ...fixed(key, 4), ...fixed(markCheck(key, position), 2)];
}

export function endMark(offset: number, indexLength: number, key: number): number[] {
  const check = markCheck(key, 2 * offset, indexLength);
  return [
    0,
    ...varint(2 * offset),
    ...(indexLength ? varint(indexLength) : []),
    ...fixed(check, 2),
  ];
}

/** Reads fields that are known to be whole. */
export class Fields {
  readonly bytes: Uint8Array;
  at: number;

  constructor(bytes: Uint8Array, at: number) {
    this.bytes = bytes;
    this.at = at;
  }

  varint(): number {
    const byte = this.bytes[this.at++] ?? 0;
    return byte < 128 ? byte : byte - 128 + 128 * this.varint();
  }

  word(): number {
    return this.take(4).reduceRight((value, byte) => 256 * value + byte, 0);
  }

  take(size: number): Uint8Array {
    return this.bytes.subarray(this.at, (this.at += size));
  }
}
