// "Filtered blocks": a series of integers as residuals in byte planes, and the transforms.

import type { Reader } from "./bits.js";
import { must } from "./must.js";
import { readByteStream } from "./static.js";

const GROUP = 32;

export interface Planes {
  readonly kind: "planes";
  readonly transform: number;
  readonly shift: number;
  readonly magnitudes: Uint8Array;
  /** Without the padding. They may be out of range, and are to be taken modulo 2^(8W). */
  readonly integers: bigint[];
}

/** Reads what follows the first byte, which is the transform. */
export function readPlanes(input: Reader, transform: number, n: number, W: number): Planes {
  const shift = input.bits(8);
  must(shift < 8 * W, "the shift must be below 8W");
  const magnitudes = readByteStream(input, Math.ceil(n / GROUP));
  must(Math.max(...magnitudes) <= 8 * W, "a group's magnitude must be at most 8W");

  const residuals = new Array<bigint>(GROUP * magnitudes.length).fill(0n);
  const groupsOf = Array.from({ length: 8 * W + 1 }, (): number[] => []);
  magnitudes.forEach((c, group) => groupsOf[c]!.push(group));
  for (let p = 0; p < W; p++) {
    for (let c = 8 * p + 1; c <= 8 * W; c++) {
      const groups = groupsOf[c]!;
      readByteStream(input, GROUP * groups.length).forEach((byte, i) => {
        const group = groups[Math.floor(i / GROUP)]!;
        residuals[GROUP * group + (i % GROUP)]! |= BigInt(byte) << BigInt(8 * p);
      });
    }
  }
  const integers = transformed(residuals.slice(0, n), transform, W).map((x) => x << BigInt(shift));
  return { kind: "planes", transform, shift, magnitudes, integers };
}

/** The integers that residuals of W bytes stand for, modulo 2^(8W). */
export function transformed(residuals: bigint[], transform: number, W: number): bigint[] {
  must(transform <= 5, "the transform must be from 0 to 5");
  let values = residuals;
  if (transform === 1) values = values.map((r) => (r >> 1n) | ((r & 1n) << BigInt(8 * W - 1)));
  if (transform >= 2) values = values.map((r) => (r % 2n === 0n ? r / 2n : -(r + 1n) / 2n));
  for (let times = transform - 2; times > 0; times--) {
    let sum = 0n;
    values = values.map((value) => (sum += value));
  }
  return values;
}
