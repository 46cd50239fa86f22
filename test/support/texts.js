// Inputs with chosen statistics.

import fc from "fast-check";
import { bytesOf, random } from "./data.js";

const UNSIGNED = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array };

/** A typed array's elements as the tree methods see them: unsigned. */
export function symbolsOf(text) {
  return [...new UNSIGNED[text.BYTES_PER_ELEMENT](bytesOf(text).slice().buffer)];
}

/** Arbitrary typed arrays of every symbol width, from flat to steeply skewed, with many ties. */
export function texts(maxLength) {
  return fc
    .record({
      Type: fc.constantFrom(Uint8Array, Uint16Array, Int16Array, Uint32Array, Int32Array),
      alphabet: fc.uniqueArray(fc.integer(), { minLength: 1, maxLength: 40, size: "max" }),
      picks: fc.array(fc.nat(999), { minLength: 1, maxLength, size: "max" }),
      skew: fc.integer({ min: 1, max: 5 }),
    })
    .map(({ Type, alphabet, picks, skew }) =>
      Type.from(picks, (pick) => alphabet[Math.floor((pick / 1000) ** skew * alphabet.length)]),
    );
}

/** Byte 0 `counts[0]` times, then byte 1 `counts[1]` times, and so on. */
export function inRuns(counts) {
  const bytes = new Uint8Array(counts.reduce((total, count) => total + count));
  counts.reduce((at, count, byte) => (bytes.fill(byte, at, at + count), at + count), 0);
  return bytes;
}

/** Elements drawn with a skew from `distinct` values, which are spread over the type's range. */
export function skewed(Type, length, distinct, seed = 1) {
  const next = random(seed);
  return Type.from({ length }, () => Math.imul(Math.floor(next() ** 4 * distinct), 0x9e3779b1));
}
