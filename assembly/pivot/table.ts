// A chunk's code lengths on the wire: spans of absent and of present bytes in turn, each present
// byte with the change from the length before it in a Rice code. The table ends when the lengths
// make a complete code.

import { readGamma, writeGamma } from "../bits/integers";
import { lowMask, unzigzag, zigzag } from "../bits/math";
import { overran, peekBits, readBits, skipBits } from "../bits/reader";
import { writeBits } from "../bits/writer";
import { Code, MAX_LENGTH } from "./chunk";

const FIRST_GUESS: u32 = 8;

/** `length - before` modulo 16, as a number from -8 to 7, zigzagged. */
@inline
function changeOf(length: u32, before: u32): u32 {
  return zigzag(((<i32>(length - before)) << 28) >> 28);
}

/** The Rice parameter that spends least on these lengths. */
function bestRice(code: Code): u32 {
  const count = code.count;
  let zero: u32 = 0;
  let one: u32 = count;
  let two: u32 = 2 * count;
  for (let i: u32 = 0, before = FIRST_GUESS; i < count; i++) {
    const length: u32 = load<u8>(code.lengths + i);
    const change = changeOf(length, before);
    zero += change;
    one += change >> 1;
    two += change >> 2;
    before = length;
  }
  return two < min(zero, one) ? 2 : <u32>(one < zero);
}

/** How many of the `most` bytes at `at` count up by one from the first. It reads up to 16 more. */
@inline
function spanAt(at: usize, most: u32): u32 {
  let span: u32 = 1;
  if (ASC_FEATURE_SIMD) {
    let same: u32;
    do {
      const steps = i8x16.sub(v128.load(at + span), v128.load(at + span - 1));
      span += same = ctz(~i8x16.bitmask(i8x16.eq(steps, i8x16.splat(1))));
    } while (same == 16 && span < most);
  } else {
    while (span < most && load<u8>(at + span) == load<u8>(at + span - 1) + 1) span++;
  }
  return min(span, most);
}

export function writeTable(code: Code): void {
  const count = code.count;
  const rice = bestRice(code);
  writeBits(rice, 2);
  let before = FIRST_GUESS;
  // Only the first gap can be empty, so counting it from -1 makes every gap at least 1.
  let next: u32 = -1;
  for (let i: u32 = 0; i < count; i++, next++) {
    const symbol: u32 = load<u8>(code.present + i);
    if (symbol != next) {
      writeGamma(symbol - next);
      writeGamma(spanAt(code.present + i, count - i));
      next = symbol;
    }
    const length: u32 = load<u8>(code.lengths + i);
    const change = changeOf(length, before);
    const zeros = change >> rice;
    writeBits((((change & lowMask(rice)) << 1) | 1) << zeros, zeros + 1 + rice);
    before = length;
  }
}

/** False unless the lengths make a complete code. */
export function readTable(code: Code): bool {
  const rice = readBits(2);
  if (rice > 2) return false;
  let count: u32 = 0;
  let length = FIRST_GUESS;
  let symbol: u32 = -1;
  let unclaimed: i32 = 1 << MAX_LENGTH;
  while (unclaimed > 0) {
    symbol += readGamma();
    const end = symbol + readGamma();
    if (end > 256) return false;
    for (; symbol < end; symbol++, count++) {
      const bits = peekBits();
      const zeros = ctz(bits);
      const change = (zeros << rice) | ((bits >> (zeros + 1)) & lowMask(rice));
      skipBits(zeros + 1 + rice);
      length = (length + unzigzag(change)) & 15;
      if (change > 15 || length == 0) return false;
      unclaimed -= (1 << MAX_LENGTH) >> length;
      store<u8>(code.present + count, symbol);
      store<u8>(code.lengths + count, length);
    }
  }
  code.count = count;
  return unclaimed == 0 && !overran();
}
