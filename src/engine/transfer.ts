// Hands messages, packets and dictionaries to the core.

import { CONTEXT_BLOCK, SHORT_INPUT } from "../contract/constants.js";
import { shrinkSoon, withRoom } from "./arena.js";
import { machine } from "./index.js";

/** Puts bytes in the core, and returns their address. */
export function placeInput(input: Uint8Array): number {
  const engine = machine();
  const at =
    input.length > SHORT_INPUT
      ? withRoom(() => engine.core.placeInput(input.length))
      : engine.shortInput;
  engine.bytes.set(input, at);
  return at;
}

/** Ends a call on so many bytes in all. Long ones do not keep their buffers. */
export function endTransfer(size: number): void {
  if (size <= CONTEXT_BLOCK) return;
  machine().core.dropBuffers();
  shrinkSoon();
}
