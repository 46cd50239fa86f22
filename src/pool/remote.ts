import { machine } from "../engine/index.js";
import { HuffleError } from "../errors.js";
import type { Signal } from "../signal.js";
import { isFromOtherRelease, seal, unseal } from "./envelope.js";
import { type Link, linkTo, type PoolWorker } from "./link.js";
import type { Greeting, Reply, Request } from "./protocol.js";
import type { Runner } from "./runners.js";

/** A script that is not Huffle's never greets. The seconds are counted one by one, so a busy caller uses up few. */
const SECONDS_TO_START = 20;

interface Waiter {
  resolve(reply: Reply): void;
  reject(error: HuffleError): void;
}

/** Has a worker answer requests. */
export class WorkerRunner implements Runner {
  /** Rejects, with the cause, if the worker does not come to run. */
  readonly started: Promise<void>;
  /** Why it has stopped, if it has. */
  failure: HuffleError | undefined;
  private readonly link: Link;
  private readonly waiters: Waiter[] = [];
  private start!: { resolve(): void; reject(cause: unknown): void };

  constructor(worker: PoolWorker) {
    this.link = linkTo(
      worker,
      (message) => {
        this.receive(message);
      },
      (cause) => void this.stop(cause),
    );
    let seconds = 0;
    const timer = setInterval(() => {
      if (++seconds >= SECONDS_TO_START)
        void this.stop("it does not answer as huffle/worker would");
    }, 1000);
    this.started = new Promise<void>((resolve, reject) => {
      this.start = { resolve, reject };
    }).finally(() => {
      clearInterval(timer);
    });
  }

  run(request: Request, signal: Signal): Promise<Reply | undefined> {
    if (signal?.aborted) return Promise.resolve(undefined);
    if (this.failure) return Promise.reject(this.failure);
    this.link.postMessage(...seal(request));
    if (!request.parcel) return Promise.resolve(undefined);
    this.link.ref?.();
    return new Promise((resolve, reject) => this.waiters.push({ resolve, reject }));
  }

  async stop(cause: unknown): Promise<void> {
    if (this.failure) return;
    const message = `a worker thread has died (${String(cause)}); try again, and the pool will start another`;
    this.failure = new HuffleError("engine-unavailable", message, { cause });
    this.start.reject(cause);
    for (const waiter of this.waiters.splice(0)) waiter.reject(this.failure);
    // The caller waits for this, so the process must.
    this.link.ref?.();
    await this.link.terminate();
  }

  private receive(message: unknown): void {
    if (isFromOtherRelease(message)) void this.stop("its script is from another release of Huffle");
    const letter = unseal(message) as Reply | Greeting | undefined;
    if (!letter || this.failure) return;
    if ("engine" in letter) this.greet(letter);
    else this.waiters.shift()?.resolve(letter);
    if (this.waiters.length === 0) this.link.unref?.();
  }

  /** A worker without WebAssembly would be several times slower than a caller that has it. */
  private greet({ engine }: Greeting): void {
    if (engine === "wasm" || machine().name === engine) this.start.resolve();
    else void this.stop("WebAssembly does not start there");
  }
}
