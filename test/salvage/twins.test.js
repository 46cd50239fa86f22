// Frames that start with the same block have the same key, and so do frames with the same header
// that are empty or have no checksums. The marks of one must not be taken for those of another.

import { describe, expect, it } from "vitest";
import { concat, noise, prose } from "../support/data.js";
import { ENGINES } from "../support/engines.js";
import { expectSameBytes } from "../support/expect.js";
import { bitsOf, flipBit, flushedFrame } from "../support/frames.js";
import { verifiedBytes } from "../support/salvaged.js";

const method = "static";
const [first, second, third] = [1, 2, 3].map((seed) => prose(60, seed));
const nothing = new Uint8Array(0);

describe.each(ENGINES)("salvage among frames that share a key, on %s", (_, huffle) => {
  const { compress, salvage } = huffle;

  it.each([
    ["the same message twice", [first, first, second], true],
    ["a message, and later an empty one", [first, second, nothing, third], true],
    ["two empty messages", [nothing, first, nothing, second], true],
    ["two messages without checksums", [first, second, third], false],
  ])("vouches for no misplaced byte after any flip in %s", (_, messages, checksum) => {
    const frames = messages.map((message, i) =>
      compress(message, { method, checksum: checksum || i === messages.length - 1 }),
    );
    const [input, original] = [concat(frames), concat(messages)];
    for (const bit of bitsOf({ start: 0, end: input.length }))
      verifiedBytes(salvage(flipBit(input, bit)), original);
  });

  it("does not complete a frame that is cut short with the blocks of the next", () => {
    const [shared, old, revised] = [1, 2, 3].map((seed) => prose(5000, seed));
    const cut = flushedFrame(huffle, [shared, old], { method }).subarray(0, -100);
    const result = salvage(concat([cut, flushedFrame(huffle, [shared, revised], { method })]));
    expect(verifiedBytes(result, concat([shared, old, shared, revised]))).toBe(5000);
    expectSameBytes(result.data.subarray(-10_000), concat([shared, revised]));
  });

  it.each([true, false])("restores a frame that stores its own twin, checksum: %s", (checksum) => {
    const shared = noise(2 ** 16);
    const twin = compress(concat([shared, noise(150_000, 2)]), { method, checksum });
    const archive = concat([shared, twin, noise(1000, 3)]);
    const result = salvage(compress(archive, { method, checksum }));
    expectSameBytes(result.data, archive);
    expect(verifiedBytes(result, archive)).toBe(checksum ? archive.length : 0);
  });
});
