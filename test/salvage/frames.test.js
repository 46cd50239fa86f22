import { describe, expect, it } from "vitest";
import { concat, noise, prose } from "../support/data.js";
import { ENGINES } from "../support/engines.js";
import { expectSameBytes } from "../support/expect.js";
import { bitsOf, fieldsOf, flipBit, flushedFrame, splice } from "../support/frames.js";
import { verifiedBytes } from "../support/salvaged.js";

describe.each(ENGINES)("salvage on %s", (_, huffle) => {
  const { compress, inspect, salvage } = huffle;

  describe("of concatenated frames", () => {
    const messages = [1, 2, 3].map((seed) => prose(200, seed));
    const frames = ["vitter", "static", "mplus"].map((method, i) =>
      compress(messages[i], { method }),
    );
    const [input, original] = [concat(frames), concat(messages)];
    const middle = { start: frames[0].length, end: frames[0].length + frames[1].length };

    it("keeps the frames on both sides of a damaged one", () => {
      const result = salvage(splice(input, middle.start + 50, middle.start + 60));
      expect(result.damaged).toEqual([{ start: 200, end: 400 }]);
      expect(verifiedBytes(result, original)).toBe(400);
    });

    it("keeps the frame before, and misplaces nothing, after any flip", () => {
      for (const bit of bitsOf(middle)) {
        const verified = verifiedBytes(salvage(flipBit(input, bit)), original);
        expect(verified, `bit ${bit}`).toBeGreaterThanOrEqual(200);
      }
    });

    it("returns what follows a gap of unknown length, but does not vouch for it", () => {
      const result = salvage(splice(input, middle.start, middle.start + 1));
      expectSameBytes(result.data, concat([messages[0], messages[2]]));
      expect(result.damaged).toEqual([{ start: 200, end: 400 }]);
    });

    it("reports trailing junk as an empty range at the end", () => {
      const result = salvage(concat([input, noise(50)]));
      expectSameBytes(result.data, original);
      expect(result.damaged).toEqual([{ start: 600, end: 600 }]);
    });
  });

  describe("of a frame that stores other frames", () => {
    const method = "static";
    // Each holds two frames of the outer one's method, with anchors and end marks of their own.
    const messages = [10, 20, 30].map((seed) => {
      const inner = (i) => flushedFrame(huffle, [noise(4200, seed + i), noise(200)], { method });
      return concat([noise(100, seed), inner(1), inner(2)]);
    });
    const original = concat(messages);
    const frame = flushedFrame(huffle, messages, { method });
    const fields = fieldsOf(frame);
    const twoBlocks = original.length - messages[0].length;

    it("does not unpack them", () => {
      expect(inspect(frame)[0].blocks.map(({ stored }) => stored)).toEqual([true, true, true]);
      const result = salvage(frame);
      expectSameBytes(result.data, original);
      expect(result.damaged).toEqual([]);
    });

    it("finds its own next anchor among theirs", () => {
      const later = fields.filter(({ name, block }) => name !== "payload" && block?.offset > 0);
      for (const bit of later.flatMap(bitsOf)) {
        const result = salvage(flipBit(frame, bit));
        expect(result.data.length, `bit ${bit}`).toBe(original.length);
        expect(verifiedBytes(result, original), `bit ${bit}`).toBeGreaterThanOrEqual(twoBlocks);
      }
    });

    it("keeps its later blocks when the first one's payload is hit", () => {
      expect(verifiedBytes(salvage(flipBit(frame, 8 * 50)), original)).toBe(twoBlocks);
    });

    it("does not pass their contents off as its own when its key or its end is lost", () => {
      const rest = fields.filter(({ name, block }) => name !== "payload" && !(block?.offset > 0));
      const header = { start: 0, end: fields[0].start };
      const flipped = [header, ...rest].flatMap(bitsOf).map((bit) => flipBit(frame, bit));
      const shortened = [splice(frame, 20, 60), splice(frame, 5, 100), frame.subarray(0, 6000)];
      for (const input of [...flipped, ...shortened]) verifiedBytes(salvage(input), original);
    });
  });
});

describe.each(ENGINES)(
  "salvage of many damaged frames, on %s",
  { tags: "sweep" },
  (_, { compress, salvage }) => {
    it.each([true, false])("finds each behind a damaged end mark, checksum: %s", (checksum) => {
      const messages = Array.from({ length: 300 }, (_, seed) => prose(100, seed));
      const frames = messages.map((message) => compress(message, { method: "static", checksum }));
      for (const frame of frames.slice(0, -1)) frame[frame.length - 1] ^= 1;
      expectSameBytes(salvage(concat(frames)).data, concat(messages));
    });
  },
);
