import { spawn } from "#threads";
import { type Signal, unlessAborted } from "../signal.js";
import { Buffers } from "./buffers.js";
import type { Reply, Request } from "./protocol.js";
import { LocalRunner, type Runner, WorkerRunner } from "./runners.js";

export const MAX_THREADS = 2 ** 10;

/** Takes requests as soon as its worker is asked for. If that never starts, the caller's thread stands in. */
class Thread implements Runner {
  /** The requests that it has yet to answer. */
  load = 0;
  readonly worker: WorkerRunner;
  private readonly runner: Promise<Runner>;

  constructor(worker: WorkerRunner, standIn: () => Runner) {
    this.worker = worker;
    this.runner = worker.started.then((isRunning) => (isRunning ? worker : standIn()));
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
  /** The caller's thread, for small jobs, and for all once it is known that no worker starts. */
  readonly local = new LocalRunner();
  readonly buffers: Buffers;
  private canSpawn = true;
  private threads: Thread[] = [];
  /** How many jobs have a place, and the calls that wake those that wait for one, in order. */
  private placesTaken = 0;
  private readonly waiting = new Set<() => void>();

  constructor(size: number) {
    this.size = size;
    this.buffers = new Buffers(3 * size);
  }

  /** The runner for a fresh piece: the one with the least to do. */
  choose(): Runner {
    this.threads = this.threads.filter(({ worker }) => !worker.failure);
    if (this.threads.length < this.size && this.threads.every(({ load }) => load > 0)) this.hire();
    let best: Thread | undefined;
    for (const thread of this.threads) if (!best || thread.load < best.load) best = thread;
    return best ?? this.local;
  }

  /** Waits for a place, which `leave` gives back. Two jobs a thread keep all busy, and bound what is in flight. */
  async enter(signal: Signal): Promise<void> {
    if (this.placesTaken < 2 * this.size) {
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
    this.buffers.clear();
    await Promise.all(
      this.threads.splice(0).map(({ worker }) => worker.stop("the pool is closed")),
    );
  }

  private hire(): void {
    if (!spawn || !this.canSpawn) return;
    const standIn = (): Runner => {
      this.canSpawn = false;
      return new LocalRunner();
    };
    try {
      this.threads.push(new Thread(new WorkerRunner(spawn), standIn));
    } catch {
      this.canSpawn = false;
    }
  }
}
