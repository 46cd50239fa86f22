// An index is an entry for each segment of its frame, and then a footer, by which it is found from
// its end: the frame's key, the index's length, a check of all that, and a magic number.

import type { FieldReader, FieldWriter } from "../fields.js";
import { keyOf } from "./keys.js";
import { type Segment, SUM_SIZE } from "./segments.js";

const FRESH = 1;
const SAME_SIZE = 2;
const FLAGS = 4;

export const LONGEST_ENTRY = 14;

const WORD = 4;
const INDEX_MAGIC = 0x4948;
const MAGIC_SIZE = 2;
export const FOOTER_LENGTH = 14;

export interface Footer {
  readonly key: number;
  /** Of the whole index. */
  readonly length: number;
  readonly check: number;
}

/** Most segments hold as much as the one before, which held `lastSize` bytes. */
export function writeEntry(
  out: FieldWriter,
  { length, size, sum, fresh }: Segment,
  lastSize: number,
): void {
  out.varint(FLAGS * length + (size === lastSize ? SAME_SIZE : 0) + (fresh ? FRESH : 0));
  if (size !== lastSize) out.varint(size);
  out.fixed(sum, SUM_SIZE);
}

export function readEntry(input: FieldReader, lastSize: number): Segment {
  const field = input.varint();
  const size = field & SAME_SIZE ? lastSize : input.varint();
  const length = Math.floor(field / FLAGS);
  return { length, size, sum: input.fixed(SUM_SIZE), fresh: (field & FRESH) > 0 };
}

/** Closes an index whose entries `out` holds, from its start. */
export function writeFooter(out: FieldWriter, key: number, headerKey: number): void {
  const length = out.at + FOOTER_LENGTH;
  out.fixed(key, WORD);
  out.fixed(length, WORD);
  out.fixed(indexCheck(out.bytes, length, headerKey), WORD);
  out.fixed(INDEX_MAGIC, MAGIC_SIZE);
}

/** Undefined if the bytes are no footer. */
export function readFooter(input: FieldReader): Footer | undefined {
  const footer = { key: input.fixed(WORD), length: input.fixed(WORD), check: input.fixed(WORD) };
  return input.fixed(MAGIC_SIZE) === INDEX_MAGIC ? footer : undefined;
}

/** It covers the frame's header too, which a reader of ranges has no other check of. */
export function indexCheck(index: Uint8Array, length: number, headerKey: number): number {
  return keyOf(index, 0, length - WORD - MAGIC_SIZE, headerKey);
}
