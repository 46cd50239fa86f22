// A fleet whose readers and writers are of two releases: the first, and this one.

import * as huffle from "huffle";
import { beforeAll, beforeEach, describe, expect, it } from "vitest";
import { concat, noise, prose } from "../support/data.js";
import { ENGINES, methodsOfFormat } from "../support/engines.js";
import { errorCodeOf, expectSameBytes } from "../support/expect.js";
import { json } from "../support/feeds.js";
import { cut, integers, records, write } from "../support/shapes.js";
import { generate, SCALES, shapeOf, SOURCES, withExtremes } from "../support/stepped.js";
import { pushAll } from "../support/streams.js";
import { FIRST_RELEASE, hasCommit, loadRelease } from "./releases.js";

const hasHistory = hasCommit(FIRST_RELEASE);
const NO_HISTORY = `the first release cannot be built: this checkout lacks commit ${FIRST_RELEASE}`;
const LEVELS = [1, 2, 3];
const EXACT = methodsOfFormat(1).filter((method) => method !== "auto");

/** Each is bytes or a list of messages to flush, with options that suit every method. */
const INPUTS = [
  [new Uint8Array(0), {}],
  [prose(150_000), {}],
  [prose(700), { checksum: false }],
  [records(600), {}],
  [concat([noise(3000), new Uint8Array(70_000), prose(3000)]), {}],
  [json(200), {}],
  [cut(prose(20_000), [1, 300, 2, 4096, 77]), { checksum: false }],
  [cut(integers(20_001, 2), [1, 301, 5000]), { element: "i16" }],
  [integers(20_003, 4), { element: "f32" }],
];

const ELEMENTS = {
  decimals: ["f32", "f64"],
  scaled: ["f32", "f64"],
  integers: ["u8", "i16", "i64"],
};

/** Arrays that call for each step of format 2. */
const arrays = () =>
  Object.keys(SOURCES).flatMap((source) =>
    Object.keys(SCALES).flatMap((scale) =>
      (ELEMENTS[scale] ?? ["u32"]).map((element) => ({
        bytes: withExtremes(generate({ source, scale, element, count: 6000 }), element),
        element,
        shape: shapeOf(source),
      })),
    ),
  );

describe("the first release", { tags: "sweep" }, () => {
  let olds;
  beforeAll(async () => {
    if (hasHistory) olds = await loadRelease(FIRST_RELEASE);
    else console.warn(`Skipped, because ${NO_HISTORY}.`);
  }, 300_000);
  beforeEach(({ skip }) => skip(!hasHistory, NO_HISTORY));

  function expectRead(writer, readers, input, options) {
    const [frame, content] = [write(writer, input, options), concat([input].flat())];
    for (const [, { decompress, Decompressor }] of readers) {
      expectSameBytes(decompress(frame), content);
      expectSameBytes(pushAll(new Decompressor(), cut(frame, [1000])), content);
    }
    return frame;
  }

  it("is another package, on both its engines", () => {
    for (const [name, old] of olds) {
      expect(old.engine()).toBe(name);
      expect(old.MessageCompressor).toBeUndefined();
    }
  });

  describe.each(LEVELS)("reads auto at level %i with format: 1", (level) => {
    it("on text, flushes and restarts", () => {
      for (const [input, options] of INPUTS) {
        for (const restart of [undefined, 2048])
          expectRead(huffle, olds, input, { ...options, level, restart, format: 1 });
      }
    });

    it("on arrays, with and without their types and shapes", () => {
      for (const { bytes, element, shape } of arrays()) {
        for (const hints of [{}, { element, shape }])
          expectRead(huffle, olds, bytes, { ...hints, level, format: 1 });
        expectRead(huffle, olds, cut(bytes, [5001]), { element, shape, level, format: 1 });
      }
    });
  });

  it.each(EXACT)("reads %s with or without format: 1, and writes the same bytes", (method) => {
    for (const [input, given] of INPUTS) {
      const options = { ...given, method };
      const frame = expectRead(huffle, olds, input, options);
      expectSameBytes(write(huffle, input, { ...options, format: 1 }), frame);
      expectSameBytes(expectRead(olds[0][1], ENGINES, input, options), frame);
    }
  });

  it.each(LEVELS)("writes auto at level %i that this release reads", (level) => {
    const [[, old]] = olds;
    for (const [input, options] of INPUTS) expectRead(old, ENGINES, input, { ...options, level });
    for (const { bytes, element } of arrays()) expectRead(old, ENGINES, bytes, { element, level });
  });

  it.each([
    {},
    { method: "context" },
    { method: "context", dictionary: huffle.trainDictionary(json(50)) },
    ...methodsOfFormat(1).map((method) => ({ method, index: true })),
  ])("refuses format 2 as unsupported-version, case %#", (options) => {
    const frame = huffle.compress(prose(700), options);
    for (const [, { decompress, Decompressor, inspect }] of olds) {
      for (const read of [decompress, inspect, (bytes) => pushAll(new Decompressor(), [bytes])])
        expect(errorCodeOf(() => read(frame))).toBe("unsupported-version");
    }
  });
});
