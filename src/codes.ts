import { checkCount } from "./checks.js";
import { MAX_CODE_LENGTH, MAX_LIMIT } from "./contract/constants.js";
import { allocate, copyOfRange } from "./engine/allocate.js";
import { withRoom } from "./engine/arena.js";
import { closing, Handle } from "./engine/handle.js";
import { machine } from "./engine/index.js";
import type { Machine } from "./engine/machine.js";
import { describe, invalidArgument } from "./errors.js";

const MAX_ALPHABET = 2 ** 24;

/** Sums of frequencies above this could overflow, so all are scaled down by a power of two. */
const HUGE = 2 ** 960;

/** Copies a list of numbers, each of which must pass `isValid`. */
function numbersOf(
  list: ArrayLike<number>,
  name: string,
  rule: string,
  isValid: (value: number) => boolean,
): Float64Array {
  if (typeof list !== "object" || !Number.isInteger((list as ArrayLike<number> | null)?.length)) {
    throw invalidArgument(`${name} must be an array or typed array, not ${describe(list)}`);
  }
  const count = checkCount(`the number of ${name}`, list.length, 0, MAX_ALPHABET);
  const numbers = new Float64Array(allocate(8 * count).buffer);
  for (let i = 0; i < numbers.length; i++) {
    const value = list[i];
    if (typeof value !== "number" || !isValid(value)) {
      throw invalidArgument(`${name}[${i}] must be ${rule}, not ${describe(value)}`);
    }
    numbers[i] = value;
  }
  return numbers;
}

/** Runs `work` with room in the engine for a code of so many symbols. Its input goes at the address given. */
function withWorkspace<R>(symbols: number, work: (engine: Machine, input: number) => R): R {
  return closing(new Handle(true), (handle) => {
    const engine = machine();
    const record = handle.use();
    return work(
      engine,
      withRoom(() => engine.core.reserveCode(record, symbols)),
    );
  });
}

/**
 * The lengths of an optimal prefix code in which none exceeds `maxLength`, by package-merge. A
 * symbol of frequency 0 gets length 0, and a lone symbol gets length 1.
 *
 * @param maxLength The default, 32, is the most that `canonicalCodes` takes. Above 255 it means 255.
 *
 * @example
 * ```js
 * import { codeLengths } from "huffle";
 *
 * console.log(codeLengths([1, 1, 2, 4, 8]).join()); // 4,4,3,2,1
 * console.log(codeLengths([1, 1, 2, 4, 8], 3).join()); // 3,3,3,3,1
 * ```
 */
export function codeLengths(
  frequencies: ArrayLike<number>,
  maxLength: number = MAX_CODE_LENGTH,
): Uint8Array<ArrayBuffer> {
  const limit = Math.min(checkCount("maxLength", maxLength, 1), MAX_LIMIT);
  const weights = numbersOf(
    frequencies,
    "frequencies",
    "finite and not negative",
    (value) => value >= 0 && value < Infinity,
  );
  let used = 0;
  let largest = 0;
  for (let i = 0; i < weights.length; i++) {
    if (weights[i]! > 0) used++;
    largest = Math.max(largest, weights[i]!);
  }
  if (used > 2 ** limit) {
    throw invalidArgument(
      `${used} symbols cannot all have codes of up to ${limit} bits; raise maxLength to ${Math.ceil(Math.log2(used))}`,
    );
  }
  if (largest > HUGE) {
    weights.forEach((weight, i) => {
      weights[i] = weight && Math.max(weight / 2 ** 64, Number.MIN_VALUE);
    });
  }

  const { length } = weights;
  return withWorkspace(length, (engine, input) => {
    new Float64Array(engine.bytes.buffer, input).set(weights);
    return copyOfRange(engine.bytes, engine.core.codeLengths(input, length, limit), length);
  });
}

/**
 * The canonical codes for a list of lengths, as in DEFLATE: shorter codes are numerically lower,
 * and codes of one length follow the order of their symbols. A code's first bit is the most
 * significant of its `length` bits. A symbol of length 0 gets 0.
 *
 * @example
 * ```js
 * import { canonicalCodes } from "huffle";
 *
 * console.log(canonicalCodes([2, 1, 3, 3]).join()); // 2,0,6,7
 * ```
 */
export function canonicalCodes(lengths: ArrayLike<number>): Uint32Array<ArrayBuffer> {
  const checkedLengths = numbersOf(
    lengths,
    "lengths",
    `a whole number from 0 to ${MAX_CODE_LENGTH}`,
    (value) => Number.isInteger(value) && value >= 0 && value <= MAX_CODE_LENGTH,
  );
  if (checkedLengths.reduce((sum, length) => (length ? sum + 1 / 2 ** length : sum), 0) > 1) {
    throw invalidArgument("no prefix code has these lengths: there are too many short ones");
  }
  const { length } = checkedLengths;
  return withWorkspace(length, (engine, input) => {
    engine.bytes.set(checkedLengths, input);
    return new Uint32Array(
      copyOfRange(engine.bytes, engine.core.canonicalCodes(input, length), 4 * length).buffer,
    );
  });
}
