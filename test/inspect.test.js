import { describe, expect, it } from "vitest";
import { ANCHOR, assemble, coded, header, stored } from "./support/assemble.js";
import { concat, noise, prose } from "./support/data.js";
import { ENGINES } from "./support/engines.js";
import { errorCodeOf, expectSameBytes } from "./support/expect.js";
import { flipBit } from "./support/frames.js";

describe.each(ENGINES)("inspect on %s", (_, { compress, decompress, inspect }) => {
  it("gives the place and sizes of each frame and block", () => {
    const parts = [stored([1, 2, 3]), coded(200, [0, 0], false), ANCHOR, stored([4])];
    const frames = [assemble(header("fgk"), ...parts), assemble(header("fgk"))];
    // By docs/format.md: a header of 5 bytes, an anchor of 9, and end marks of 5 and 4.
    expect(inspect(concat(frames))).toEqual([
      {
        version: 1,
        method: "fgk",
        options: { checksum: false },
        position: 0,
        packedSize: 32,
        size: 204,
        blocks: [
          { position: 5, packedSize: 5, offset: 0, size: 3, stored: true, fresh: true },
          { position: 10, packedSize: 5, offset: 3, size: 200, stored: false, fresh: false },
          { position: 24, packedSize: 3, offset: 203, size: 1, stored: true, fresh: true },
        ],
      },
      {
        version: 1,
        method: "fgk",
        options: { checksum: false },
        position: 32,
        packedSize: 9,
        size: 0,
        blocks: [],
      },
    ]);
  });

  it.each([
    ["static", { element: "f16", checksum: false }],
    ["blockwise", { interval: 777, rescale: false, checksum: true }],
    ["mplus", { window: 12_345, element: "u32", checksum: true }],
    ["mplus", { window: "auto", checksum: true }],
    ["hybrid", { element: "i16", checksum: true }],
  ])("gives back the options of %s: %o", (method, options) => {
    const [frame] = inspect(compress("BANANAS", { method, ...options }));
    expect([frame.method, frame.options]).toEqual([method, options]);
  });

  it("shows the blocks of static to be independent, and which are stored", () => {
    const [{ blocks }] = inspect(
      compress(concat([prose(2 ** 16), noise(2 ** 16), prose(999)]), { method: "static" }),
    );
    expect(blocks).toMatchObject([
      { offset: 0, size: 2 ** 16, fresh: true, stored: false },
      { offset: 2 ** 16, size: 2 ** 16, fresh: true, stored: true },
      { offset: 2 ** 17, size: 999, fresh: true, stored: false },
    ]);
  });

  it("says enough to cut one frame out of several", () => {
    const input = concat([1, 2, 3].map((seed) => compress(prose(500, seed))));
    const { position, packedSize } = inspect(input)[1];
    expectSameBytes(decompress(input.subarray(position, position + packedSize)), prose(500, 2));
  });

  it("does not decode, so it passes a damaged payload but not a damaged structure", () => {
    const frame = compress(prose(1000), { method: "m" });
    expect(inspect(flipBit(frame, 800))).toEqual(inspect(frame));
    expect(errorCodeOf(() => inspect(flipBit(frame, 8 * frame.length - 1)))).toBe("corrupt");
    expect(errorCodeOf(() => inspect(frame.subarray(0, -1)))).toBe("truncated");
    expect(errorCodeOf(() => inspect(prose(10)))).toBe("not-huffle");
  });
});
