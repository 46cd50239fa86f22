// Plain decoders for the Huffle format, written from docs/format.md and docs/format-context.md
// alone and in their order. They share no code with the package, and favour being evidently right
// over being fast.

import { join, Reader } from "./bits.js";
import { type Frame, readFrame } from "./frame.js";
import type { Options } from "./model.js";

export { Events } from "./context/events.js";
export { IndependentPackets, LinkedPackets } from "./context/packets.js";
export { FormatError } from "./must.js";
export { segmentsOf } from "./segments.js";

/** The contents of one frame or more. Throws a `FormatError` that names the first rule broken. */
export function decode(bytes: Uint8Array, options: Options = {}): Uint8Array {
  const input = new Reader(bytes);
  const frames: Frame[] = [];
  do frames.push(readFrame(input, options));
  while (!input.atEnd);
  return join(frames.flatMap(({ items }) => items.map(({ content }) => content)));
}
