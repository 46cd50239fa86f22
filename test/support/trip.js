import { ENGINES } from "./engines.js";
import { expectSameBytes } from "./expect.js";

/** Checks that both engines write one frame for `input` and restore it, and returns that frame. */
export function expectRoundTrip(input, options) {
  const [frame, other] = ENGINES.map(([, { compress }]) => compress(input, options));
  expectSameBytes(other, frame);
  for (const [, { decompress }] of ENGINES) expectSameBytes(decompress(frame), input);
  return frame;
}
