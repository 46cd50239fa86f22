import type * as Package from "../../build/dist/index.js";

export const FIRST_RELEASE: string;
export const LAST_RELEASE: string;

export function hasCommit(commit: string): boolean;

/** The types are this checkout's, of which an earlier release has a part. */
export function loadRelease(
  commit: string,
): Promise<[["wasm", typeof Package], ["js", typeof Package]]>;
