// In format 2 a block may draw on the rows and the table of those before it, or on a dictionary.

import { describe, expect, it } from "vitest";
import { concat } from "../support/data.js";
import { ENGINES } from "../support/engines.js";
import { errorCodeOf, expectSameBytes } from "../support/expect.js";
import { json } from "../support/feeds.js";
import { KINDS } from "../support/format-2.js";
import { fieldsOf, splice } from "../support/frames.js";
import { verifiedBytes } from "../support/salvaged.js";
import { cut, write } from "../support/shapes.js";
import { generate, shapeOf, stepsIn } from "../support/stepped.js";

const BLOCK = 4000;

describe.each(ENGINES)("on %s", (_, huffle) => {
  const { inspect, salvage, trainDictionary } = huffle;

  describe.each(Object.entries(KINDS))("a sound frame of %s", (_, kind) => {
    const { messages, options, frame, content } = kind;
    const { dictionary, element, index } = options;

    it("is salvaged whole", () => {
      expect(salvage(frame, { dictionary })).toEqual({ data: content, damaged: [] });
    });

    it("is described by inspect, which needs no dictionary", () => {
      const [{ blocks, ...info }] = inspect(frame);
      expect(info).toEqual({
        version: 2,
        method: options.method ?? (dictionary ? "context" : "auto"),
        options: { checksum: true, element, index },
        dictionaryId: dictionary && Buffer.from(dictionary.subarray(-4)).readUInt32LE(),
        position: 0,
        packedSize: frame.length,
        size: content.length,
      });
      expect(blocks.map(({ size }) => size)).toEqual(messages.map(({ length }) => length));
    });
  });

  /** Two runs of three blocks, with the payload of one block of the first wiped out. */
  function salvageWithout(lost, bytes, options) {
    const frame = write(huffle, cut(bytes, [BLOCK]), { ...options, restart: 3 * BLOCK });
    const { start, end } = fieldsOf(frame).filter(({ name }) => name === "payload")[lost];
    const wiped = splice(frame, start, end, new Uint8Array(end - start).fill(0xff));
    const result = salvage(wiped, { dictionary: options.dictionary });
    expect(result.data.length).toBe(bytes.length);
    verifiedBytes(result, bytes);
    return { frame, wiped, damaged: result.damaged };
  }

  const blocks = (first, end) => [{ start: first * BLOCK, end: end * BLOCK }];

  function stepped(lost, source, scale, step) {
    const bytes = generate({ source, scale, element: "i32", count: (6 * BLOCK) / 4 });
    const options = { element: "i32", shape: shapeOf(source), level: 2 };
    const { frame, damaged } = salvageWithout(lost, bytes, options);
    expect(stepsIn(frame)).toContain(step);
    return damaged;
  }

  it("the loss of a kept table costs the blocks of its run", () => {
    expect(stepped(0, "wander", "a few values", "table 2")).toEqual(blocks(0, 3));
  });

  it("a kept table outlasts the loss of a block that uses it", () => {
    expect(stepped(1, "wander", "a few values", "table 2")).toEqual(blocks(1, 2));
  });

  it("the loss of a row costs the rest of its run", () => {
    expect(stepped(1, "grid", "integers", "above across a border")).toEqual(blocks(1, 3));
  });

  it("steps within a block cost no other", () => {
    expect(stepped(0, "wander", "ticks", "divisor")).toEqual(blocks(0, 1));
  });

  it("each run starts again from the dictionary, which salvage must be given", () => {
    const dictionary = trainDictionary(json(100, 2));
    const bytes = concat(json(500)).subarray(0, 6 * BLOCK);
    const { wiped, damaged } = salvageWithout(1, bytes, { dictionary });
    expect(damaged).toEqual(blocks(1, 3));
    expectSameBytes(
      salvage(wiped, { dictionary }).data.subarray(3 * BLOCK),
      bytes.subarray(3 * BLOCK),
    );
    for (const options of [{}, { dictionary: trainDictionary(["other"]) }])
      expect(errorCodeOf(() => salvage(wiped, options))).toBe("invalid-argument");
  });
});
