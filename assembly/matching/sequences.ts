// Collects the sequences that a search finds, and codes them.

import { load32, store32 } from "../bits/access";
import { writeDelta } from "../bits/integers";
import { byteCount, floorLog2, lowMask } from "../bits/math";
import { closeWriter } from "../bits/writer";
import { BIT } from "../codes/entropy";
import { OVERSHOOT } from "../memory";
import { encodeBytes } from "../pivot/encode";
import { tally } from "../tally";
import {
  FIRST_OFFSET,
  LITERALS,
  LONG,
  LONG_LENGTHS,
  MAX_SEQUENCES,
  MIN_MATCH,
  OFFSETS,
  TOKENS,
  VERY_LONG,
} from "./streams";

/** The offsets' extra bits, at most 19 each. */
const EXTRA_BITS: usize = memory.data((MAX_SEQUENCES * 19) / 8 + OVERSHOOT, 16);

/** The first byte that no sequence covers yet. */
export let anchor: usize = 0;
export let lastOffset: u32 = 0;
export let sequences: u32 = 0;
let literals: u32 = 0;
let longLengths: u32 = 0;
let extraBits: u32 = 0;

export function beginSequences(block: usize): void {
  anchor = block;
  lastOffset = FIRST_OFFSET;
  sequences = literals = longLengths = extraBits = 0;
  store<u8>(EXTRA_BITS, 0);
}

/** How many bytes from `at`, up to `end`, are the same as those `offset` before them. */
@inline
export function matchLength(at: usize, offset: u32, end: usize): u32 {
  let next = at;
  if (ASC_FEATURE_SIMD) {
    let same: u32;
    do {
      same = ctz(~i8x16.bitmask(i8x16.eq(v128.load(next), v128.load(next - offset))));
      next += same;
    } while (same == 16 && next < end);
  } else {
    while (next < end && load<u8>(next) == load<u8>(next - offset)) next++;
  }
  return <u32>(min(next, end) - at);
}

/** Whether the four bytes at `at` are the same as those `offset` before them. */
@inline
export function repeats(at: usize, offset: u32): bool {
  return load32(at) == load32(at - offset);
}

function addLongLength(rest: u32): void {
  store<u8>(LONG_LENGTHS + longLengths++, min(rest, VERY_LONG));
  if (rest < VERY_LONG) return;
  store32(LONG_LENGTHS + longLengths, rest);
  longLengths += 3;
}

/**
 * Adds the literals from the anchor and a match at `at`, after stretching that back over as many of
 * them as it can without reaching before `start`. Returns the new anchor.
 */
@inline
export function addMatch(at: usize, offset: u32, length: u32, start: usize): usize {
  const from = anchor;
  const end = (anchor = at + length);
  const earliest = max(from, start + offset);
  while (at > earliest && load<u8>(at - 1) == load<u8>(at - 1 - offset)) at--;

  const run = <u32>(at - from);
  const extent = <u32>(end - at) - MIN_MATCH;
  if (ASC_FEATURE_SIMD && run < LONG) {
    v128.store(LITERALS + literals, v128.load(from));
  } else {
    memory.copy(LITERALS + literals, from, run);
    if (run >= LONG) addLongLength(run - LONG);
  }
  literals += run;
  if (extent >= LONG) addLongLength(extent - LONG);
  store<u8>(TOKENS + sequences, min(run, LONG) | (min(extent, LONG) << 4));

  const coded = offset == lastOffset ? 0 : offset;
  const high = (coded >> 3) + 1;
  const bits = floorLog2(high);
  store<u8>(OFFSETS + sequences++, (bits << 3) | (coded & 7));
  const byte = EXTRA_BITS + (extraBits >> 3);
  store32(byte, (<u32>load<u8>(byte)) | ((high & lowMask(bits)) << (extraBits & 7)));
  extraBits += bits;
  lastOffset = offset;
  return end;
}

/** What a token and an offset's byte take together, at the low end of the usual. */
export const SEQUENCE_BITS: u32 = 8;

/** The likely size of the block up to `reached`, if a literal costs `literalCost`. */
export function estimateSequences(reached: usize, literalCost: u32): u32 {
  const literalBits = ((literals + <u32>(reached - anchor)) * literalCost) / BIT;
  return byteCount(literalBits + sequences * SEQUENCE_BITS + extraBits);
}

/** The block ends at `end`, and the writer is open at `out`. Returns the address after the payload. */
export function encodeSequences(end: usize, out: usize): usize {
  memory.copy(LITERALS + literals, anchor, end - anchor);
  literals += <u32>(end - anchor);
  writeDelta(sequences + 1);
  writeDelta(literals + 1);
  writeDelta(longLengths + 1);
  out = encodeBytes(LITERALS, literals, out + closeWriter());
  out = encodeBytes(TOKENS, sequences, out);
  out = encodeBytes(OFFSETS, sequences, out);
  out = encodeBytes(LONG_LENGTHS, longLengths, out);
  memory.copy(out, EXTRA_BITS, byteCount(extraBits));
  tally.payloadBits += extraBits;
  return out + byteCount(extraBits);
}
