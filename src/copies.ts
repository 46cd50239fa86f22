// Work that goes on after its call has returned needs its own copy of the dictionary. A dictionary stays
// loaded for as long as its buffer lives, so the same bytes must lead to the same copy each time.

import { type Bytes, sameBytes, viewOf } from "./bytes.js";
import type { DecompressOptions } from "./options.js";

const MOST_COPIES = 16;

/** Copies of the dictionaries that it has been shown most recently. */
export class Copies {
  private recent: Bytes[] = [];

  of(bytes: Uint8Array): Bytes {
    const copy = this.recent.find((other) => sameBytes(other, bytes)) ?? bytes.slice();
    this.recent = [copy, ...this.recent.filter((other) => other !== copy)].slice(0, MOST_COPIES);
    return copy;
  }
}

const byBuffer = /* @__PURE__ */ new WeakMap<ArrayBufferLike, Copies>();

/** A copy of the caller's dictionary, which is kept for as long as the caller keeps theirs. */
export function ownDictionary({
  dictionary,
}: Pick<DecompressOptions, "dictionary">): Bytes | undefined {
  if (dictionary === undefined) return undefined;
  const bytes = viewOf(dictionary, "dictionary");
  const copies = byBuffer.get(bytes.buffer) ?? new Copies();
  byBuffer.set(bytes.buffer, copies);
  return copies.of(bytes);
}
