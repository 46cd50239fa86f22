// "Steps": a series is planes or a step, and the limits on a block's series.

import type { Reader } from "./bits.js";
import { type Linear, linear } from "./linear.js";
import { must } from "./must.js";
import { type Planes, readPlanes } from "./planes.js";
import { type Step, STEPS } from "./steps.js";

const BESIDE = 9;
const LINEAR = 14;

/** The model of `auto`, and the version of the frame that it is in. */
export interface Run {
  readonly version: number;
  readonly bytes: number[];
  keptTable?: { readonly W: number; readonly values: bigint[] };
}

/** A series of n integers of W bytes that is yet to be read, and where it stands. */
export interface Place {
  readonly n: number;
  readonly W: number;
  /** The steps above it, counting all but Beside. */
  readonly depth: number;
  /** Only if it is a channel: the integers of the channels before it. */
  readonly earlier?: readonly bigint[][] | undefined;
  /** Only if Above may reach out of it: the bytes of the run before its first element. */
  readonly before?: readonly number[] | undefined;
}

export type Series = (Planes | Step | Linear) & {
  readonly W: number;
  readonly parts: readonly Series[];
  /** All that it takes in the payload, with its parts. */
  readonly bytes: Uint8Array;
};

/** Reads the series of one block. */
export class SeriesReader {
  private integersLeft: number;
  private readonly keptTerms: number[][] = [];

  constructor(
    private readonly input: Reader,
    private readonly run: Run,
    blockSize: number,
  ) {
    this.integersLeft = 16 * blockSize;
  }

  read(place: Place): Series {
    const { input, run, keptTerms } = this;
    const { n, W } = place;
    const start = input.bitsRead;
    const first = input.bits(8);
    const depth = place.depth + (first === BESIDE ? 0 : 1);
    must(place.depth <= 8, "there must be at most 8 steps above a series");
    if (first === BESIDE) must(place.depth < 8, "a Beside must have fewer than 8 steps above it");
    else this.integersLeft -= n;
    must(this.integersLeft >= 0, "there must be at most 16 integers for each byte of the block");

    const parts: Series[] = [];
    const part = (n: number, W: number, earlier?: bigint[][]): bigint[] => {
      const series = this.read({ n, W, depth, earlier });
      parts.push(series);
      return series.integers;
    };

    let series: Planes | Step | Linear;
    if (first <= 5 || run.version === 1) {
      must(first <= 5, "in format 1 the transform must be from 0 to 5");
      series = readPlanes(input, first, n, W);
    } else {
      const readStep = first === LINEAR && run.version >= 3 ? linear : STEPS[first];
      must(readStep !== undefined, "a series' first byte must not be reserved");
      series = readStep({ ...place, input, run, keptTerms, part });
    }
    const integers = series.integers.map((x) => BigInt.asUintN(8 * W, x));
    return { ...series, W, parts, integers, bytes: input.bytesSince(start) };
  }
}
