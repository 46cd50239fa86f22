// Long work gives the event loop a turn every few milliseconds, so that timers and I/O go on.

/** The usual slice. A turn takes about 0.2 ms, with the tasks that it lets in. */
const SLICE = 8;

/** A step costs about as much as this many bytes, however few it has. */
const STEP_COST = 256;

/** The bounds of the bytes between two turns, where the clock cannot tell. */
const LEAST_BUDGET = 2 ** 15;
const MOST_BUDGET = 2 ** 22;

/** Resolves in a later task, or at once where the platform has no way to reach one. */
function nextTurn(): Promise<void> {
  const platform: Partial<typeof globalThis> = globalThis;
  return new Promise((resolve) => {
    // A message has no least delay, and neither fake timers nor a hidden tab hold it up. But Bun
    // and workerd, which alone has `WebSocketPair`, deliver messages ahead of timers that are due.
    if (platform.MessageChannel && !("Bun" in platform || "WebSocketPair" in platform)) {
      const { port1, port2 } = new platform.MessageChannel();
      port1.onmessage = () => {
        // An open port would keep the process alive.
        port1.close();
        port2.close();
        resolve();
      };
      port2.postMessage(0);
      return;
    }
    const timer: ((callback: () => void) => unknown) | undefined =
      platform.setImmediate ?? platform.setTimeout;
    // These are the marks of Sinon's, Jest's and Vitest's fake timers, which may never fire.
    if (!timer || "clock" in timer || "_isMockFunction" in timer) resolve();
    else timer(resolve);
  });
}

/**
 * Says when one job's turn is due. Where the clock stands still during work, as on Cloudflare, it
 * counts bytes instead, and learns how many fill a slice from the time that it reads after a turn.
 */
export class Pacer {
  /** When this slice began, once the job has. */
  private start: number | undefined;
  /** The last reading of the clock, and the work done since it first read so. */
  private last = 0;
  private work = 0;
  private budget = 2 ** 18;
  private readonly slice: number;

  /** `slice` is the milliseconds of work between two turns. */
  constructor(slice = SLICE) {
    this.slice = slice;
  }

  /** Counts a step of so many bytes. Returns a turn to wait for, if one is due. */
  step(bytes: number): Promise<void> | undefined {
    const now = Date.now();
    const start = (this.start ??= now);
    this.work = (now === this.last ? this.work : 0) + bytes + STEP_COST;
    this.last = now;
    // The clock can be set back.
    const late = Math.abs(now - start) >= this.slice;
    if (!late && this.work < this.budget) return undefined;

    const resume = (): void => {
      this.start = Date.now();
      this.work = 0;
      if (late) return;
      this.budget =
        this.start - now < this.slice
          ? Math.min(2 * this.budget, MOST_BUDGET)
          : Math.max(this.budget / 2, LEAST_BUDGET);
    };
    // workerd refuses timers outside a request, and the work goes on without them.
    return nextTurn().then(resume, resume);
  }
}
