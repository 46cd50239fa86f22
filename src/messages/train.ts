import { type Bytes, bytesOf, type Input } from "../bytes.js";
import { CONTEXT_BLOCK, LEARN_ALL, LEARN_COUNTS, SHORT_BLOCK } from "../constants.js";
import { copyOf } from "../engine/allocate.js";
import { machine } from "../engine/index.js";
import { describe, invalidArgument } from "../errors.js";
import { collect } from "../frame/output.js";
import {
  DICTIONARY_HEADER,
  digestOf,
  ID_SIZE,
  MAX_DICTIONARY,
  MAX_SAMPLES_SIZE,
  startModel,
} from "../methods/dictionary.js";
import { checkCount, checkNames } from "../options.js";
import { writePiece } from "./pieces.js";

/** Options for {@link trainDictionary}. */
export interface TrainOptions {
  /** The most bytes that the dictionary may take, from 64 to 1,048,576. The default is 32,768. */
  maxSize?: number | undefined;
}

const MIN_SIZE = 64;
const DEFAULT_SIZE = 2 ** 15;

/** Each sample is an object, so their number is bounded as well as their bytes. */
const MAX_SAMPLES = 2 ** 16;

/**
 * One sample in so many is kept out of the history, and teaches only the counts. Those then tell how
 * a new message is coded, and not how one is that has come just after its like.
 */
const HELD_OUT = 3;

/**
 * A point in [0, 1) for each whole number, and 0 for 0. It comes from a hash, since any even step, the
 * golden ratio's too, keeps time with some feed whose kinds of message take turns.
 */
function scatter(i: number): number {
  i = Math.imul(i ^ (i >>> 16), 0x9e3779b1);
  i = Math.imul(i ^ (i >>> 15), 0x85ebca77);
  return ((i ^ (i >>> 13)) >>> 0) / 2 ** 32;
}

/** Copies the samples, or a random share of them, in bounded memory however many they are. */
function gather(samples: Iterable<Input>, longest: number): Uint8Array[] {
  let kept: { bytes: Uint8Array; lot: number }[] = [];
  let [size, seen, share] = [0, 0, 1];
  for (const sample of samples) {
    const bytes = bytesOf(sample);
    if (bytes.length === 0) continue;
    const lot = scatter(seen++);
    if (lot >= share) continue;
    kept.push({ bytes: copyOf(bytes.subarray(0, longest)), lot });
    size += Math.min(bytes.length, longest);
    while (size > MAX_SAMPLES_SIZE || kept.length > MAX_SAMPLES) {
      share /= 2;
      kept = kept.filter(({ lot }) => lot < share);
      size = kept.reduce((sum, { bytes }) => sum + bytes.length, 0);
    }
  }
  return kept.map(({ bytes }) => bytes);
}

/** One sample from each of `count` equal stretches, in order and ending with the last. */
function spread(samples: Uint8Array[], count: number): Uint8Array[] {
  const startOf = (i: number): number => Math.floor((i * samples.length) / count);
  return Array.from({ length: count }, (_, i) => {
    const [first, end] = [startOf(i), startOf(i + 1)];
    return samples[end - 1 - Math.floor(scatter(count - 1 - i) * (end - first))]!;
  });
}

function build(samples: Uint8Array[]): Bytes {
  const engine = machine();
  const model = startModel(engine, engine.arena.open());
  // The last sample draws 0, and so is in the history. The others draw for numbers that `spread` has not used.
  const isHeldOut = (sample: Uint8Array, i: number): boolean =>
    scatter(i + 1 - samples.length) * HELD_OUT >= HELD_OUT - 1 && sample.length <= SHORT_BLOCK;
  return collect((out) => {
    out.append(Uint8Array.from(DICTIONARY_HEADER));
    for (const learning of [LEARN_ALL, LEARN_COUNTS]) {
      samples.forEach((sample, i) => {
        if (isHeldOut(sample, i) === (learning === LEARN_COUNTS))
          writePiece(engine, model, sample, learning, out);
      });
    }
    out.reserve(ID_SIZE);
    out.fixed(
      out.at < MAX_DICTIONARY ? digestOf(engine, out.bytes.subarray(0, out.at)) : 0,
      ID_SIZE,
    );
  });
}

/**
 * Makes a dictionary from messages like those to come. A few thousand are enough; of more, it takes
 * a spread. The dictionary holds some of them whole, so guard it as you would the messages.
 *
 * @example
 * ```js
 * import { MessageCompressor, trainDictionary } from "huffle";
 *
 * const samples = Array.from({ length: 500 }, (_, i) => `{"sensor":${i % 9},"celsius":${i % 31}}`);
 * const dictionary = trainDictionary(samples);
 * const sender = new MessageCompressor({ dictionary, independent: true });
 * console.log(sender.compress('{"sensor":4,"celsius":17}').length < 8); // true
 * ```
 */
export function trainDictionary(samples: Iterable<Input>, options: TrainOptions = {}): Bytes {
  checkNames(options, ["maxSize"], "trainDictionary");
  const { maxSize = DEFAULT_SIZE } = options;
  checkCount("maxSize", maxSize, MIN_SIZE, MAX_DICTIONARY);
  const isList =
    typeof samples === "object" &&
    !ArrayBuffer.isView(samples) &&
    Symbol.iterator in Object(samples);
  if (!isList)
    throw invalidArgument(`samples must be an iterable of messages, not ${describe(samples)}`);

  // Any one sample fits, even if it has to be stored.
  const kept = gather(samples, Math.min(maxSize >> 1, CONTEXT_BLOCK));
  if (kept.length === 0) throw invalidArgument("there are no samples that hold any bytes");
  // A piece takes at least 3 bytes. Fewer samples take more each, so this aims a little low.
  for (let count = Math.min(kept.length, Math.floor(maxSize / 3)); ;) {
    const dictionary = build(spread(kept, count));
    if (dictionary.length <= maxSize) return dictionary;
    count = Math.max(Math.floor((0.97 * count * maxSize) / dictionary.length), 1);
  }
}
