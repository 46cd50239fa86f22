import type { Jobs, Reply, Request } from "../worker/jobs.js";

/** The worker's bundle, which the build writes in. */
declare const WORKER_SOURCE: string;

// A worker made from a blob inherits the page's content security policy. One loaded from an address
// would have only the policy that its server sent.
const WORKER_URL = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

/** How long an unwanted job may go on. Waiting out a short one beats starting a new worker. */
const GRACE_MS = 200;

/** Why a job's promise is rejected when its result is no longer wanted. */
export class Abandoned extends Error {}

interface Call {
  request: Request;
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** A worker that only ever answers the latest question, so that no stale result can be shown. */
export class Lane {
  private worker: Worker | undefined;
  private wanted: Call | undefined;
  private running: Call | undefined;
  private deadline: number | undefined;

  run<Job extends keyof Jobs>(
    job: Job,
    ...args: Parameters<Jobs[Job]>
  ): Promise<Awaited<ReturnType<Jobs[Job]>>> {
    this.abandon();
    return new Promise((resolve, reject) => {
      this.wanted = { request: { job, args }, resolve, reject };
      if (!this.running) this.startWanted();
    });
  }

  abandon(): void {
    this.wanted?.reject(new Abandoned());
    this.wanted = undefined;
    if (this.running) this.deadline ??= window.setTimeout(() => this.terminate(), GRACE_MS);
  }

  private startWanted(): void {
    this.running = this.wanted;
    if (!this.running) return;
    if (!this.worker) {
      this.worker = new Worker(WORKER_URL);
      this.worker.onmessage = ({ data }: MessageEvent<Reply>) => this.settle(data);
      this.worker.onerror = () => this.terminate();
    }
    this.worker.postMessage(this.running.request);
  }

  private terminate(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.settle({ error: "the worker stopped; try again, or with a smaller input" });
  }

  private settle(reply: Reply): void {
    window.clearTimeout(this.deadline);
    this.deadline = undefined;
    if (this.wanted === this.running) {
      if ("error" in reply) this.wanted?.reject(new Error(reply.error));
      else this.wanted?.resolve(reply.value);
      this.wanted = undefined;
    }
    this.startWanted();
  }
}
