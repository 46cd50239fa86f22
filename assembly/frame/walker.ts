// Follows concatenated frames item by item, and checks all that can be checked without decoding.
//
// A step has two halves. `readItem` takes the item's first LONGEST_FIELDS bytes and tells its length.
// `passItem` takes its last four and moves past it. So the walker never needs a payload.

import {
  ANCHOR_ITEM,
  BLOCK_ITEM,
  HEADER_ITEM,
  INCOMPLETE,
  INDEX_ITEM,
  TRAILER_ITEM,
} from "../../src/contract/constants";
import {
  BAD_MARK,
  FRAME_CUT_SHORT,
  MISPLACED_ANCHOR,
  NO_MODEL,
  OK,
  RUN_TOO_LONG,
  STRAY_BYTES,
  WRONG_OFFSET,
} from "../../src/contract/reasons";
import {
  ITEM_CHECK,
  ITEM_FRESH,
  ITEM_INDEX_LENGTH,
  ITEM_KEY,
  ITEM_LENGTH,
  ITEM_OFFSET,
  ITEM_PACKED_SIZE,
  ITEM_PAYLOAD_AT,
  ITEM_SIZE,
  WALKER_SIZE,
} from "../../src/contract/records";
import { FieldReader } from "../bits/fields";
import { Format } from "../methods/format";
import { fail } from "../results";
import { beginsLikeFrame, notHuffle, readHeader, SIGNATURE_SIZE } from "./header";
import { Item, markHolds, readBlockOrMark } from "./items";
import { mixBytes } from "./keys";

/** Its format is that of the open frame. The item that was read last follows it. */
@unmanaged
export class Walker extends Format {
  /** The unpacked bytes of the frame so far. */
  offset: u64;
  /** The bytes of the frame's index that are yet to be passed over. */
  indexLeft: u64;
  key: u32;
  /** The unpacked bytes since the model was last reset. */
  run: u32;
  hasFrames: bool;
  isOpen: bool;
  mustBeFresh: bool;
  /** Whether bytes after the last frame are ignored, and whether the methods are only `auto` and `static`. */
  ignoresTrailer: bool;
  isBasic: bool;


  @inline
  get item(): Item {
    return changetype<Item>(changetype<usize>(this) + ITEM);
  }
}

const ITEM: u32 = ITEM_OFFSET;

if (offsetof<Walker>() > ITEM || ITEM + offsetof<Item>() > WALKER_SIZE)
  ERROR("a walker must fit its size");
if (
  offsetof<Item>("offset") != 0 ||
  ITEM + offsetof<Item>("size") != ITEM_SIZE ||
  ITEM + offsetof<Item>("packedSize") != ITEM_PACKED_SIZE ||
  ITEM + offsetof<Item>("isFresh") != ITEM_FRESH ||
  ITEM + offsetof<Item>("length") != ITEM_LENGTH ||
  ITEM + offsetof<Item>("payloadAt") != ITEM_PAYLOAD_AT ||
  ITEM + offsetof<Item>("key") != ITEM_KEY ||
  ITEM + offsetof<Item>("check") != ITEM_CHECK ||
  ITEM + offsetof<Item>("indexLength") != ITEM_INDEX_LENGTH
)
  ERROR("the host must find an item's fields");

const reader = changetype<FieldReader>(memory.data(offsetof<FieldReader>(), 4));

export function startWalk(walker: Walker, ignoresTrailer: bool, isBasic: bool): void {
  walker.hasFrames = walker.isOpen = false;
  walker.indexLeft = 0;
  walker.ignoresTrailer = ignoresTrailer;
  walker.isBasic = isBasic;
}

