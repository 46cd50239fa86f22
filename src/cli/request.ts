// What the command has been asked to do.

import type { BigIntStats } from "node:fs";
import type { CompressOptions } from "../options.js";
import type { Action, Choices } from "./flags.js";

export interface DictionaryFile {
  readonly bytes: Uint8Array;
  readonly stats: BigIntStats;
}

/** In place of a file's name: standard input, or standard output. */
export const STANDARD = "-";

export interface Request extends Pick<
  Choices,
  | "force"
  | "recursive"
  | "remove"
  | "verbosity"
  | "maxOutputSize"
  | "dictionaryPath"
  | "maxSize"
  | "whole"
  | "range"
  | "threads"
> {
  readonly action: Action;
  /** Empty if none was named. */
  readonly files: readonly string[];
  /** Where to write, if not beside each source. */
  readonly output: string | undefined;
  readonly options: CompressOptions;
  /** What `dictionaryPath` holds, once it has been read. */
  readonly dictionary?: DictionaryFile;
}

/** Whether an input that is not compressed is copied as it is, which makes `-dcf` a `cat` for both. */
export function copiesPlainInput(file: string, { action, force, output }: Request): boolean {
  return action === "decompress" && force === true && (output ?? file) === STANDARD;
}
