// Codes for integers. A reader that meets an impossible code rejects the stream and returns a
// harmless value, so its caller needs only the usual check for an overrun.

import { floorLog2, lowMask } from "./math";
import { peekBits, readBits, rejectStream, skipBits } from "./reader";
import { writeBits } from "./writer";

/** Gamma and delta codes carry values below 2^MAX_EXPONENT. */
const MAX_EXPONENT: u32 = 24;

/** Up to this exponent, a gamma code is written or read at once. */
const SHORT_EXPONENT: u32 = 11;

/** Elias gamma, for value ≥ 1: e = floor(log2(value)) zeros, a one, then value - 2^e in e bits. */
export function writeGamma(value: u32): void {
  const exponent = floorLog2(value);
  const mantissa = value & lowMask(exponent);
  if (exponent <= SHORT_EXPONENT)
    return writeBits(((mantissa << 1) | 1) << exponent, 2 * exponent + 1);
  writeBits(1 << exponent, exponent + 1);
  writeBits(mantissa, exponent);
}

export function readGamma(): u32 {
  const bits = peekBits();
  const exponent = ctz(bits);
  skipBits(exponent + 1);
  if (exponent > SHORT_EXPONENT) return readMantissa(exponent);
  skipBits(exponent);
  return (1 << exponent) | ((bits >> (exponent + 1)) & lowMask(exponent));
}

/** Elias delta, for value ≥ 1: e + 1 in gamma, then value - 2^e in e bits. */
export function writeDelta(value: u32): void {
  const exponent = floorLog2(value);
  writeGamma(exponent + 1);
  writeBits(value & lowMask(exponent), exponent);
}

export function readDelta(): u32 {
  return readMantissa(readGamma() - 1);
}

function readMantissa(exponent: u32): u32 {
  if (exponent < MAX_EXPONENT) return (1 << exponent) | readBits(exponent);
  rejectStream();
  return 1;
}

/**
 * Truncated binary, for index < size ≤ 2^23. With k = floor(log2(size)), the first 2^(k+1) - size
 * indices take k bits, and the others share the remaining k-bit values in pairs and add one bit.
 */
@inline
export function writeTruncated(index: u32, size: u32): void {
  const k = floorLog2(size);
  const short: u32 = (2 << k) - size;
  const long = index + short;
  const isLong = index >= short;
  writeBits(select<u32>((long >> 1) | ((long & 1) << k), index, isLong), k + <u32>isLong);
}


@inline
export function readTruncated(size: u32): u32 {
  const k = floorLog2(size);
  const short: u32 = (2 << k) - size;
  const bits = peekBits();
  const head = bits & lowMask(k);
  const isLong = head >= short;
  skipBits(k + <u32>isLong);
  return select<u32>(2 * head + ((bits >> k) & 1) - short, head, isLong);
}