function readBetweenFrames(walker: Walker, input: FieldReader): i32 {
  const at = input.at;
  const available = <u32>(input.end - at);
  if (beginsLikeFrame(at, available)) {
    const kind = readHeader(input, walker, walker.isBasic);
    // The very next byte may show that this is no frame after all.
    if (kind == INCOMPLETE) input.at = input.end + 1;
    else if (kind == HEADER_ITEM) walker.item.key = mixBytes(0, at, <u32>(input.at - at));
    return kind;
  }
  if (walker.hasFrames) return walker.ignoresTrailer ? TRAILER_ITEM : STRAY_BYTES;
  input.at += SIGNATURE_SIZE;
  return input.overran ? INCOMPLETE : notHuffle(at, available);
}

/**
 * Reads the item at `at`, from where the input has `available` ≤ MOST_AVAILABLE more bytes. Returns its kind, or a
 * reason. A block may be longer than is available. The walker stays where it is.
 */
export function readItem(walker: Walker, at: usize, available: u32): i32 {
  const item = walker.item;
  const input = reader.open(at, available);
  if (walker.indexLeft) {
    // An index is never read here, nor collected: whatever is at hand of it is an item.
    input.at += max<u32>(<u32>min<u64>(walker.indexLeft, available), 1);
    item.kind = available ? INDEX_ITEM : INCOMPLETE;
  } else {
    item.kind = walker.isOpen
      ? readBlockOrMark(input, walker, item)
      : readBetweenFrames(walker, input);
  }
  item.length = <u32>(input.at - at);
  return item.kind;
}

function passBlock(walker: Walker, block: Item, lastWord: u32): i32 {
  const maxRun = walker.maxRun;
  if (block.isFresh) walker.run = 0;
  else if (walker.mustBeFresh || maxRun == 0) return NO_MODEL;
  else if (walker.run + block.size > maxRun) return fail(RUN_TOO_LONG, maxRun);
  block.offset = walker.offset;
  block.key = walker.key;
  block.check = walker.hasChecksums ? lastWord : 0;
  if (walker.offset == 0 && walker.hasChecksums) walker.key = lastWord;
  walker.run += block.size;
  walker.offset += block.size;
  walker.mustBeFresh = false;
  return OK;
}

function passMark(walker: Walker, mark: Item): i32 {
  const isAnchor = mark.kind == ANCHOR_ITEM;
  if (mark.offset != walker.offset) return WRONG_OFFSET;
  if (!markHolds(mark, walker.key)) return fail(BAD_MARK, <u32>!isAnchor);
  if (walker.mustBeFresh && (walker.offset > 0 || isAnchor)) return MISPLACED_ANCHOR;
  walker.mustBeFresh = true;
  walker.indexLeft = mark.indexLength;
  walker.isOpen = isAnchor || mark.indexLength > 0;
  return OK;
}

/** Moves past the item that was read, which ends with `lastWord`. Returns whether a frame is then open, or a reason. */
export function passItem(walker: Walker, lastWord: u32): i32 {
  const item = walker.item;
  let status = OK;
  if (item.kind == BLOCK_ITEM) {
    status = passBlock(walker, item, lastWord);
  } else if (item.kind == HEADER_ITEM) {
    resumeWalk(walker, item.key, 0, true);
  } else if (item.kind == INDEX_ITEM) {
    walker.isOpen = (walker.indexLeft -= item.length) > 0;
  } else {
    status = passMark(walker, item);
  }
  return status == OK ? <i32>walker.isOpen : status;
}

/** Takes a walker that has read a frame's header to a place in that frame: before a fresh block, or before a mark. */
export function resumeWalk(walker: Walker, key: u32, offset: f64, isBlockNext: bool): void {
  walker.key = key;
  walker.offset = <u64>offset;
  walker.mustBeFresh = isBlockNext;
  walker.hasFrames = walker.isOpen = true;
}

/** Fails unless the input may end here, with `unread` bytes at `at` that make no item. */
export function endWalk(walker: Walker, at: usize, unread: u32): i32 {
  if (!walker.isOpen && !beginsLikeFrame(at, unread)) return notHuffle(at, unread);
  return walker.isOpen || unread > 0 || !walker.hasFrames ? FRAME_CUT_SHORT : OK;
}
