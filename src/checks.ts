// Checks of what a caller has passed, whatever the call.

import { COUNT_ABOVE_LIMIT, NOT_A_COUNT } from "./contract/reasons.js";
import { describe, invalidArgument } from "./errors.js";
import { errorFor } from "./failure.js";

export function checkObject(options: unknown): asserts options is object {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw invalidArgument(`options must be an object, not ${describe(options)}`);
  }
}

/** Refuses anything but an object whose options, where they are set, are all `allowed`. */
export function checkNames(options: unknown, allowed: readonly string[], user: string): void {
  checkObject(options);
  for (const name in options) {
    if (!allowed.includes(name) && (options as Record<string, unknown>)[name] !== undefined) {
      throw invalidArgument(
        `${user} has no option ${describe(name)}; it takes ${allowed.join(", ")}`,
      );
    }
  }
}

/** A whole number from `least` up. Beyond `most` it is `limit-exceeded`. */
export function checkCount(name: string, value: unknown, least: number, most = Infinity): number {
  if (typeof value !== "number" || value !== Math.floor(value) || value < least)
    throw errorFor(NOT_A_COUNT, [least], { name, value });
  if (value > most) throw errorFor(COUNT_ABOVE_LIMIT, [most], { name, value });
  return value;
}

export function checkChoice<T>(name: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw invalidArgument(`${name} must be one of ${choices.join(", ")}, not ${describe(value)}`);
}

export function checkFlag(name: string, value: unknown, byDefault: boolean): boolean {
  return value === undefined ? byDefault : checkChoice(name, value, [true, false]);
}
