// Where requests are answered: here the caller's thread, and in remote.ts a worker.

import { type Pace, paceFor } from "../streams/pace.js";
import type { Signal } from "../signal.js";
import { Coder } from "./coder.js";
import type { Reply, Request } from "./protocol.js";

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
