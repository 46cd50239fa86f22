import { checkSignal, type Signal } from "../signal.js";
import { Pacer } from "./turns.js";

/** Counts a step of so many bytes. Returns a turn of the event loop to wait for, if one is due. */
export type Pace = (bytes: number) => Promise<void> | undefined;

/** Paces a call that can be cancelled: a turn in which the signal is aborted rejects. */
export function paceFor(signal: Signal, slice?: number): Pace {
  const pacer = new Pacer(slice);
  return (bytes) =>
    pacer.step(bytes)?.then(() => {
      checkSignal(signal);
    });
}
