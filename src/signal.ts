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

/** Waits for `work`, but no longer than until the signal is aborted. */
export async function unlessAborted<T>(work: Promise<T>, signal: Signal): Promise<T> {
  if (!signal) return work;
  let stop!: () => void;
  const aborted = new Promise<undefined>(
    (resolve) =>
      (stop = () => {
        resolve(undefined);
      }),
  );
  if (signal.aborted) stop();
  signal.addEventListener("abort", stop);
  try {
    return (await Promise.race([work, aborted])) as T;
  } finally {
    signal.removeEventListener("abort", stop);
    // This takes the place of the outcome, which may be no more than an effect of the abort.
    checkSignal(signal);
  }
}
