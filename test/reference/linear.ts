// "Linear prediction": the step Linear, over a signal or a grid.

import { must } from "./must.js";
import type { Source } from "./steps.js";

export interface Linear {
  readonly kind: "linear";
  readonly form: "grid" | "signal";
  /** s. */
  readonly shift: number;
  /** m. */
  readonly mixes: number;
  readonly kept: boolean;
  readonly row: number;
  /** They may be out of range, and are to be taken modulo 2^(8W). */
  readonly integers: bigint[];
}

/** Gives d[i], from the number of the set of weights and from t0 to t9. */
type Difference = (i: number, set: number, t: readonly number[]) => bigint;
type Term = (x: bigint) => number;

/** The neighbours of a grid's integer, in order, each as rows down and columns to the right. */
const NEIGHBOURS = [
  [0, -1],
  [0, -2],
  [-1, 1],
  [-1, 0],
  [-1, -1],
] as const;

/** Modulo 2^16, as a signed number. */
function signed16(x: bigint | number): number {
  return Number(BigInt.asIntN(16, BigInt(x)));
}

export function linear({ input, keptTerms, part, n, W }: Source): Linear {
  const shift = input.bits(4);
  const mixes = input.bits(2);
  const form = input.bit() === 1 ? "grid" : "signal";
  const kept = input.bit() === 1;
  must(mixes <= 2, "a Linear's m must be at most 2");
  must(shift <= 11, "s must be at most 11");
  must(shift === 0 || W >= 4, "s must be 0 if W is below 4");
  const row = input.bits(16);
  must(row >= 16 && row <= 8192, "a Linear's row must be from 16 to 8,192");
  must(row <= n, "a Linear's row must be at most n");
  const sets = Array.from({ length: form === "grid" ? 1 : Math.ceil(n / row) }, () =>
    Array.from({ length: 10 + mixes }, () => signed16(input.bits(16))),
  );
  const r = part(n, W);

  const term: Term = (x) => signed16(W === 1 ? 256n * x : x >> BigInt(shift));
  const [A, B] = [keptTerms.at(-1), keptTerms.at(-2)];
  const q = W === 1 ? 20 : 12 - shift;
  const difference: Difference = (i, set, t) => {
    const terms = [...t, A?.[i] ?? 0, B?.[i] ?? 0];
    const S = sets[set]!.reduce((sum, w, k) => sum + w * terms[k]!, 2 ** (q - 1));
    return r[i]! + (BigInt.asIntN(32, BigInt(S)) >> BigInt(q));
  };

  const integers =
    form === "signal" ? signal(n, row, difference, term) : grid(r, row, difference, term);
  if (kept) keptTerms.push(r.map(term));
  return { kind: "linear", form, shift, mixes, kept, row, integers };
}

function signal(n: number, row: number, difference: Difference, term: Term): bigint[] {
  const integers: bigint[] = [];
  const T: number[] = [];
  for (let i = 0; i < n; i++) {
    const stretch = Math.floor(i / row);
    const t = Array.from({ length: 10 }, (_, k) => (i - k - 1 < stretch * row ? 0 : T[i - k - 1]!));
    const d = difference(i, stretch, t);
    T.push(term(d));
    integers.push(d + (integers[i - 1] ?? 0n));
  }
  return integers;
}

function grid(r: readonly bigint[], row: number, difference: Difference, term: Term): bigint[] {
  const integers: bigint[] = [];
  const V: number[] = [];
  const H: number[] = [];
  for (let i = 0; i < r.length; i++) {
    const column = i % row;
    if (i < row) {
      V.push(0);
      H.push(column === 0 ? 0 : term(r[i]!));
      integers.push(r[i]! + (integers[i - 1] ?? 0n));
      continue;
    }
    const around = (terms: readonly number[]): number[] =>
      NEIGHBOURS.map(([down, right]) =>
        column + right < 0 || column + right >= row ? 0 : terms[i + down * row + right]!,
      );
    const d = difference(i, 0, [...around(V), ...around(H)]);
    V.push(term(d));
    H.push(column === 0 ? 0 : signed16(H[i - row]! + V[i]! - V[i - 1]!));
    integers.push(d + integers[i - row]!);
  }
  return integers;
}
