import { describe, expect, it } from "vitest";
import { concat, noise, prose, random } from "../support/data.js";
import { ENGINES, METHODS } from "../support/engines.js";
import { errorCodeOf, expectSameBytes } from "../support/expect.js";
import { bitsOf, fieldsOf, flipBit, flushedFrame, rearranged, splice } from "../support/frames.js";

import { intactBytes, verifiedBytes } from "../support/salvaged.js";

// Four blocks, each fresh and long enough to have an anchor.
const BLOCK = 4200;
const messages = [1, 2, 3, 4].map((seed) => prose(BLOCK, seed));
const text = concat(messages);

function restarting(method) {
  return method === "static" ? { method } : { method, restart: BLOCK };
}

function rangeOf({ offset, size }) {
  return { start: offset, end: offset + size };
}

describe.each(ENGINES)("salvage on %s", { tags: "sweep" }, (engine, huffle) => {
  const { compress, inspect, salvage } = huffle;

  describe.each(METHODS)("of %s", (method) => {
    const frame = flushedFrame(huffle, messages, restarting(method));
    const [{ blocks }] = inspect(frame);
    const fields = fieldsOf(frame);
    const payloads = fields.filter(({ name }) => name === "payload");

    // Finding the way depends little on the method or the engine, so only one pair takes every bit.
    const stride = method === "static" && engine === "wasm" ? 1 : 13;
    const bitsToFlip = (chosen) => chosen.flatMap(bitsOf).filter((bit) => bit % stride === 0);

    it("returns a sound frame whole, with nothing to report", () => {
      const { data, damaged } = salvage(frame);
      expectSameBytes(data, text);
      expect(damaged).toEqual([]);
    });

    it("reports exactly the block whose payload is hit, the first included", () => {
      for (const { start, end, block } of payloads) {
        for (const at of [start, (start + end) >> 1, end - 2]) {
          const result = salvage(flipBit(frame, 8 * at));
          expect(result.damaged).toEqual([rangeOf(block)]);
          expect(verifiedBytes(result, text)).toBe(3 * BLOCK);
        }
      }
    });

    it("loses at most one block to a flip in a block's header, its checksum or its anchor", () => {
      const framing = fields.filter(({ name, block }) => block && name !== "payload");
      for (const bit of bitsToFlip(framing)) {
        const result = salvage(flipBit(frame, bit));
        expect(result.data.length, `bit ${bit}`).toBe(text.length);
        expect(verifiedBytes(result, text), `bit ${bit}`).toBeGreaterThanOrEqual(3 * BLOCK);
      }
    });

    it("loses nothing to a flip in the end mark", () => {
      for (const bit of bitsToFlip(fields.filter(({ block }) => !block)))
        expect(verifiedBytes(salvage(flipBit(frame, bit)), text), `bit ${bit}`).toBe(text.length);
    });

    it.each([
      ["lost", (at) => splice(frame, at, at + 37)],
      ["inserted", (at) => splice(frame, at, at, noise(37))],
    ])("keeps offsets true after bytes are %s", (_, damage) => {
      for (const { start, block } of payloads) {
        const result = salvage(damage(start + 500));
        expect(result.damaged).toEqual([rangeOf(block)]);
        expect(verifiedBytes(result, text)).toBe(3 * BLOCK);
      }
    });

    it("keeps every whole block of a truncated frame, and says that the end is missing", () => {
      for (const [i, { position, packedSize }] of blocks.entries()) {
        for (const length of [position, position + 1, position + 900, position + packedSize - 1]) {
          const result = salvage(frame.subarray(0, length));
          expect(verifiedBytes(result, text)).toBeGreaterThanOrEqual(i * BLOCK);
          expect(result.damaged.at(-1).end).toBe(result.data.length);
        }
      }
      const endless = salvage(frame.subarray(0, -1));
      expect(endless.damaged).toEqual([{ start: text.length, end: text.length }]);
    });

    it.each([
      ["repeated", [0, 1, 1, 2, 3], []],
      ["repeated at the start", [0, 0, 1, 2, 3], []],
      ["reordered", [0, 3, 1, 2], []],
      ["lost", [0, 1, 3], [2]],
      ["lost from the start", [1, 2, 3], [0]],
      ["lost from the end", [0, 1, 2], [3]],
    ])("puts all else in its place when a block is %s", (_, order, lost) => {
      const result = salvage(rearranged(frame, order));
      expect(result.damaged).toEqual(lost.map((i) => rangeOf(blocks[i])));
      expect(verifiedBytes(result, text)).toBe((4 - lost.length) * BLOCK);
    });

    it("vouches for no wrong byte after several injuries at once", () => {
      const next = random(7);
      const below = (limit) => Math.floor(next() * limit);
      const spared = blocks[0].position;
      for (let trial = 0; trial < 25; trial++) {
        let input = frame;
        for (let injuries = 2 + below(3); injuries > 0; injuries--) {
          const at = spared + below(input.length - spared);
          const from = below(frame.length);
          const filling = [[], noise(below(9), trial), frame.subarray(from, from + below(4000))];
          input = splice(input, at, at + below(2) * below(3000), filling[below(3)]);
        }
        expect(verifiedBytes(salvage(input), text)).toBeLessThanOrEqual(text.length);
      }
    });

    it("decodes a frame without checksums, and vouches for none of it", () => {
      const unchecked = flushedFrame(huffle, messages, { ...restarting(method), checksum: false });
      expectSameBytes(salvage(unchecked).data, text);
      const { position } = inspect(unchecked)[0].blocks[1];
      const { data, damaged } = salvage(splice(unchecked, position, position + 100));
      expect(damaged).toEqual([{ start: 0, end: text.length }]);
      expectSameBytes(data.subarray(0, BLOCK), messages[0]);
      expectSameBytes(data.subarray(2 * BLOCK), text.subarray(2 * BLOCK));
    });
  });

  it.each(["m", "mplus", "fgk", "vitter"])("%s loses the rest of a run, and no more", (method) => {
    const frame = flushedFrame(huffle, messages, { method, restart: 2 * BLOCK });
    const result = salvage(splice(frame, 1000, 1001));
    expect(result.damaged).toEqual([{ start: 0, end: 2 * BLOCK }]);
    expect(verifiedBytes(result, text)).toBe(2 * BLOCK);
  });

  it("decodes the part of a block that a truncated frame still has", () => {
    const frame = compress(text, { method: "vitter" });
    const { data } = salvage(frame.subarray(0, frame.length / 2));
    expectSameBytes(data.subarray(0, 8000), text.subarray(0, 8000));
  });

  it.each([4, 8, 100])(
    "does not take %i zeros after a cut in the first block for an end mark",
    (count) => {
      const bytes = noise(50);
      const start = compress(bytes, { method: "static" }).subarray(0, 30);
      const { data, damaged } = salvage(concat([start, new Uint8Array(count)]));
      expect(damaged).toEqual([{ start: 0, end: 50 }]);
      expectSameBytes(data.subarray(0, 20), bytes.subarray(0, 20));
    },
  );

  it("returns the bytes of a stored block but for the one that was hit", () => {
    const original = noise(1000);
    const result = salvage(flipBit(compress(original, { method: "static" }), 8 * 500));
    expect(result.damaged).toEqual([{ start: 0, end: 1000 }]);
    expect(intactBytes(result.data, original)).toBe(999);
  });

  it("leaves zeros, not another call's bytes, where nothing could be decoded", () => {
    const frame = flushedFrame(huffle, messages, { method: "static" });
    const { data } = salvage(rearranged(frame, [0, 2, 3]));
    expectSameBytes(data.subarray(BLOCK, 2 * BLOCK), new Uint8Array(BLOCK));
  });

  it("throws as decompress does when there is no header to go by", () => {
    const frame = compress(text, { method: "static" });
    expect(errorCodeOf(() => salvage(text))).toBe("not-huffle");
    expect(errorCodeOf(() => salvage(frame.subarray(0, 4)))).toBe("truncated");
    expect(errorCodeOf(() => salvage(splice(frame, 3, 4, [0x42])))).toBe("unsupported-version");
  });

  it("stops at maxOutputSize", () => {
    const frame = compress(text, { method: "static" });
    expect(salvage(frame, { maxOutputSize: text.length }).data).toHaveLength(text.length);
    const maxOutputSize = text.length - 1;
    expect(errorCodeOf(() => salvage(frame, { maxOutputSize }))).toBe("limit-exceeded");
  });
});
