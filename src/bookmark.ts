import { decoding } from "./borrowed.js";
import type { FrameWalker } from "./frame/walker.js";
import type { Format } from "./methods/method.js";

/** All that a walk needs to take up a frame at the start of a run. */
export interface Bookmark {
  readonly format: Format;
  readonly key: number;
  readonly offset: number;
}

/** A walker that stands before the mark or the fresh block that comes `next`. */
export function walkerAt({ format, key, offset }: Bookmark, next: "mark" | "block"): FrameWalker {
  const state = { format, key, offset, open: true, mustBeFresh: next === "block" };
  return Object.assign(new decoding.FrameWalker(), state);
}
