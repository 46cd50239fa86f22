// The first bytes of a frame can complete the header of one that was cut short before it.

import { describe, expect, it } from "vitest";
import { noise, prose } from "../support/data.js";
import { ENGINES } from "../support/engines.js";
import { expectSameBytes } from "../support/expect.js";
import { verifiedBytes } from "../support/salvaged.js";

describe.each(ENGINES)("on the %s engine, salvage", (_, { compress, salvage }) => {
  const lost = prose(3000);

  it.each(["auto", "blockwise", "mplus"])(
    "returns the frame after a cut header of %s, and vouches for none of it",
    (method) => {
      const cut = compress(lost, { method });
      // Stored blocks decode under any method. The sizes vary where the false first block ends among them.
      for (let size = 1; size <= 100; size++) {
        const next = noise(5 * size + 600);
        for (const restart of [size, size + 130]) {
          const frame = compress(next, { method: "vitter", restart });
          for (const length of [3, 4, 5]) {
            const result = salvage(Buffer.concat([cut.subarray(0, length), frame]));
            expect(verifiedBytes(result, Buffer.concat([lost, next]))).toBe(0);
            expectSameBytes(result.data.subarray(-next.length), next);
          }
        }
      }
    },
  );

  it("refuses a cut header of context, which then seems to name a dictionary", () => {
    const cut = compress(lost, { method: "context" }).subarray(0, 5);
    expect(() => salvage(Buffer.concat([cut, compress(noise(600))]))).toThrow(
      /needs dictionary 00002408.*header is damaged/,
    );
  });

  it("vouches for a sound frame whose header runs into a magic number", () => {
    // This window is written 89 48, and this size 46.
    const text = prose(0x46);
    const frame = compress(text, { method: "mplus", window: 0x48 * 128 + 9 });
    expect([...frame.subarray(5, 8)]).toEqual([...frame.subarray(0, 3)]);
    expect(verifiedBytes(salvage(frame), text)).toBe(text.length);
  });
});
