// What follows a frame's header: blocks, anchors and the end mark. Each is read and written here
// on its own; walker.ts checks that they follow one another as they should.

import { corrupt, HuffleError } from "../errors.js";
import type { Format } from "../methods/method.js";
import { type FieldReader, type FieldWriter, varintSize } from "../fields.js";
import { markCheck } from "./keys.js";

export interface BlockHeader {
  readonly kind: "block";
  readonly size: number;
  /** The size of the coded payload, or 0 if the payload is the block's own bytes. */
  readonly packedSize: number;
  /** Whether the model is reset first, so that decoding can start here. */
  readonly fresh: boolean;
}

export interface BlockItem extends BlockHeader {
  readonly payloadAt: number;
  readonly checksum: number;
}

/** An anchor says where the next block belongs; the end mark says where the frame ends. */
export interface Mark {
  readonly kind: "anchor" | "end";
  /** How many unpacked bytes of the frame come before it. */
  readonly offset: number;
  /** In the end mark of a frame with an index: the bytes of the index, which follows. */
  readonly indexLength?: number | undefined;
}

export interface MarkItem extends Mark {
  /** An anchor repeats the frame's key. */
  readonly key: number | undefined;
  readonly indexLength: number;
  readonly check: number;
}

export const CHECKSUM_SIZE = 4;
const KEY_SIZE = 4;
const CHECK_SIZE = 2;

/** No header or mark is longer, nor are the fields before a block's payload. */
export const LONGEST_FIELDS = 19;

/** Where a block would have its size, which is never 0. */
export const MARK_BYTE = 0;

export function packingOf({ packedSize, fresh }: BlockHeader): number {
  return 2 * packedSize + Number(fresh);
}

function positionOf({ kind, offset }: Mark): number {
  return 2 * offset + Number(kind === "anchor");
}

function checkOf(mark: Mark, key: number): number {
  return markCheck(key, positionOf(mark) + (mark.indexLength ?? 0));
}

export function blockLength(block: BlockHeader, checksum: boolean): number {
  const fields = varintSize(block.size) + varintSize(packingOf(block));
  return fields + (block.packedSize || block.size) + (checksum ? CHECKSUM_SIZE : 0);
}

export function markLength(mark: Mark): number {
  const extra =
    mark.kind === "anchor" ? KEY_SIZE : mark.indexLength && varintSize(mark.indexLength);
  return 1 + varintSize(positionOf(mark)) + (extra ?? 0) + CHECK_SIZE;
}

export function writeBlock(
  out: FieldWriter,
  block: BlockHeader,
  payload: Uint8Array,
  checksum: number | undefined,
): void {
  out.varint(block.size);
  out.varint(packingOf(block));
  out.bytes.set(payload, out.at);
  out.at += payload.length;
  if (checksum !== undefined) out.fixed(checksum, CHECKSUM_SIZE);
}

export function writeMark(out: FieldWriter, mark: Mark, key: number): void {
  out.fixed(MARK_BYTE, 1);
  out.varint(positionOf(mark));
  if (mark.kind === "anchor") out.fixed(key, KEY_SIZE);
  if (mark.indexLength) out.varint(mark.indexLength);
  out.fixed(checkOf(mark, key), CHECK_SIZE);
}

/** Whether a mark is whole and belongs to the frame with this key. */
export function markHolds(mark: MarkItem, key: number): boolean {
  return (mark.key ?? key) === key && mark.check === checkOf(mark, key);
}

/**
 * Reads one item. If the bytes end first, `input` has overrun to a place that the item reaches at
 * least, and there is an item only if its first two fields were whole.
 */
export function readItem(
  input: FieldReader,
  { method, checksum, index }: Format,
): BlockItem | MarkItem | undefined {
  const size = input.varint();
  if (input.overran) return undefined;
  const field = input.varint();
  if (input.at > input.bytes.length) return undefined;
  const half = Math.floor(field / 2);
  const flag = field % 2 === 1;

  if (size === MARK_BYTE) {
    const key = flag ? input.fixed(KEY_SIZE) : undefined;
    const indexLength = index && !flag ? input.varint() : 0;
    const check = input.fixed(CHECK_SIZE);
    return { kind: flag ? "anchor" : "end", offset: half, key, indexLength, check };
  }
  if (size > method.maxBlock) {
    throw new HuffleError(
      "limit-exceeded",
      `a block claims ${size} bytes, and method ${method.name} allows ${method.maxBlock}; the data is damaged`,
    );
  }
  if (half >= size) throw corrupt("a block is no smaller packed than unpacked");
  const payloadAt = input.at;
  input.at += half || size;
  return {
    kind: "block",
    size,
    packedSize: half,
    fresh: flag,
    payloadAt,
    checksum: checksum ? input.fixed(CHECKSUM_SIZE) : 0,
  };
}
