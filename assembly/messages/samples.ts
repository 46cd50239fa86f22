// Keeps the samples for a dictionary, or a random share of them, in bounded memory however many they are.

import { CONTEXT_BLOCK } from "../../src/contract/constants";
import { OUT_OF_MEMORY } from "../../src/contract/reasons";
import { after } from "../memory";
import { Model, Owner, reserve } from "../model";
import { setResult } from "../results";
import { MAX_SAMPLES_SIZE } from "./dictionary";

/** A sample costs a record, and a block when it is coded, so their number is bounded as well as their bytes. */
const MAX_SAMPLES: u32 = 1 << 16;

/**
 * A point in [0, 1) for each whole number, and 0 for 0. It comes from a hash, since any even step, the
 * golden ratio's too, keeps time with some feed whose kinds of message take turns.
 */
export function lotFor(i: u32): f64 {
  i = (i ^ (i >> 16)) * 0x9e3779b1;
  i = (i ^ (i >> 15)) * 0x85ebca77;
  return <f64>(i ^ (i >> 13)) / 2 ** 32;
}

/** Its bytes follow it, and then the next sample. */
@unmanaged
export class KeptSample {
  /** Its place among all that were offered, from which its lot is drawn. */
  number: u32;
  size: u32;


  @inline
  get next(): KeptSample {
    return changetype<KeptSample>(changetype<usize>(this) + footprintOf(this.size));
  }
}


@inline
function footprintOf(size: u32): u32 {
  return offsetof<KeptSample>() + ((size + 3) & ~3);
}

/** Its model is the samples that it has kept, end to end. */
@unmanaged
export class Trainer extends Owner {
  /** The most bytes that the dictionary may take. */
  maxSize: u32;
  /** A sample is kept if its lot is below this. */
  share: f64;
  offered: u32;
  /** The samples that are kept, and their bytes. */
  count: u32;
  size: u32;


  @inline
  get samples(): Model {
    return changetype<Model>(this.model);
  }


  @inline
  get first(): KeptSample {
    return changetype<KeptSample>(after(this.samples));
  }
}

/** Halves the share until what is kept is within the bounds. */
export function thinSamples(trainer: Trainer): void {
  while (trainer.size > MAX_SAMPLES_SIZE || trainer.count > MAX_SAMPLES) {
    trainer.share /= 2;
    let to = changetype<usize>(trainer.first);
    for (let from = to, end = trainer.samples.end; from < end;) {
      const sample = changetype<KeptSample>(from);
      const footprint = footprintOf(sample.size);
      if (lotFor(sample.number) < trainer.share) {
        memory.copy(to, from, footprint);
        to += footprint;
      } else {
        trainer.count--;
        trainer.size -= sample.size;
      }
      from += footprint;
    }
    trainer.samples.size = <u32>(to - trainer.model);
  }
}

/**
 * Offers a sample of so many bytes. Returns how many of its first bytes are wanted, or a reason. Its first
 * result is where they are to be put.
 */
export function offerSample(trainer: Trainer, byteLength: f64): i32 {
  if (byteLength == 0) return 0;
  thinSamples(trainer);
  // Any one sample fits the dictionary, even if it has to be stored.
  const size = <u32>min<f64>(byteLength, min(trainer.maxSize / 2, CONTEXT_BLOCK));
  if (!reserve(trainer, footprintOf(size))) return OUT_OF_MEMORY;
  const number = trainer.offered++;
  if (lotFor(number) >= trainer.share) return 0;
  const sample = changetype<KeptSample>(trainer.samples.end);
  sample.number = number;
  sample.size = size;
  trainer.samples.size += footprintOf(size);
  trainer.count++;
  trainer.size += size;
  setResult(0, after(sample));
  return size;
}
