// The one decoder for matched blocks of every level.
//
// Nearly every sequence is short, and is copied with a few whole vectors whatever its exact size.
// Every buffer has OVERSHOOT bytes of room after it for that. Bounds are checked once a sequence for
// the output and the offset, and once a block for the streams: running past one of those reads only
// stale bytes of its buffer, and then the block is refused.

import { get, load32, set } from "../bits/access";
import { readDelta } from "../bits/integers";
import { byteCount, lowMask } from "../bits/math";
import { nextByte, overran } from "../bits/reader";
import { decodeBytes } from "../pivot/decode";
import {
  FIRST_OFFSET,
  LITERALS,
  LONG,
  LONG_LENGTHS,
  MAX_LONG_LENGTHS,
  MIN_MATCH,
  OFFSETS,
  TOKENS,
  VERY_LONG,
} from "./streams";

/** For each byte of OFFSETS: its least offset, which for a reserved byte is out of any range, */
const BASES: usize = memory.data(256 * 4, 16);
/** and the mask of its extra bits. */
const MASKS: usize = memory.data(256 * 4, 16);

/** For each offset below 16: lane numbers modulo the offset. */
const CYCLES: usize = memory.data(16 * 16, 16);

const MAX_EXTRA_BITS: u32 = 19;

for (let byte: u32 = 0; byte < 256; byte++) {
  const mask = lowMask(byte >> 3);
  const isValid = byte >> 3 <= MAX_EXTRA_BITS;
  set<u32>(BASES, byte, isValid ? (mask << 3) | (byte & 7) : u32.MAX_VALUE);
  set<u32>(MASKS, byte, isValid ? mask : 0);
  if (byte >= 16) store<u8>(CYCLES + byte, (byte & 15) % (byte >> 4));
}

let nextLong: usize = 0;
let longEnd: usize = 0;

/** Past the end of the stream it gives a length that fits no block. */
@inline
function readLongLength(): u32 {
  let rest: u32 = load<u8>(nextLong++);
  if (rest == VERY_LONG) {
    rest = load32(nextLong) & 0xffffff;
    nextLong += 3;
  }
  return nextLong > longEnd ? 1 << 24 : rest;
}

/** Copies forwards from at least 16 bytes away. May write up to 31 bytes too many. */
@inline
function copyWide(to: usize, from: usize, size: u32): void {
  if (ASC_FEATURE_SIMD) {
    const end = to + size;
    do {
      v128.store(to, v128.load(from));
      v128.store(to, v128.load(from, 16), 16);
      from += 32;
    } while ((to += 32) < end);
  } else {
    copyBytes(to, from, size);
  }
}


@inline
function copyBytes(to: usize, from: usize, size: u32): void {
  for (const end = to + size; to < end;) store<u8>(to++, load<u8>(from++));
}

/** Copies from under 16 bytes back, which repeats those bytes. May write up to 15 too many. */
@inline
function copyNear(to: usize, offset: u32, size: u32): void {
  if (ASC_FEATURE_SIMD) {
    const pattern = v128.swizzle(v128.load(to - offset), v128.load(offset << 4, CYCLES));
    const step = 15 - <u32>load<u8>(offset << 4, CYCLES + 15);
    const end = to + size;
    do v128.store(to, pattern);
    while ((to += step) < end);
  } else {
    copyBytes(to, to - offset, size);
  }
}

/**
 * Decodes a block, which has the bytes from `history` on before it. The reader is open, up to `end`.
 * False if the payload is corrupt.
 */
export function decodeMatched(end: usize, history: usize, block: usize, size: u32): bool {
  const sequences = readDelta() - 1;
  const literals = readDelta() - 1;
  const longLengths = readDelta() - 1;
  if (overran() || literals + sequences * MIN_MATCH > size || longLengths > MAX_LONG_LENGTHS)
    return false;
  let at = decodeBytes(nextByte(), end, LITERALS, literals);
  at = decodeBytes(at, end, TOKENS, sequences);
  at = decodeBytes(at, end, OFFSETS, sequences);
  at = decodeBytes(at, end, LONG_LENGTHS, longLengths);
  if (at > end) return false;
  nextLong = LONG_LENGTHS;
  longEnd = LONG_LENGTHS + longLengths;

  const blockEnd = block + size;
  let out = block;
  let literal = LITERALS;
  let position = (<u32>at) << 3;
  let offset = FIRST_OFFSET;
  for (let i: u32 = 0; i < sequences; i++) {
    const token: u32 = load<u8>(i, TOKENS);
    let run = token & 15;
    if (run < LONG) {
      if (ASC_FEATURE_SIMD) v128.store(out, v128.load(literal));
      else copyBytes(out, literal, run);
    } else {
      run += readLongLength();
      if (out + run > blockEnd) return false;
      copyWide(out, literal, run);
    }
    out += run;
    literal += run;

    const byte: u32 = load<u8>(i, OFFSETS);
    const extra = (load32(position >> 3) >> (position & 7)) & get<u32>(MASKS, byte);
    position += byte >> 3;
    offset = select<u32>(get<u32>(BASES, byte) + (extra << 3), offset, byte);
    let length = (token >> 4) + MIN_MATCH;
    if (token >= LONG << 4) length += readLongLength();
    if (offset > <u32>(out - history) || out + length > blockEnd) return false;
    if (offset >= 16) copyWide(out, out - offset, length);
    else copyNear(out, offset, length);
    out += length;
  }

  const rest = blockEnd - out;
  if (
    literal + rest != LITERALS + literals ||
    nextLong != longEnd ||
    <usize>byteCount(position) != end
  )
    return false;
  memory.copy(out, literal, rest);
  return true;
}
