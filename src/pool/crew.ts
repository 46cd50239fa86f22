import { waysToSpawn } from "#threads";
import { diesWithRequest } from "../edge.js";
import { HuffleError } from "../errors.js";
import { type Signal, unlessAborted } from "../signal.js";
import { Buffers } from "./buffers.js";
import type { PoolWorker } from "./link.js";
import type { Reply, Request } from "./protocol.js";
import { WorkerRunner } from "./remote.js";
import { LocalRunner, type Runner } from "./runners.js";

export const MAX_THREADS = 2 ** 10;

/** Takes requests as soon as its worker is asked for. If that never starts, another runner stands in. */
class Thread implements Runner {
  /** The requests that it has yet to answer. */
  load = 0;
  readonly worker: WorkerRunner;
  private readonly runner: Promise<Runner>;

  constructor(worker: WorkerRunner, standIn: (cause: unknown) => Runner) {
    this.worker = worker;
    this.runner = worker.started.then(() => worker, standIn);
  }

  async run(request: Request, signal: Signal): Promise<Reply | undefined> {
    this.load++;
    try {
      return await (await this.runner).run(request, signal);
    } finally {
      this.load--;
    }
  }
}

/** Starts workers as there is work for them, and shares them among jobs. */
export class Crew {
  readonly size: number;
  readonly buffers: Buffers;
  /** Why no more workers are asked for, once that is so. */
  fallback: HuffleError | undefined;
  private readonly sharedLocal = new LocalRunner();
  /** Those that have not failed yet. */
  private ways: (() => PoolWorker)[];
  private isStopped = false;
  private threads: Thread[] = [];
  /** How many jobs have a place, and the calls that wake those that wait for one, in order. */
  private placesTaken = 0;
  private readonly waiting = new Set<() => void>();

  constructor(size: number, spawn?: () => PoolWorker) {
    this.size = size;
    this.ways = spawn ? [spawn] : waysToSpawn();
    this.buffers = new Buffers(3 * size);
  }

  /** The caller's thread. Jobs queue for it, unless one may die there and hold up the rest for good. */
  local(): Runner {
    return diesWithRequest() ? new LocalRunner() : this.sharedLocal;
  }

  /** The worker for a fresh parcel: the one with the least to do, if there is any. */
  choose(): Runner | undefined {
    this.threads = this.threads.filter(({ worker }) => !worker.failure);
    if (this.threads.length < this.size && this.threads.every(({ load }) => load > 0)) this.hire();
    let best: Thread | undefined;
    for (const thread of this.threads) if (!best || thread.load < best.load) best = thread;
    return best;
  }

  /** Waits for a place, which `leave` gives back. Two jobs a thread keep all busy, and bound what is in flight. */
  async enter(signal: Signal): Promise<void> {
    // A job that dies with its request never leaves.
    if (this.placesTaken < 2 * this.size || diesWithRequest()) {
      this.placesTaken++;
      return;
    }
    let wake!: () => void;
    const place = new Promise<void>((resolve) => this.waiting.add((wake = resolve)));
    try {
      await unlessAborted(place, signal);
    } catch (reason) {
      // It may have been given the place already.
      if (!this.waiting.delete(wake)) this.leave();
      throw reason;
    }
  }

  leave(): void {
    const [next] = this.waiting;
    if (next && this.waiting.delete(next)) next();
    else this.placesTaken--;
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    this.buffers.clear();
    await Promise.all(
      this.threads.splice(0).map(({ worker }) => worker.stop("the pool is closed")),
    );
  }

  private hire(): void {
    const [spawn] = this.ways;
    if (!spawn) {
      this.giveUp(spawn, "this build has no way to start one");
      return;
    }
    const standIn = (cause: unknown): Runner => {
      if (this.isStopped) return new LocalRunner();
      this.giveUp(spawn, cause);
      return this.choose() ?? new LocalRunner();
    };
    try {
      this.threads.push(new Thread(new WorkerRunner(spawn()), standIn));
    } catch (cause) {
      this.giveUp(spawn, cause);
      this.hire();
    }
  }

  private giveUp(way: unknown, cause: unknown): void {
    this.ways = this.ways.filter((other) => other !== way);
    if (this.ways.length > 0) return;
    this.fallback ??= new HuffleError(
      "engine-unavailable",
      `a worker thread does not start (${String(cause)}), so the work goes on with fewer or none`,
      { cause },
    );
  }
}
