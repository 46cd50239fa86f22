import type { Signal } from "../signal.js";
import { type Pace, paceFor } from "../streams/pace.js";
import type { Store } from "./store.js";

/** The bytes of a store that were read last, for finding the way through its frames. */
export class Window {
  readonly store: Store;
  readonly pace: Pace;
  /** Where they start in the store. */
  position = 0;
  bytes: Uint8Array = new Uint8Array(0);
  private readonly signal: Signal;

  constructor(store: Store, signal: Signal) {
    this.store = store;
    this.signal = signal;
    this.pace = paceFor(signal);
  }

  /** Where `start` lies in its bytes, if it holds all that the store has from there up to `end`. */
  find(start: number, end: number): number | undefined {
    const { bytes, position } = this;
    const isHeld = start >= position && Math.min(end, this.store.size) <= position + bytes.length;
    return isHeld ? start - position : undefined;
  }

  /** Moves the window to those bytes and up to `margin` more before them, and returns where `start` then lies. */
  async move(start: number, end: number, margin = 0): Promise<number> {
    const position = Math.max(start - margin, 0);
    this.bytes = await this.store.read(
      position,
      Math.min(end, this.store.size) - position,
      this.signal,
    );
    this.position = position;
    return start - position;
  }
}
