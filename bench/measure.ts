// Times codecs against each other. It uses nothing of Node's, so browsers can run it too.
//
// A shared machine's speed drifts from one second to the next. So the codecs take turns in short
// batches, round after round, and a ratio is the median of the rounds' own ratios.

import type { Element } from "../build/dist/index.js";
import { geometricMean, median, sum } from "./statistics.js";

export interface Sample {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
  element?: Element;
  shape?: number[];
}

/** Seconds for one pass over all the samples. */
export interface Times {
  encode: number;
  decode: number;
}

export const WAYS = ["encode", "decode"] as const;

/** A codec, made ready for a set of samples. */
export interface Runner {
  packedSizes: number[];
  /** Runs one batch, and returns the seconds for a pass. */
  time(way: keyof Times): Promise<number>;
  close?(): void;
}

export interface Entrant {
  name: string;
  prepare(samples: Sample[]): Promise<Runner>;
}

export interface Result {
  name: string;
  packedSizes: number[];
  rounds: Times[];
}

type Output = Uint8Array | Promise<Uint8Array>;

/** One call each way for a sample. */
export interface Calls {
  encode(): Output;
  decode(packed: Uint8Array<ArrayBuffer>): Output;
}

const FEWEST_ROUNDS = 11;
const MOST_ROUNDS = 1000;

/** A batch lasts at least this long, to be well above a browser's timer resolution. */
const BATCH_MS = 5;

/** A full collection takes longer than a batch and can undo compiled code, so short rounds share one. */
const COLLECTION_PERIOD_MS = 500;

/** Present where the runtime exposes its collector, as main.ts has Node do. */
const { gc } = globalThis as { gc?: (options?: { type: "minor" }) => void };

/** Seconds for one pass of `calls`, over one batch. */
export async function timePass(calls: (() => unknown)[]): Promise<number> {
  const repeatFor = async (least: number): Promise<number> => {
    const start = performance.now();
    let passes = 0;
    do {
      for (const call of calls) {
        const result = call();
        if (result instanceof Promise) await result;
      }
      passes++;
    } while (performance.now() - start < least);
    return (performance.now() - start) / passes;
  };
  // One codec's garbage must not be collected in the next one's time.
  gc?.({ type: "minor" });
  // A short first pass only fills the caches. A long one is a batch by itself.
  const first = await repeatFor(0);
  return (first < BATCH_MS ? await repeatFor(BATCH_MS) : first) / 1000;
}

/** An entrant that runs in this process. Its round trips are verified before it is timed. */
export function codec(name: string, callsFor: (sample: Sample) => Calls): Entrant {
  return {
    name,
    async prepare(samples) {
      const jobs: { calls: Calls; packed: Uint8Array<ArrayBuffer> }[] = [];
      for (const sample of samples) {
        const calls = callsFor(sample);
        const packed = new Uint8Array(await calls.encode());
        const restored = await calls.decode(packed);
        if (
          restored.length !== sample.bytes.length ||
          sample.bytes.some((byte, i) => byte !== restored[i])
        ) {
          throw new Error(`${name} does not restore ${sample.name}`);
        }
        jobs.push({ calls, packed });
      }
      const passes = {
        encode: jobs.map(({ calls }) => calls.encode),
        decode: jobs.map(
          ({ calls, packed }) =>
            () =>
              calls.decode(packed),
        ),
      };
      return {
        packedSizes: jobs.map(({ packed }) => packed.length),
        time: (way) => timePass(passes[way]),
      };
    },
  };
}

/**
 * Joins each round with the next, which ran in the reverse order, if enough then remain. What a place
 * in the order is worth cancels out, where it would split the ratios into two groups.
 */
function balanced(rounds: Times[]): Times[] {
  if (rounds.length < 2 * FEWEST_ROUNDS) return rounds;
  return Array.from({ length: rounds.length >> 1 }, (_, i) => {
    const mean = (way: keyof Times): number =>
      geometricMean(rounds.slice(2 * i, 2 * i + 2).map((times) => times[way]));
    return { encode: mean("encode"), decode: mean("decode") };
  });
}

/** Times the entrants for about `seconds`, or for longer if the fewest rounds need it. */
export async function race(
  entrants: Entrant[],
  samples: Sample[],
  seconds = 20,
): Promise<Result[]> {
  const runs = [];
  for (const { name, prepare } of entrants)
    runs.push({ name, runner: await prepare(samples), rounds: [] as Times[] });
  const deadline = performance.now() + 1000 * seconds;
  const isDue = (round: number): boolean =>
    round <= FEWEST_ROUNDS || (round <= MOST_ROUNDS && performance.now() < deadline);
  let collected = -Infinity;
  // Round 0 lets the compilers finish, and is dropped.
  for (let round = 0; isDue(round); round++) {
    if (performance.now() - collected > COLLECTION_PERIOD_MS) {
      gc?.();
      // Finalizers run only between tasks.
      await new Promise((resolve) => setTimeout(resolve));
      collected = performance.now();
    }
    // The order is reversed every other round, so that no entrant gains by its place.
    const order = round % 2 === 0 ? runs : [...runs].reverse();
    for (const { rounds } of runs) rounds.push({ encode: NaN, decode: NaN });
    for (const way of WAYS) {
      for (const { runner, rounds } of order) rounds[round]![way] = await runner.time(way);
    }
  }
  for (const { runner } of runs) runner.close?.();
  return runs.map(({ name, runner, rounds }) => ({
    name,
    packedSizes: runner.packedSizes,
    rounds: balanced(rounds.slice(1)),
  }));
}

/** In MB/s of unpacked data. */
export function speed({ rounds }: Result, samples: Sample[], way: keyof Times): number {
  return (
    sum(samples.map(({ bytes }) => bytes.length)) / median(rounds.map((times) => times[way])) / 1e6
  );
}

/** For each round, how many times as fast as `peer`. */
export function speedUps({ rounds }: Result, peer: Result, way: keyof Times): number[] {
  return rounds.map((times, round) => peer.rounds[round]![way] / times[way]);
}

/** The same result, in which each way has the time of both. */
export function asRoundTrips(result: Result): Result {
  const rounds = result.rounds.map(({ encode, decode }) => ({
    encode: encode + decode,
    decode: encode + decode,
  }));
  return { ...result, rounds };
}
