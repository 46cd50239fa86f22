// What a call makes of an input, and what it is for the engines to agree on that.

import { inspect, isDeepStrictEqual } from "node:util";
import type { HuffleError, HuffleErrorCode } from "huffle";
import type { Pair } from "./engines.js";
import type { Random } from "./random.js";

export interface Mutant {
  /** What to save if it is a finding, by the ends of the files' names. */
  files: Record<string, Uint8Array | undefined>;
  /** Returns an error's code, or "decoded". Throws if anything is amiss. */
  judge(): string | Promise<string>;
}

/** Makes something valid, and returns what makes its mutants. */
export type Kind = (random: Random) => (() => Mutant) | Promise<() => Mutant>;

export type Outcome<T = Uint8Array> = T | HuffleErrorCode;

export const MAX_OUTPUT = 2 ** 25;

/** A `HuffleError`'s code. Any other error, a trap above all, is thrown on. */
export function codeOf(error: unknown): HuffleErrorCode {
  if ((error as Error).name !== "HuffleError") throw error;
  return (error as HuffleError).code;
}

export function outcomeOf<T>(action: () => T): Outcome<T> {
  try {
    return action();
  } catch (error) {
    return codeOf(error);
  }
}

export const verdictOf = (outcome: Outcome<object>): string =>
  typeof outcome === "string" ? outcome : "decoded";

/** `assert` would spend minutes on the difference between two long arrays. */
export function expectSame(actual: unknown, expected: unknown, fault: string): void {
  if (!isDeepStrictEqual(actual, expected))
    throw new Error(`${fault}:\n${inspect(actual)}\n${inspect(expected)}`);
}

/**
 * The outcome on both engines. They have been given different work before, so their agreeing also
 * shows that it does not depend on bytes that an earlier call left behind.
 */
export function agreed<E, T>([checked, js]: Pair<E>, action: (entry: E) => T): Outcome<T> {
  const outcome = outcomeOf(() => action(checked));
  const twin = outcomeOf(() => action(js));
  expectSame(outcome, twin, "the engines disagree");
  return outcome;
}
