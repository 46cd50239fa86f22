// What a handle stands for: the options that have been set, and the stream that is under way.

import { DEFAULT_MAX_MESSAGE, MAX_OUTPUT_SIZE, MAX_SIZE } from "../../src/contract/constants";
import { OK } from "../../src/contract/reasons";
import { RECORD_SIZE, WALKER_SIZE } from "../../src/contract/records";
import { clear } from "../bits/short";
import { Encoder } from "../frame/encoder";
import { startWalk, Walker } from "../frame/walker";
import { after } from "../memory";
import { End, startEnd } from "../messages/end";
import { Trainer } from "../messages/samples";
import { startTraining } from "../messages/train";
import { resolve, Settings } from "../methods/settings";
import { dropModel, Owner } from "../model";
import { fail, getResult } from "../results";
import { releaseDictionary, SharedDictionary } from "./dictionaries";
import { Queue } from "./queue";

export const enum Role {
  Encoder,
  Decoder,
  Sender,
  Receiver,
  Trainer,
}

/** The core's record follows it, and then an encoder's options as they were set, a walker and two queues. */
@unmanaged
export class Context {
  /** The options other than an encoder's, and a bit for each of them that has been set. */
  limit: f64;
  maxSize: f64;
  given: u32;
  format: u32;
  history: u32;
  ignoresTrailer: bool;
  isIndependent: bool;
  lacksChecks: bool;
  dictionary: SharedDictionary | null;

  role: Role;
  /** Whether it has taken anything since it was reset. Until then its options can be changed. */
  isUnderWay: bool;
  /** In a decoder: whether it is measuring, and then whether its next input is a block's last word; */
  isMeasuring: bool;
  awaitsWord: bool;
  /** whether the frames are over and the rest is ignored; and the bytes that they have held. */
  isPastFrames: bool;
  total: f64;
  /** Why the stream has stopped, if it has, and that reason's numbers. */
  failure: i32;
  failureFirst: f64;
  failureSecond: f64;


  @inline
  get record(): usize {
    return changetype<usize>(this) + RECORD;
  }


  @inline
  get options(): Settings {
    return changetype<Settings>(changetype<usize>(this) + OPTIONS);
  }


  @inline
  get walker(): Walker {
    return changetype<Walker>(changetype<usize>(this) + WALKER);
  }

  /** The input that does not yet make a block or an item. */
  @inline
  get pending(): Queue {
    return changetype<Queue>(changetype<usize>(this) + PENDING);
  }

  /** An encoder's index so far. */
  @inline
  get index(): Queue {
    return changetype<Queue>(after(this.pending));
  }


  @inline
  has(option: u32): bool {
    return (this.given & (1 << option)) != 0;
  }

  limitOr(byDefault: f64): f64 {
    return this.has(MAX_OUTPUT_SIZE) ? this.limit : byDefault;
  }

  /** Abandons the stream, and keeps the options. */
  reset(): void {
    dropModel(changetype<Owner>(this.record));
    clear(this.record, RECORD_SIZE);
    this.pending.drop();
    this.index.drop();
    this.isUnderWay = this.isMeasuring = this.awaitsWord = this.isPastFrames = false;
    this.failure = OK;
  }

  clearOptions(): void {
    releaseDictionary(this.dictionary);
    memory.fill(changetype<usize>(this), 0, offsetof<Context>("role"));
    memory.fill(changetype<usize>(this.options), 0, offsetof<Settings>());
  }

  /** Returns the result of a step of the stream. If it is a reason, every later step will fail for it too. */
  sticking(result: i32): i32 {
    if (result >= 0) return result;
    this.reset();
    this.isUnderWay = true;
    this.failure = result;
    this.failureFirst = getResult(0);
    this.failureSecond = getResult(1);
    return result;
  }
}

const RECORD: u32 = (offsetof<Context>() + 15) & ~15;
const WALKER: u32 = RECORD + RECORD_SIZE;
const OPTIONS: u32 = WALKER + WALKER_SIZE;
const PENDING: u32 = OPTIONS + offsetof<Settings>();
export const CONTEXT_SIZE: u32 = PENDING + 2 * offsetof<Queue>();

if (RECORD_SIZE % 16 || PENDING % 4) ERROR("the parts of a context must be aligned");

function startRecord(context: Context): i32 {
  switch (context.role) {
    case Role.Encoder: {
      const settings = changetype<Encoder>(context.record).settings;
      memory.copy(
        changetype<usize>(settings),
        changetype<usize>(context.options),
        offsetof<Settings>(),
      );
      return min(resolve(settings, context.dictionary), OK);
    }
    case Role.Decoder:
      startWalk(context.walker, context.ignoresTrailer, false);
      context.total = 0;
      return OK;
    case Role.Trainer:
      return startTraining(
        changetype<Trainer>(context.record),
        context.has(MAX_SIZE),
        context.maxSize,
      );
    default: {
      const limit = context.limitOr(DEFAULT_MAX_MESSAGE);
      return startEnd(
        changetype<End>(context.record),
        context.dictionary,
        context.isIndependent,
        !context.lacksChecks,
        limit,
        context.format,
        context.history,
      );
    }
  }
}

/** Gets a context ready for its next step: checks its options as a whole, or repeats its failure. */
export function prepare(context: Context): i32 {
  if (context.failure) return fail(context.failure, context.failureFirst, context.failureSecond);
  return context.isUnderWay ? OK : startRecord(context);
}
