import type { Bytes } from "../bytes.js";
import { allocate } from "../engine/allocate.js";
import { HuffleError } from "../errors.js";
import type { CompressOptions } from "../options.js";
import { checkSignal, type Signal, unlessAborted } from "../signal.js";
import type { Pace } from "../streams/pace.js";
import type { Crew } from "./crew.js";
import type { Parcel, Reply } from "./protocol.js";
import { poolPace, type Runner } from "./runners.js";

/** The unpacked bytes of a parcel, unless one block has more. */
export const PARCEL = 2 ** 20;

/** A job of no more unpacked bytes takes less time than a worker does to start. */
export const SMALL_JOB = 2 ** 18;

/** To work on several runs at once, all of each must be in flight. Longer ones are done one by one. */
const LONGEST_SHARED_RUN = 32;

let jobsMade = 0;

/** One call's parcels, on their way to the threads and back. */
export class Job {
  private readonly pace: Pace;
  private readonly id = jobsMade++;
  private readonly crew: Crew;
  readonly options: CompressOptions;
  private readonly signal: Signal;
  private readonly isSmall: boolean;
  /** Tells runners that the rest of the work is not wanted. */
  private readonly over = new AbortController();
  /** Those that have had a parcel, and the one that had the last. */
  private readonly runners = new Set<Runner>();
  private runner: Runner | undefined;
  private readonly local: Runner;

  /** `size` is the unpacked bytes, or Infinity if they are not known. */
  constructor(crew: Crew, options: CompressOptions, size: number, signal: Signal) {
    this.crew = crew;
    this.local = crew.local();
    this.options = options;
    this.isSmall = size <= SMALL_JOB;
    this.signal = signal;
    this.pace = poolPace(signal);
  }

  /** A buffer for a parcel, of at least `size` bytes. */
  buffer(size: number): Bytes {
    return this.isSmall ? allocate(size) : this.crew.buffers.take(size);
  }

  /** Yields the parcels in order as they come back. Each is good until the next is asked for. */
  async *run<P extends Parcel>(
    parcels: AsyncIterable<P> | Iterable<P>,
    parcelsInRun: number,
  ): AsyncGenerator<P> {
    const { crew } = this;
    const mostInFlight = crew.size * (2 + (parcelsInRun <= LONGEST_SHARED_RUN ? parcelsInRun : 0));
    const inFlight: Promise<Reply | undefined>[] = [];
    if (!this.isSmall) await crew.enter(this.signal);
    try {
      for await (const parcel of parcels) {
        inFlight.push(this.send(parcel));
        if (inFlight.length >= mostInFlight) yield* this.receive<P>(inFlight.shift()!);
        await this.pace(parcel.length);
      }
      for (const reply of inFlight) yield* this.receive<P>(reply);
    } finally {
      this.over.abort();
      for (const runner of this.runners)
        runner.run({ job: this.id }, undefined).catch(() => undefined);
      // A worker finishes what it was sent. If the place were free before, cancelled calls could queue work without bound.
      if (!this.isSmall) {
        void Promise.allSettled(inFlight).then(() => {
          crew.leave();
        });
      }
    }
  }

  private send(parcel: Parcel): Promise<Reply | undefined> {
    checkSignal(this.signal);
    if (parcel.fresh || !this.runner)
      this.runner = (this.isSmall ? undefined : this.crew.choose()) ?? this.local;
    const { runner } = this;
    const options = this.runners.has(runner) ? undefined : this.options;
    this.runners.add(runner);
    const reply = runner.run({ job: this.id, options, parcel }, this.over.signal);
    // A failure is met in its turn, or never if an earlier one ends the job.
    reply.catch(() => undefined);
    return reply;
  }

  private async *receive<P extends Parcel>(answer: Promise<Reply | undefined>): AsyncGenerator<P> {
    const reply = (await unlessAborted(answer, this.signal))!;
    if ("code" in reply) throw new HuffleError(reply.code, reply.message);
    yield reply.parcel as P;
    this.crew.buffers.giveBack(reply.parcel.bytes);
    await this.pace(reply.parcel.length);
  }
}
