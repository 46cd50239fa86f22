// What follows a frame's header: blocks, anchors and the end mark. An anchor says where the next block
// belongs, and the end mark where the frame ends. walker.ts checks that they follow one another as they should.

import {
  ANCHOR_ITEM,
  BLOCK_ITEM,
  CHECKSUM_SIZE,
  END_ITEM,
  INCOMPLETE,
  MARK_BYTE,
} from "../../src/contract/constants";
import { BAD_NUMBER, BLOCK_TOO_LARGE, PACKED_TOO_LARGE } from "../../src/contract/reasons";
import { FieldReader, putFixed, putVarint, varintSize } from "../bits/fields";
import { Block, Format } from "../methods/format";
import { fail } from "../results";
import { markCheck } from "./keys";

/** The most that is written at once: a header or an anchor and a block's fields, an empty frame, or the end of an index. */
export const MOST_FRAMING: u32 = 32;

const KEY_SIZE: u32 = 4;
const CHECK_SIZE: u32 = 2;

/** An item as it was read. A mark's `offset` is how many unpacked bytes of the frame come before it. */
@unmanaged
export class Item extends Block {
  kind: i32;
  /** The bytes that it takes. If it is incomplete, it takes at least so many. */
  length: u32;
  /** How many of those come before a block's payload. */
  payloadAt: u32;
  /** The frame's key: as a header makes it, as an anchor repeats it, or as it was before a block. */
  key: u32;
  /** A block's checksum, or a mark's check. */
  check: u32;
  /** In the end mark of a frame with an index: the bytes of the index, which follows. */
  indexLength: u64;
}


@inline
function positionOf(offset: u64, isAnchor: bool): u64 {
  return (offset << 1) + <u64>isAnchor;
}

/** The bytes of a block that are not its payload, with a checksum. */
export function framingOf(size: u32, packing: u32): u32 {
  return varintSize(size) + varintSize(packing) + CHECKSUM_SIZE;
}

export function anchorLength(offset: u64): u32 {
  return 1 + varintSize(positionOf(offset, true)) + KEY_SIZE + CHECK_SIZE;
}

/** `indexLength` is 0 in a frame without an index. */
export function endMarkLength(offset: u64, indexLength: u64): u32 {
  return (
    1 +
    varintSize(positionOf(offset, false)) +
    (indexLength ? varintSize(indexLength) : 0) +
    CHECK_SIZE
  );
}

export function putMark(at: usize, isAnchor: bool, offset: u64, indexLength: u64, key: u32): usize {
  const position = positionOf(offset, isAnchor);
  store<u8>(at, MARK_BYTE);
  at = putVarint(at + 1, position);
  if (isAnchor) at = putFixed(at, key, KEY_SIZE);
  if (indexLength) at = putVarint(at, indexLength);
  return putFixed(at, markCheck(key, position + indexLength), CHECK_SIZE);
}

/** Whether a mark is whole and belongs to the frame with this key. */
export function markHolds(mark: Item, key: u32): bool {
  const isAnchor = mark.kind == ANCHOR_ITEM;
  const fields = positionOf(mark.offset, isAnchor) + mark.indexLength;
  return (!isAnchor || mark.key == key) && mark.check == markCheck(key, fields);
}

function readMark(input: FieldReader, format: Format, mark: Item, position: u64): i32 {
  const isAnchor = <bool>((<u32>position) & 1);
  mark.offset = position >> 1;
  if (isAnchor) mark.key = input.fixed(KEY_SIZE);
  else if (format.hasIndex) mark.indexLength = input.varint();
  if (input.isMalformed) return BAD_NUMBER;
  mark.check = input.fixed(CHECK_SIZE);
  return input.overran ? INCOMPLETE : isAnchor ? ANCHOR_ITEM : END_ITEM;
}

/** Reads a mark, or the fields of a block, and moves past the item. Returns its kind, or a reason. */
export function readBlockOrMark(input: FieldReader, format: Format, item: Item): i32 {
  const start = input.at;
  const size = input.varint();
  const field = input.overran ? 0 : input.varint();
  if (input.isMalformed) return BAD_NUMBER;
  if (input.overran) return INCOMPLETE;
  item.indexLength = 0;
  // A mark's first byte stands where a block has its size, which is never 0.
  if (size == MARK_BYTE) return readMark(input, format, item, field);

  if (size > format.maxBlock) return fail(BLOCK_TOO_LARGE, <f64>size, format.maxBlock);
  if (field >> 1 >= size) return PACKED_TOO_LARGE;
  item.size = <u32>size;
  item.packedSize = <u32>(field >> 1);
  item.isFresh = <bool>((<u32>field) & 1);
  item.payloadAt = <u32>(input.at - start);
  input.at += item.payloadSize + (format.hasChecksums ? CHECKSUM_SIZE : 0);
  return BLOCK_ITEM;
}
