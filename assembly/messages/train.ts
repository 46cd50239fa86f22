// Makes a dictionary: the pieces of as many samples as fit, spread over all that were kept.

import { MAX_DICTIONARY, SHORT_BLOCK } from "../../src/contract/constants";
import { NO_SAMPLES, OK, OUT_OF_MEMORY } from "../../src/contract/reasons";
import { checksum } from "../bits/checksum";
import { putFixed } from "../bits/fields";
import { LEARN_ALL, LEARN_COUNTS, REACH } from "../context/model";
import { contextReserve, contextReset } from "../context/room";
import { allocate, free } from "../heap";
import { after } from "../memory";
import { dropModel, Links, Model, newModel, Owner } from "../model";
import { checkCount, setResult } from "../results";
import { DICTIONARY_HEADER, DICTIONARY_MAGIC, DICTIONARY_VERSION, ID_SIZE } from "./dictionary";
import { PIECE_FRAMING, putPiece } from "./pieces";
import { lotFor, thinSamples, Trainer } from "./samples";

const MIN_SIZE: u32 = 64;
const DEFAULT_SIZE: u32 = 1 << 15;

/**
 * One sample in so many is kept out of the history, and teaches only the counts. Those then tell how
 * a new message is coded, and not how one is that has come just after its like.
 */
const HELD_OUT: f64 = 3;

/** The owner of the model that the samples teach. */
const learner = changetype<Owner>(memory.data(offsetof<Owner>(), 4));

export function checkMaxSize(maxSize: f64): i32 {
  return checkCount(maxSize, MIN_SIZE, MAX_DICTIONARY);
}

/** Sets up a record of zeros. `maxSize` counts only if it `isGiven`. */
export function startTraining(trainer: Trainer, isGiven: bool, maxSize: f64): i32 {
  const status = isGiven ? checkMaxSize(maxSize) : OK;
  if (status != OK) return status;
  if (!newModel(trainer, offsetof<Model>())) return OUT_OF_MEMORY;
  trainer.samples.size = offsetof<Model>();
  trainer.samples.links = Links.None;
  trainer.maxSize = isGiven ? <u32>maxSize : DEFAULT_SIZE;
  trainer.share = 1;
  return OK;
}

/** The number of the sample that stands for the i-th of `count` equal stretches. That of the last is the last. */
function chosen(i: u32, count: u32, kept: u32): u32 {
  const first = <u32>((<f64>i * kept) / count);
  const end = <u32>((<f64>(i + 1) * kept) / count);
  return end - 1 - <u32>(lotFor(count - 1 - i) * (end - first));
}

/** Writes those of `count` chosen samples that teach `learning`. */
function putSamples(out: usize, trainer: Trainer, count: u32, learning: u32): usize {
  let sample = trainer.first;
  for (let i: u32 = 0, number: u32 = 0; i < count; i++) {
    for (const wanted = chosen(i, count, trainer.count); number < wanted; number++)
      sample = sample.next;
    // The last sample draws 0, and so is in the history. The others draw for numbers that `chosen` has not used.
    const isHeldOut =
      lotFor(i + 1 - count) * HELD_OUT >= HELD_OUT - 1 && sample.size <= SHORT_BLOCK;
    if (isHeldOut == (learning == LEARN_COUNTS))
      out = putPiece(out, learner, after(sample), sample.size, learning);
  }
  return out;
}

/** Returns the size of the dictionary of `count` samples, or a reason. */
function putDictionary(out: usize, trainer: Trainer, count: u32): i32 {
  if (!contextReset(learner, null) || !contextReserve(REACH)) return OUT_OF_MEMORY;
  let at = putFixed(out, DICTIONARY_MAGIC | (DICTIONARY_VERSION << 24), DICTIONARY_HEADER);
  at = putSamples(putSamples(at, trainer, count, LEARN_ALL), trainer, count, LEARN_COUNTS);
  return <i32>(putFixed(at, checksum(out, <u32>(at - out), 0), ID_SIZE) - out);
}

/**
 * Returns the size of the dictionary, or a reason. Its first result is the dictionary's address. The trainer
 * then holds that in place of its samples, and can only be closed.
 */
export function train(trainer: Trainer): i32 {
  thinSamples(trainer);
  if (trainer.count == 0) return NO_SAMPLES;
  const out = allocate(DICTIONARY_HEADER + trainer.size + trainer.count * PIECE_FRAMING + ID_SIZE);
  if (!out) return OUT_OF_MEMORY;
  const maxSize = trainer.maxSize;
  // A piece takes at least 3 bytes. Fewer samples take more each, so this aims a little low.
  let count = min(trainer.count, maxSize / 3);
  let size: i32;
  while ((size = putDictionary(out, trainer, count)) > <i32>maxSize)
    count = max<u32>(<u32>((0.97 * count * maxSize) / size), 1);
  dropModel(learner);
  free(size < 0 ? out : trainer.model);
  if (size > 0) setResult(0, (trainer.model = out));
  return size;
}
