// Files of a frame or two, with their indexes or their blocks mutated, against `open` and `read`.

import type { MethodName } from "huffle";
import type { Source } from "huffle/seek";
import { verifiedBytes } from "../support/salvaged.js";
import { HUFFLE, SEEK } from "./engines.js";
import { judgeFrame } from "./frames.js";
import { falseIndex, trueIndex } from "./indexes.js";
import { changeBytes, changeParts } from "./mutate.js";
import { codeOf, expectSame, type Kind, MAX_OUTPUT, type Outcome, outcomeOf } from "./outcome.js";
import { putTogether, takeApart } from "./parts.js";
import type { Random } from "./random.js";
import { makeFlushes, makeSample, write } from "./seeds.js";
import type { Dictionaries } from "./texts.js";

const METHODS: MethodName[] = ["auto", "auto", "auto", "static", "context", "mplus", "blockwise"];

const join = (parts: Uint8Array[]): Uint8Array => new Uint8Array(Buffer.concat(parts));

interface Change {
  frame: Uint8Array;
  /** Whether the frame has no index or a true one, so that `read` must give all that `decompress` does. */
  isListed: boolean;
  /** Whether it is damage alone, with no mark or check mended. */
  isAccident: boolean;
}

function changeIndex(random: Random, frame: Uint8Array): Change {
  const parts = takeApart(frame);
  if (!parts.index) return damage(random, frame);
  parts.index = random.oneIn(6) ? changeBytes(random, parts.index) : falseIndex(random, parts);
  // An index of no bytes has a length of 0, which the end mark's writer cannot state.
  if (parts.index.length === 0) parts.index = new Uint8Array(1);
  return { frame: putTogether(parts), isListed: false, isAccident: false };
}

function changeBlocks(random: Random, frame: Uint8Array): Change {
  const parts = takeApart(frame);
  if (!random.oneIn(8)) changeParts(random, parts, takeApart(frame));
  const isListed = !parts.index || !random.oneIn(4);
  if (parts.index && isListed) parts.index = trueIndex(random, parts);
  return { frame: putTogether(parts), isListed, isAccident: false };
}

function damage(random: Random, frame: Uint8Array): Change {
  const { index = new Uint8Array(0) } = takeApart(frame);
  const damaged = random.oneIn(4)
    ? changeBytes(random, frame)
    : join([changeBytes(random, frame.subarray(0, frame.length - index.length)), index]);
  const isListed =
    damaged.length === frame.length &&
    Buffer.compare(damaged.subarray(frame.length - index.length), index) === 0;
  return { frame: damaged, isListed, isAccident: true };
}

/** Where each read starts and ends, as shares of the file's size. Those of one round overlap in time. */
type Rounds = [start: number, end: number][][];

function makeRounds(random: Random): Rounds {
  const share = (): number =>
    random.pick([0, 1, random.below(1000) / 1000, random.below(1000) / 1000]);
  const range = (): [number, number] => {
    const start = share();
    return [start, random.oneIn(2) ? Math.min(start + 0.01, 1) : start + (1 - start) * share()];
  };
  return Array.from({ length: 2 }, () => Array.from({ length: 1 + random.below(2) }, range));
}

interface Reads {
  size: number;
  reads: { start: number; end: number; outcome: Outcome }[];
}

async function readAll(
  { open }: (typeof SEEK)[0],
  source: Source,
  rounds: Rounds,
  dictionary: Uint8Array | undefined,
): Promise<Reads> {
  const file = await open(source, { dictionary, maxOutputSize: MAX_OUTPUT });
  const reads = [];
  for (const round of rounds) {
    const pending = round.map(async (shares) => {
      const [start, end] = shares.map((share) => Math.floor(share * file.size)) as [number, number];
      return { start, end, outcome: await file.read(start, end).catch(codeOf) };
    });
    reads.push(...(await Promise.all(pending)));
  }
  return { size: file.size, reads };
}

/** The bytes, or something that reads at most `most` of them at a time and notes where it is asked for others. */
function sourceOf(bytes: Uint8Array, most: number, strays: number[]): Source {
  if (most === 0) return bytes;
  const read = (at: number, length: number): Promise<Uint8Array> => {
    if (at < 0 || at + length > bytes.length) strays.push(at);
    return Promise.resolve(bytes.subarray(at, at + Math.min(length, most)));
  };
  return { size: bytes.length, read };
}

interface Case extends Omit<Change, "frame"> {
  input: Uint8Array;
  /** The content before the change, if checksums guard all of it. */
  original: Uint8Array | undefined;
  dictionary: Uint8Array | undefined;
}

async function judge(
  random: Random,
  { input, original, dictionary, ...change }: Case,
): Promise<string> {
  const strict = judgeFrame(input, random.below(input.length), dictionary);
  const isWhole = typeof strict !== "string";
  if (original && change.isAccident) {
    const salvaged = outcomeOf(() =>
      HUFFLE[1].salvage(input, { dictionary, maxOutputSize: MAX_OUTPUT }),
    );
    if (typeof salvaged !== "string" && !isWhole) verifiedBytes(salvaged, original);
  }

  const strays: number[] = [];
  const source = sourceOf(input, random.pick([0, 0, 200, Infinity]), strays);
  const rounds = makeRounds(random);
  const found = await readAll(SEEK[0], source, rounds, dictionary).catch(codeOf);
  const twin = await readAll(SEEK[1], source, rounds, dictionary).catch(codeOf);
  expectSame(found, twin, "the engines disagree");
  expectSame(strays, [], "the source is asked for bytes that it does not have");

  const outcomes = typeof found === "string" ? [found] : found.reads.map(({ outcome }) => outcome);
  const refusal = outcomes.find((outcome) => typeof outcome === "string");
  if (isWhole && change.isListed) expectSame(refusal, undefined, "a sound file is refused");
  const content = isWhole ? strict : original;
  if (typeof found !== "string" && content) {
    if (isWhole) expectSame(found.size, content.length, "the size is wrong");
    for (const { start, end, outcome } of found.reads) {
      if (typeof outcome !== "string")
        expectSame(outcome, content.subarray(start, end), `bytes ${start} to ${end} are wrong`);
    }
  }
  return refusal ?? "decoded";
}

export function ranges(dictionaries: Dictionaries): Kind {
  return (random) => {
    const checksum = random.oneIn(2);
    const dictionary = random.oneIn(4) ? dictionaries.pick(random) : undefined;
    const samples = Array.from({ length: random.pick([1, 1, 2]) }, () => {
      const method = random.pick(METHODS);
      const { bytes, options } = makeSample(random, method);
      Object.assign(options, { checksum, format: 2, index: !random.oneIn(6) });
      if (method !== "static") options.restart = 130 + random.below(bytes.length >> 1);
      if (method === "context") options.dictionary = dictionary;
      return { bytes, options };
    });
    const frames = samples.map((sample) =>
      write(HUFFLE[0], sample, makeFlushes(random, sample.bytes.length)),
    );
    const original = checksum ? join(samples.map(({ bytes }) => bytes)) : undefined;

    return () => {
      const changer = random.pick([changeIndex, changeIndex, changeBlocks, damage]);
      // Other blocks make another valid frame, which would move those after it.
      const at = changer === changeBlocks ? frames.length - 1 : random.below(frames.length);
      const { frame, ...change } = changer(random, frames[at]!);
      const input = join(frames.map((each, i) => (i === at ? frame : each)));
      return {
        files: { ".hfl": input, ".dict": dictionary },
        judge: () => judge(random, { input, original, dictionary, ...change }),
      };
    };
  };
}
