// The two places where requests are answered: a worker, and the caller's thread.

import { HuffleError } from "../errors.js";
import { type Pace, paceFor } from "../streams/pace.js";
import type { Signal } from "../signal.js";
import { Coder } from "./coder.js";
import { buffersOf, READY, type Reply, type Request } from "./protocol.js";
import type { Link, Message, Spawn } from "./threads/platform.js";

/** The milliseconds that the pool may keep the caller's thread for. */
const SLICE = 2;

export function poolPace(signal: Signal): Pace {
  return paceFor(signal, SLICE);
}

/** Answers requests in the order that they come. */
export interface Runner {
  /** Work for a signal that has been aborted may be left undone. */
  run(request: Request, signal: Signal): Promise<Reply | undefined>;
}

/** Works on the caller's thread, in slices. */
export class LocalRunner implements Runner {
  private readonly coder = new Coder();
  private last: Promise<unknown> = Promise.resolve();
  private readonly pace = poolPace(undefined);

  run(request: Request, signal: Signal): Promise<Reply | undefined> {
    const reply = this.last.then(() => this.answer(request, signal));
    this.last = reply.catch(() => undefined);
    return reply;
  }

  private async answer(request: Request, signal: Signal): Promise<Reply | undefined> {
    const steps = this.coder.answer(request);
    while (!signal?.aborted) {
      const step = steps.next();
      if (step.done) return step.value;
      const turn = this.pace(step.value);
      if (turn) await turn;
    }
    return undefined;
  }
}

interface Waiter {
  resolve(reply: Reply): void;
  reject(error: HuffleError): void;
}

export class WorkerRunner implements Runner {
  /** Whether the worker came to run. */
  readonly started: Promise<boolean>;
  /** Why it has stopped, if it has. */
  failure: HuffleError | undefined;
  private readonly link: Link;
  private readonly waiters: Waiter[] = [];

  /** Throws where a worker cannot even be asked for. */
  constructor(spawn: Spawn) {
    let settle!: (isRunning: boolean) => void;
    this.started = new Promise((resolve) => (settle = resolve));
    const receive = (message: Message): void => {
      if (message === READY) settle(true);
      else this.waiters.shift()?.resolve(message);
      if (!this.failure) this.link.setBusy(this.waiters.length > 0);
    };
    this.link = spawn(receive, (cause) => {
      settle(false);
      void this.stop(cause);
    });
  }

  run(request: Request, signal: Signal): Promise<Reply | undefined> {
    if (signal?.aborted) return Promise.resolve(undefined);
    if (this.failure) return Promise.reject(this.failure);
    this.link.post(request, buffersOf(request));
    if (!request.piece) return Promise.resolve(undefined);
    this.link.setBusy(true);
    return new Promise((resolve, reject) => this.waiters.push({ resolve, reject }));
  }

  async stop(cause: unknown): Promise<void> {
    if (this.failure) return;
    const message = `a worker thread has died (${String(cause)}); try again, and the pool will start another`;
    this.failure = new HuffleError("engine-unavailable", message, { cause });
    for (const waiter of this.waiters.splice(0)) waiter.reject(this.failure);
    await this.link.stop();
  }
}
