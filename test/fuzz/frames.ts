// Mutated frames, against every call that reads one whole.

import type { DecompressOptions, MethodName } from "huffle";
import { decode } from "../reference/index.js";
import type { Coverage } from "./coverage.js";
import { DECODE, HUFFLE } from "./engines.js";
import { forgeFrame } from "./forge.js";
import { mutateFrame } from "./mutate.js";
import {
  agreed,
  expectSame,
  type Kind,
  MAX_OUTPUT,
  type Outcome,
  outcomeOf,
  verdictOf,
} from "./outcome.js";
import { putTogether, takeApart } from "./parts.js";
import type { Random } from "./random.js";
import { makeFlushes, makeSample, write } from "./seeds.js";
import type { Dictionaries } from "./texts.js";

const [checked, js] = HUFFLE;

/** The reference decoder is slow, and gets nothing longer than this. */
const REFERENCE_SIZE = 8000;

function stream(input: Uint8Array, cut: number, options: DecompressOptions): Uint8Array {
  const decompressor = new js.Decompressor(options);
  const parts = [input.subarray(0, cut), input.subarray(cut)].map((part) =>
    decompressor.push(part),
  );
  return new Uint8Array(Buffer.concat([...parts, decompressor.finish()]));
}

/** What must hold of any input at all. Returns what `decompress` makes of it. */
export function judgeFrame(input: Uint8Array, cut: number, dictionary?: Uint8Array): Outcome {
  const options = { maxOutputSize: MAX_OUTPUT, dictionary };
  const strict = agreed(HUFFLE, ({ decompress }) => decompress(input, options));
  const salvaged = agreed(HUFFLE, ({ salvage }) => salvage(input, options));
  const frames = outcomeOf(() => js.inspect(input));
  const streamed = outcomeOf(() => stream(input, cut, options));
  // A stream may meet a bad block before the fault of structure that one call finds first.
  if (typeof strict !== "string" || typeof streamed !== "string") {
    expectSame(streamed, strict, "a stream differs from one call");
    expectSame(typeof salvaged === "string" ? salvaged : salvaged.data, strict, "salvage differs");
  }

  const basic = agreed(DECODE, ({ decompress }) => decompress(input, options));
  const mayRefuse =
    typeof frames === "string" ||
    frames.some(({ method }) => method !== "auto" && method !== "static");
  if (!mayRefuse || basic !== "unsupported-version")
    expectSame(basic, strict, "huffle/decode differs");
  return strict;
}

interface Seed {
  frame: Uint8Array;
  dictionary?: Uint8Array | undefined;
}

/** With a `coverage`, mutants that decode are shown to the reference decoder: one a seed, once it has met every step. */
function framesOf(makeSeed: (random: Random) => Seed, coverage?: Coverage): Kind {
  let last: Uint8Array | undefined;
  return (random) => {
    const { frame, dictionary } = makeSeed(random);
    expectSame(putTogether(takeApart(frame)), frame, "the fuzzer misreads a valid frame");
    const other = last ?? frame;
    last = frame;
    let isShown = false;
    return () => {
      const input = mutateFrame(random, frame, other);
      const judge = (): string => {
        const outcome = judgeFrame(input, random.below(input.length), dictionary);
        const isWanted = coverage && (!isShown || coverage.missed.length > 0);
        if (isWanted && typeof outcome !== "string" && outcome.length < REFERENCE_SIZE) {
          expectSame(outcome, decode(input), "the reference decoder differs");
          coverage.add(input);
          isShown = true;
        }
        return verdictOf(outcome);
      };
      return { files: { ".hfl": input, ".dict": dictionary }, judge };
    };
  };
}

/** Frames that a method writes. The encoders run in the checked build too, and leave their own bytes behind in it. */
export function written(
  method: MethodName,
  { coverage, dictionaries }: { coverage?: Coverage; dictionaries?: Dictionaries } = {},
): Kind {
  return framesOf((random) => {
    const { bytes, options } = makeSample(random, method);
    const dictionary = dictionaries?.pick(random);
    const sample = { bytes, options: { ...options, dictionary } };
    const frame = write(checked, sample, makeFlushes(random, bytes.length));
    expectSame(js.decompress(frame, { dictionary }), bytes, "a valid frame is not restored");
    // It codes what would be stored, so its payloads are the longest there are.
    if (random.oneIn(8)) agreed(HUFFLE, ({ analyze }) => analyze(bytes, sample.options));
    return { frame, dictionary };
  }, coverage);
}

export function forged(coverage: Coverage): Kind {
  return framesOf((random) => {
    const frame = forgeFrame(random);
    expectSame(verdictOf(judgeFrame(frame, 0)), "decoded", "a valid frame is refused");
    return { frame };
  }, coverage);
}
