import { concat, noise, prose, random } from "../support/data.js";
import { expectSameBytes } from "../support/expect.js";
import { walks } from "../support/shapes.js";

/** Text, numbers, noise and zeros, so that there are blocks of every kind. */
export function mixed(size, seed = 1) {
  const part = size >> 2;
  return concat([
    prose(part, seed),
    walks(part >> 1, 2, 1, seed),
    noise(part, seed),
    new Uint8Array(size),
  ]).slice(0, size);
}

/** A source that notes each read, as `[offset, length]`. */
export function logged(bytes) {
  const reads = [];
  const read = async (offset, length) => {
    reads.push([offset, length]);
    return bytes.slice(offset, offset + length);
  };
  return { size: bytes.length, read, reads };
}

export const totalOf = (reads) => reads.reduce((sum, [, length]) => sum + length, 0);

/** Ranges of every order of length, and those at the two ends. */
export function rangesIn(size, count, seed = 1) {
  const next = random(seed);
  const ranges = Array.from({ length: count }, () => {
    const start = Math.floor(next() * (size + 1));
    return [start, Math.min(start + Math.floor((size + 1) ** next()) - 1, size)];
  });
  return [
    ...ranges,
    [0, Math.min(1, size)],
    [Math.max(size - 1, 0), size],
    [size, size],
    [0, size],
  ];
}

export async function expectSlices(file, input, ranges) {
  for (const [start, end] of ranges)
    expectSameBytes(await file.read(start, end), input.subarray(start, end));
}
