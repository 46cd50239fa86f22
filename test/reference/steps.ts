// "Steps": how each makes its integers out of its fields and its parts.

import type { Reader } from "./bits.js";
import { must } from "./must.js";
import { transformed } from "./planes.js";
import type { Place, Run } from "./series.js";

export interface Step {
  readonly kind:
    "residuals" | "above" | "channels" | "beside" | "divisor" | "multiples" | "table" | "sparse";
  /** They may be out of range, and are to be taken modulo 2^(8W). */
  readonly integers: bigint[];
  /** Of Above: whether the integers before the first were bytes of the run. */
  readonly reachesBack?: boolean;
  /** Of Channels: t, which is 0 before format 3. */
  readonly turn?: number;
  /** Of Table. */
  readonly mode?: number;
}

export interface Source extends Place {
  readonly input: Reader;
  readonly run: Run;
  /** The terms of r in each Linear step of the block that has been kept so far, in order. */
  readonly keptTerms: number[][];
  /** Reads the next part. A channel is given the channels before it. */
  readonly part: (n: number, W: number, earlier?: bigint[][]) => bigint[];
}

function integerOf(bytes: Iterable<number>): bigint {
  return [...bytes].reduceRight((value, byte) => 256n * value + BigInt(byte), 0n);
}

function readDouble(input: Reader): number {
  return new DataView(Uint8Array.from(input.bytes(8)).buffer).getFloat64(0, true);
}

/** The bits of the float of W bytes that is nearest to x. */
function bitsOf(x: number, W: number): bigint {
  const view = new DataView(new ArrayBuffer(8));
  if (W === 4) view.setFloat32(0, x, true);
  else view.setFloat64(0, x, true);
  return view.getBigUint64(0, true);
}

function residuals({ input, part, n, W }: Source): Step {
  const transform = input.bits(8);
  return { kind: "residuals", integers: transformed(part(n, W), transform, W) };
}

function above({ input, part, n, W, before = [] }: Source): Step {
  const row = input.bits(24);
  must(row * W >= 16, "a row must have at least 16 bytes");
  const reachesBack = before.length >= row * W;
  must(reachesBack || row < n, "a row must be below n, unless the run holds one");

  const integers = Array.from({ length: row }, (_, i) => {
    const at = before.length - (row - i) * W;
    return reachesBack ? integerOf(before.slice(at, at + W)) : 0n;
  });
  part(n, W).forEach((r, i) => integers.push(r + integers[i]!));
  return { kind: "above", reachesBack, integers: integers.slice(row) };
}

function channels({ input, run, part, n, W }: Source): Step {
  const field = input.bits(8);
  const [c, turn] = run.version >= 3 ? [field % 32, Math.floor(field / 32)] : [field, 0];
  must(c >= 2 && c <= 16 && c <= n, "c must be from 2 to 16, and at most n");
  must(turn < c, "a turn must be below c");
  must(turn === 0 || n % c === 0, "with a turn, c must divide n");
  const parts: bigint[][] = [];
  for (let j = 0; j < c; j++) parts.push(part(Math.ceil((n - j) / c), W, parts));
  const integers = Array.from(
    { length: n },
    (_, i) => parts[(i - turn + c) % c]![Math.floor(i / c)]!,
  );
  return { kind: "channels", turn, integers };
}

function beside({ input, part, n, W, earlier }: Source): Step {
  must(earlier !== undefined, "a Beside must stand as a channel");
  const other = earlier[input.bits(8)];
  must(other !== undefined, "the other channel must come before");
  return { kind: "beside", integers: part(n, W).map((r, i) => r + other[i]!) };
}

function divisor({ input, part, n, W }: Source): Step {
  must(W >= 2, "a Divisor's W must be at least 2");
  const base = integerOf(input.bytes(W));
  const odd = integerOf(input.bytes(W));
  const twos = input.bits(8);
  must(odd % 2n === 1n, "odd must be odd");
  must(twos < 8 * W, "twos must be below 8W");
  const rotated = (k: bigint): bigint => (k << BigInt(twos)) | (k >> BigInt(8 * W - twos));
  return { kind: "divisor", integers: part(n, W).map((k) => rotated(k) * odd + base) };
}

function multiples({ input, part, n, W }: Source): Step {
  must(W === 4 || W === 8, "the W of Multiples must be 4 or 8");
  const [step, base, divisor] = [readDouble(input), readDouble(input), readDouble(input)];
  must(step > 0 && divisor > 0, "the step and the divisor must be above 0");
  must(Number.isFinite(step + Math.abs(base) + divisor), "the fields' sum must be finite");
  const ks = part(n, W).map((k) => Number(BigInt.asIntN(W === 4 ? 32 : 52, k)));
  const corrections = part(n, W);
  const integers = ks.map((k, i) => bitsOf((k * step + base) / divisor, W) + corrections[i]!);
  return { kind: "multiples", integers };
}

function table({ input, run, part, n, W }: Source): Step {
  must(W >= 2, "a Table's W must be at least 2");
  const mode = input.bits(8);
  must(mode <= 2, "the mode must be at most 2");

  let values: bigint[];
  if (mode === 2) {
    must(run.keptTable?.W === W, "the kept table must exist and have the width W");
    values = run.keptTable.values;
  } else {
    const size = input.bits(16);
    must(size >= 1 && size <= n, "a table's size must be from 1 to n");
    must(size * W <= 32_768, "a table must have at most 32,768 bytes");
    values = part(size, W);
    if (mode === 1) run.keptTable = { W, values };
  }

  const integers = part(n, values.length <= 256 ? 1 : 2).map((index) => {
    must(index < values.length, "an index must be in range");
    return values[Number(index)]!;
  });
  return { kind: "table", mode, integers };
}

function sparse({ input, part, n, W }: Source): Step {
  const integers = new Array<bigint>(n).fill(integerOf(input.bytes(W)));
  const m = input.bits(24);
  must(m <= n && m <= 65_536, "m must be at most n and at most 65,536");
  if (m > 0) {
    const gaps = part(m, 2);
    let at = 0;
    part(m, W).forEach((value, i) => {
      at += Number(gaps[i]);
      must(at < n, "a value must fall within the n");
      integers[at++] = value;
    });
  }
  return { kind: "sparse", integers };
}

/** By their first bytes. Each reads what follows that byte. */
export const STEPS: Record<number, (source: Source) => Step> = {
  6: residuals,
  7: above,
  8: channels,
  9: beside,
  10: divisor,
  11: multiples,
  12: table,
  13: sparse,
};
