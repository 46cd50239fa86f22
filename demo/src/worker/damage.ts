import { compress, type CompressOptions, salvage } from "huffle";

/** Right and in its place; right, but a little early or late; or wrong. */
export type Fate = "intact" | "shifted" | "garbled";

export interface Damage {
  bit: number;
  bits: number;
  /** All that `salvage` returned, cut wherever its fate changes. None if it had to give up. */
  runs: { fate: Fate; bytes: Uint8Array }[];
}

/** Fewer bytes than this may agree with the original by chance. */
const CONVINCING = 8;
const MAX_SHIFT = 32;

/** A checksum only says that a block is bad. Having the original, the page can say where. */
function fatesOf(data: Uint8Array, original: Uint8Array): Fate[] {
  const fates = new Array<Fate>(data.length).fill("garbled");
  const markAgreement = (shift: number, fate: Fate): void => {
    for (let start = 0, end = 0; end <= data.length; end++) {
      if (end < data.length && data[end] === original[end + shift]) continue;
      const isPrefix = shift === 0 && start === 0;
      if (isPrefix || end - start >= CONVINCING) fates.fill(fate, start, end);
      start = end + 1;
    }
  };
  for (let shift = -MAX_SHIFT; shift <= MAX_SHIFT; shift++) markAgreement(shift, "shifted");
  markAgreement(0, "intact");
  return fates;
}

function runsOf(data: Uint8Array, fates: Fate[]): Damage["runs"] {
  const starts = [...fates.keys()].filter((at) => fates[at] !== fates[at - 1]);
  return starts.map((at, i) => ({ fate: fates[at]!, bytes: data.slice(at, starts[i + 1]) }));
}

function salvageOrNothing(packed: Uint8Array): Uint8Array {
  try {
    return salvage(packed, { maxOutputSize: 2 ** 16 }).data;
  } catch {
    return new Uint8Array();
  }
}

/** For each of `coders`: compresses, flips the bit that is `share` of the way in, and salvages. */
export function damage(original: Uint8Array, coders: CompressOptions[], share: number): Damage[] {
  return coders.map((options) => {
    const packed = compress(original, options);
    const bits = 8 * packed.length;
    const bit = Math.round(share * (bits - 1));
    packed[bit >> 3]! ^= 1 << (bit & 7);
    const data = salvageOrNothing(packed);
    return { bit, bits, runs: runsOf(data, fatesOf(data, original)) };
  });
}
