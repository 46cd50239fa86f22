// What a call has to tell besides the number that it returns: the numbers of a failure, or the fields
// of something that it has read. They are doubles, which hold any offset.

import { COUNT_ABOVE_LIMIT, NOT_A_COUNT, OK } from "../src/contract/reasons";

const RESULTS: usize = memory.data(4 * sizeof<f64>(), 8);

export function resultsAddress(): usize {
  return RESULTS;
}


@inline
export function setResult(index: u32, value: f64): void {
  store<f64>(RESULTS + index * sizeof<f64>(), value);
}


@inline
export function getResult(index: u32): f64 {
  return load<f64>(RESULTS + index * sizeof<f64>());
}

/** Returns the reason, with the numbers that its sentence names. */
export function fail(reason: i32, first: f64, second: f64 = 0): i32 {
  setResult(0, first);
  setResult(1, second);
  return reason;
}

/** Fails unless an option's value is a whole number within these bounds. */
export function checkCount(value: f64, least: f64, most: f64): i32 {
  if (value != floor(value) || value < least) return fail(NOT_A_COUNT, least);
  return value > most ? fail(COUNT_ABOVE_LIMIT, most) : OK;
}
