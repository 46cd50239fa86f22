// In format 3 a block may have a prediction, which draws on no other block.

import { describe, expect, it } from "vitest";
import { ENGINES } from "../support/engines.js";
import { KINDS } from "../support/format-3.js";
import { fieldsOf, splice } from "../support/frames.js";
import { generate, predictionsIn, shapeOf } from "../support/predictable.js";
import { verifiedBytes } from "../support/salvaged.js";
import { cut, write } from "../support/shapes.js";

const BLOCK = 9000;

describe.each(ENGINES)("on %s", (_, huffle) => {
  const { inspect, salvage } = huffle;

  it.each(Object.entries(KINDS))("a sound frame of %s is salvaged and described", (_, kind) => {
    const { options, frame, content } = kind;
    expect(salvage(frame)).toEqual({ data: content, damaged: [] });
    expect(inspect(frame)).toMatchObject([
      {
        version: 3,
        method: "auto",
        options: { element: options.element },
        packedSize: frame.length,
        size: content.length,
      },
    ]);
  });

  it.each([
    ["resonant", "signal"],
    ["stereo", "1 mixes"],
    ["surface", "grid"],
  ])("the loss of a predicted block of %s costs no other", (source, prediction) => {
    const bytes = generate({ source, element: "i16", count: (4 * BLOCK) / 2 });
    const options = { element: "i16", shape: shapeOf(source), level: 3 };
    const frame = write(huffle, cut(bytes, [BLOCK]), options);
    expect(predictionsIn(frame)).toContain(prediction);
    const { start, end } = fieldsOf(frame).filter(({ name }) => name === "payload")[1];
    const result = salvage(splice(frame, start, end, new Uint8Array(end - start).fill(0xff)));
    verifiedBytes(result, bytes);
    expect([result.data.length, result.damaged]).toEqual([
      bytes.length,
      [{ start: BLOCK, end: 2 * BLOCK }],
    ]);
  });
});
