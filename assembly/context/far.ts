// The sender's search for far matches, of which the format knows nothing.
//
// About one position in 32 is an anchor, by the bytes there alone, so a repeat has its anchors where its source had
// them. The index holds the latest anchor for each hash of the 32 bytes there. One pass over a block files its anchors,
// and lists the repeats that they find. No byte is compared more than a few times, whatever the input.

import { CONTEXT_BLOCK } from "../../src/contract/constants";
import { load32 } from "../bits/access";
import { lengthBefore, matchLength } from "../bits/repeats";
import { after } from "../memory";
import { GOLDEN } from "./cursor";
import { ContextModel, indexSlots } from "./model";

const HASHED_BYTES: u32 = 32;

/** An anchor is where three bytes have this second difference, modulo 32. So none is within a run or a ramp. */
const ANCHOR: i8 = 5;

/**
 * A far match teaches the trees and the candidates less than the symbols in its place would. So it must be this
 * much longer than the best candidate, and twice as much if its distance has to be sent.
 */
const LEAST_GAIN: u32 = 48;

/** A shorter block is neither searched nor filed. */
export const SHORTEST_SEARCHED: u32 = 2 * LEAST_GAIN;

/** A repeat may start this far inside the one before it. */
const OVERLAP: u32 = 256;

/** Bytes that have come before. Its bounds are counted from the start of the block, which may move. */
@unmanaged
export class Repeat {
  start: u32;
  end: u32;
  distance: u32;


  @inline
  get next(): Repeat {
    return changetype<Repeat>(after(this));
  }

  /** Its length from `done` on, if that is worth more than `near` bytes by a candidate; or 0. */
  @inline
  lengthOver(done: u32, near: u32, lastDistance: u32): u32 {
    const gain = this.distance == lastDistance ? LEAST_GAIN : 2 * LEAST_GAIN;
    return this.end >= done + near + gain ? this.end - done : 0;
  }
}

/** The repeats of a block follow it. The first is at the last far distance, and the last starts beyond any block. */
@unmanaged
export class Repeats {
  /** How many bytes of the block they cover. */
  covered: u32;


  @inline
  get first(): Repeat {
    return changetype<Repeat>(after(this));
  }
}

/** Each repeat ends HASHED_BYTES or more after the one before. */
const LIST: usize = memory.data(
  offsetof<Repeats>() + (CONTEXT_BLOCK / HASHED_BYTES + 2) * offsetof<Repeat>(),
  4,
);

/** The list for a block that is not searched. */
@inline
export function noRepeats(): Repeats {
  return changetype<Repeats>(memory.data<i32>([0, 0, 0, 0, -1]));
}

/** A bit for each of 16 positions that is an anchor. */
@inline
function anchorsAt(at: usize): u32 {
  if (ASC_FEATURE_SIMD) {
    const second = v128.load(at, 1);
    const sum = i8x16.sub(i8x16.add(v128.load(at), v128.load(at, 2)), i8x16.add(second, second));
    return i8x16.bitmask(i8x16.eq(v128.and(sum, i8x16.splat(31)), i8x16.splat(ANCHOR)));
  }
  let found: u32 = 0;
  for (let i: u32 = 0; i < 16; i++, at++)
    found |= (<u32>(((load<u8>(at) + load<u8>(at, 2) - 2 * load<u8>(at, 1)) & 31) == ANCHOR)) << i;
  return found;
}


@inline
function hashAt(at: usize): u32 {
  let hash: u32 = 0;
  for (let i: u32 = 0; i < HASHED_BYTES; i += 8)
    hash = (rotl(hash, 15) + load32(at + i)) * GOLDEN + load32(at + i + 4);
  return hash;
}

/** Files a block that has been placed, and lists its repeats. */
export function findRepeats(model: ContextModel, size: u32): Repeats {
  const block = model.block;
  const end = block + size;
  const first = block - min(model.held, model.reach);
  const offset = model.position - <u32>block;
  const repeats = changetype<Repeats>(LIST);
  let last = repeats.first;
  // Before the first far match its distance is 0, at which all would seem to match.
  last.distance = model.farDistance;
  repeats.covered = last.end = last.distance ? matchLength(block, last.distance, end) : 0;
  for (let from = model.isUnfiled ? first : block; from + HASHED_BYTES <= end; from += 16) {
    for (let left = anchorsAt(from); left; left &= left - 1) {
      const at = from + ctz(left);
      if (at + HASHED_BYTES > end) break;
      // The number of slots is made odd, so that every bit of a hash counts.
      const slot = model.index + (hashAt(at) % (indexSlots(model.historyRoom) - 1)) * sizeof<u32>();
      const distance = <u32>at + offset - load<u32>(slot);
      store<u32>(slot, <u32>at + offset);
      const reached = block + last.end;
      if (at < reached || distance - 1 >= min(model.reach, <u32>(at - first))) continue;
      const length = matchLength(at, distance, end);
      if (length < HASHED_BYTES) continue;
      const most = min(at - block, min(at - reached + OVERLAP, at - distance - first));
      const start = at - lengthBefore(at, distance, <u32>most);
      repeats.covered += <u32>(at + length - max(start, reached));
      last = last.next;
      last.start = <u32>(start - block);
      last.end = <u32>(at + length - block);
      last.distance = distance;
    }
  }
  last.next.start = u32.MAX_VALUE;
  model.isUnfiled = false;
  return repeats;
}
