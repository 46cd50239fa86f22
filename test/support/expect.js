import { expect } from "vitest";
import { bytesOf } from "./data.js";

/** `toEqual` for long arrays, where it is slow and its report useless. */
export function expectSameBytes(actual, expected) {
  const [a, b] = [bytesOf(actual), bytesOf(expected)];
  if (Buffer.compare(a, b) === 0) return;
  expect(a.length, "length").toBe(b.length);
  expect.fail(`bytes differ at ${a.findIndex((byte, i) => byte !== b[i])}`);
}

/** The code of the `HuffleError` that `action` throws, or "no error". Any other error is thrown on. */
export function errorCodeOf(action) {
  try {
    action();
  } catch (error) {
    if (error?.name === "HuffleError") return error.code;
    throw error;
  }
  return "no error";
}

/** Expects a promise to reject with a `HuffleError` of this code, whose message matches. */
export async function expectRejection(promise, code, message = /./) {
  const error = await promise.then(
    () => expect.fail("no error"),
    (reason) => reason,
  );
  expect({ name: error.name, code: error.code, message: error.message }).toEqual({
    name: "HuffleError",
    code,
    message: expect.stringMatching(message),
  });
}
