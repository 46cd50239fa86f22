// The option `signal`. A call that is cancelled rejects with the signal's reason, as `fetch` does.

import { describe, invalidArgument } from "./errors.js";

export type Signal = AbortSignal | undefined;

/** Refuses what is no signal, and throws the reason of one that has been aborted. */
export function checkSignal(signal: Signal): void {
  if (signal === undefined) return;
  if (typeof (signal as Partial<AbortSignal> | null)?.addEventListener !== "function")
    throw invalidArgument(`signal must be an AbortSignal, not ${describe(signal)}`);
  if (signal.aborted) throw signal.reason;
}

/** The waits for one signal. They share a listener, since Node warns of a leak at the eleventh. */
class Waits {
  readonly stops = new Set<() => void>();
  readonly listener = (): void => {
    for (const stop of this.stops) stop();
  };
}

const waitsFor = /* @__PURE__ */ new WeakMap<AbortSignal, Waits>();

/** Waits for `work`, but no longer than until the signal is aborted. */
export async function unlessAborted<T>(work: Promise<T>, signal: Signal): Promise<T> {
  if (!signal) return work;
  const waits = waitsFor.get(signal) ?? new Waits();
  waitsFor.set(signal, waits);
  const { stops, listener } = waits;
  if (stops.size === 0) signal.addEventListener("abort", listener);
  let stop!: () => void;
  const aborted = new Promise<void>((resolve) => stops.add((stop = resolve)));
  if (signal.aborted) stop();
  try {
    return (await Promise.race([work, aborted])) as T;
  } finally {
    stops.delete(stop);
    if (stops.size === 0) signal.removeEventListener("abort", listener);
    // This takes the place of the outcome, which may be no more than an effect of the abort.
    checkSignal(signal);
  }
}
