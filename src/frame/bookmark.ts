import { machine } from "../engine/index.js";
import { Walker } from "./walker.js";

/** All that a walk needs to take up a frame at the start of a run. It can be sent to another thread. */
export interface Bookmark {
  /** The bytes of the frame's header. */
  readonly header: readonly number[];
  readonly key: number;
  readonly offset: number;
}

/** The bytes of the header at `at`, which a walker has just read. */
export function headerAt(bytes: Uint8Array, at: number, { length }: Walker): number[] {
  const header = [];
  for (let i = 0; i < length; i++) header.push(bytes[at + i]!);
  return header;
}

/** A walker that stands before the mark or the fresh block that comes `next`. */
export function walkerAt({ header, key, offset }: Bookmark, next: "mark" | "block"): Walker {
  const walker = new Walker();
  walker.step(Uint8Array.from(header), 0);
  machine().core.resumeWalk(walker.enter(), key, offset, next === "block");
  return walker;
}
