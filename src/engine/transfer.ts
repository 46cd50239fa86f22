// Hands messages, packets and dictionaries to the core, through its two buffers for them.

import { shrinkSoon, withRoom } from "./arena.js";
import { machine } from "./index.js";

/** The buffers are given back after anything longer. */
const KEPT_SIZE = 2 ** 16;

/** Puts `input` in the core, and makes a call on it. Returns what `take` makes of the call's result. */
export function transfer<T>(input: Uint8Array, call: () => number, take: (result: number) => T): T {
  const engine = machine();
  const { core } = engine;
  let result = Infinity;
  try {
    const at = withRoom(() => core.placeInput(input.length));
    engine.bytes.set(input, at);
    return take((result = withRoom(call)));
  } finally {
    if (input.length + result > KEPT_SIZE) {
      core.dropBuffers();
      shrinkSoon();
    }
  }
}
