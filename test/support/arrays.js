// Seeded arrays of the kinds that `auto` is for. Each comes with the entropy of its source, in bits
// an element, which is what a perfect codec would spend.

import { random } from "./data.js";

function gaussian(seed) {
  const next = random(seed);
  return () => Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next());
}

/** The entropy of a normal variable rounded to integers, for a deviation above 1. */
function normalBits(deviation) {
  return Math.log2(deviation * Math.sqrt(2 * Math.PI * Math.E));
}

/** Integers whose differences of the given order are normal. They wrap as the array's type does. */
export function walk(Type, length, { deviation, order = 1, start = 0, seed = 1 }) {
  const next = gaussian(seed);
  const sums = [0, 0, 0];
  const values = Type.from({ length }, () => {
    let value = Math.round(deviation * next());
    for (let i = 0; i < order; i++) value = sums[i] = (sums[i] + value) | 0;
    return start + value;
  });
  return { values, bits: normalBits(deviation) };
}

export function interleave(series) {
  const length = series.length * series[0].length;
  return series[0].constructor.from(
    { length },
    (_, i) => series[i % series.length][Math.floor(i / series.length)],
  );
}

/** Ascending ids, with gaps spread evenly from 1 to 64. */
export function sortedIds(Type, length, start) {
  const next = random(2);
  const cast = typeof start === "bigint" ? BigInt : Number;
  return {
    values: Type.from({ length }, () => (start += cast(1 + Math.floor(64 * next())))),
    bits: 6,
  };
}

/** A noisy disc on a constant background, as in a CT slice. */
export function slice(side) {
  const next = gaussian(3);
  const radius = 0.3 * side;
  const values = Int16Array.from({ length: side * side }, (_, i) => {
    const inside = Math.hypot((i % side) - side / 2, Math.floor(i / side) - side / 2) < radius;
    return inside ? Math.round(40 + 8 * next()) : -2000;
  });
  return { values, bits: Math.PI * 0.3 ** 2 * normalBits(8) };
}

/**
 * Normal weights as floats of a given format, in their bits. The sign and the mantissa are noise,
 * and the binary exponent of a normal variable holds about 2.55 bits.
 */
export function weights(Type, length, exponentBits) {
  const next = gaussian(4);
  const mantissaBits = 8 * Type.BYTES_PER_ELEMENT - 1 - exponentBits;
  const values = Type.from({ length }, () => {
    const weight = next() / 4;
    const exponent = Math.max(Math.floor(Math.log2(Math.abs(weight))), -14);
    const mantissa = Math.max(
      Math.floor((Math.abs(weight) / 2 ** exponent - 1) * 2 ** mantissaBits),
      0,
    );
    const signAndExponent =
      (weight < 0 ? 2 ** exponentBits : 0) + exponent + 2 ** (exponentBits - 1) - 1;
    return signAndExponent * 2 ** mantissaBits + mantissa;
  });
  return { values, bits: 1 + 2.55 + mantissaBits };
}

/** 24-bit values as three bytes each, as in a WAV file. */
export function packed24(values) {
  return Uint8Array.from(
    { length: 3 * values.length },
    (_, i) => values[Math.floor(i / 3)] >> (8 * (i % 3)),
  );
}
