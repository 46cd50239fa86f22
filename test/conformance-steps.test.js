// What `auto` writes with steps conforms. The encoder is free to choose other steps for the same
// input, so each test also looks at what it chose. Frames that it would not write are in
// support/borderline-steps.js.

import fc from "fast-check";
import * as huffle from "huffle";
import { describe, expect, it } from "vitest";
import { ACCEPTED } from "./support/borderline-steps.js";
import { expectConforms, expectSameVerdicts, runsOf } from "./support/conforms.js";
import { concat, noise, random } from "./support/data.js";
import { cut, write } from "./support/shapes.js";
import {
  generate,
  ROW,
  SCALES,
  shapeOf,
  SOURCES,
  stepsIn,
  widthOf,
  withExtremes,
} from "./support/stepped.js";

const ELEMENTS = "u8 i8 u16 i16 u32 i32 u64 i64 f16 bf16 f32 f64".split(" ");
const WIDE = ["i16", "u32", "i64"];
const ALL_WIDTHS = ["u8", ...WIDE];
const FLOATS = ["f32", "f64"];

/** A source, a scale, elements, and the steps that they call for. */
const KINDS = [
  ["wander", "ticks", WIDE, ["divisor"]],
  ["wander", "decimals", FLOATS, ["multiples"]],
  ["wander", "scaled", FLOATS, ["multiples"]],
  ["wander", "a few values", [...WIDE, "f16", "bf16"], ["table 1", "table 2"]],
  ["wander", "many values", WIDE, ["table 1", "table 2"]],
  ["grid", "integers", ALL_WIDTHS, ["above", "above across a border"]],
  ["grid", "ticks", WIDE, ["divisor > above"]],
  ["grid", "decimals", FLOATS, ["multiples > above"]],
  ["grid", "many values", WIDE, ["table > above"]],
  ["pixels", "integers", ALL_WIDTHS, ["channels > beside"]],
  ["pixels", "ticks", ["i32", "u64"], ["divisor > beside"]],
  ["pixels", "decimals", FLOATS, ["multiples > beside"]],
  ["pixels", "a few values", WIDE, ["table > channels"]],
  ["mask", "integers", ["i8", "u16", "i32", "u64"], ["sparse"]],
  ["mask", "decimals", FLOATS, ["sparse"]],
  ["runs", "integers", ALL_WIDTHS, ["residuals > sparse"]],
  ["runs", "decimals", FLOATS, ["multiples > residuals", "residuals > sparse"]],
].flatMap(([source, scale, elements, steps]) =>
  elements.map((element) => ({ source, scale, element, steps })),
);

/** Indices of a few values are smaller as one series, so their channels are insisted on. */
const optionsFor = ({ source, scale, element }) => ({
  element,
  level: 2,
  ...(source === "pixels" && scale === "a few values"
    ? { channels: 3 }
    : { shape: shapeOf(source) }),
});

/** Two messages, with an element split between them, and a last element that is cut short. */
const inTwo = (bytes) => cut(bytes.subarray(0, -1), [(bytes.length >> 1) | 1]);

describe.each(KINDS)("$source as $scale in $element", (kind) => {
  // A few runs of bytes are smaller as matches.
  const count = kind.source === "runs" && kind.element === "u8" ? 24_001 : 6001;
  const bytes = generate({ ...kind, count });
  const options = optionsFor(kind);

  it(`conforms, with ${kind.steps.join(", ")}`, () => {
    const frame = expectConforms(inTwo(bytes), options);
    expect(stepsIn(frame)).toEqual(expect.arrayContaining(kind.steps));
  });

  it("conforms with the element's extremes among it", () => {
    expectConforms(withExtremes(bytes, kind.element), options);
  });

  it("has no step in format 1", () => {
    const frame = write(huffle, inTwo(bytes), { ...options, level: 3, format: 1 });
    expect(frame[3] >> 4, "the version").toBe(1);
    expect(stepsIn(frame)).toEqual([]);
  });
});

describe.each([1, 2, 3])("at level %i", (level) => {
  it.each(FLOATS)(
    "NaNs, -0, subnormals and infinities are corrections of Multiples in %s",
    (element) => {
      const decimals = generate({ source: "grid", scale: "decimals", element, count: 3001 });
      const frame = expectConforms(withExtremes(decimals, element), {
        element,
        level,
        shape: [0, ROW],
      });
      expect(stepsIn(frame)).toContain("multiples > sparse");
    },
  );

  it("Above crosses the border of a full block", { tags: "sweep" }, () => {
    const kind = { source: "grid", scale: "integers", element: "i64" };
    const frame = expectConforms(generate({ ...kind, count: 20_001 }), {
      ...optionsFor(kind),
      level,
    });
    expect(stepsIn(frame)).toContain("above across a border");
  });

  it.each([
    ["grid", "integers", "above across a border"],
    ["wander", "a few values", "table 2"],
  ])("%s as %s conforms across restarts, which %s does not cross", (source, scale, step) => {
    const kind = { source, scale, element: "i32" };
    const messages = cut(generate({ ...kind, count: 9000 }), [4001]);
    const frame = expectConforms(messages, { ...optionsFor(kind), level, restart: 12_003 });
    expect(runsOf(frame)).toBeGreaterThan(2);
    expect(stepsIn(frame)).toContain(step);
  });
});

it.each(WIDE)("a table that is not kept conforms, over 17 channels of %s", (element) => {
  const bytes = generate({ source: "wander", scale: "a few values", element, count: 6001 });
  expect(stepsIn(expectConforms(bytes, { element, channels: 17 }))).toContain("table 0");
});

it("the kept table outlasts a stored block", () => {
  const bytes = generate({ source: "wander", scale: "a few values", element: "i32", count: 4000 });
  const [first, second] = cut(bytes, [8000]);
  const frame = expectConforms([first, noise(400), second], { element: "i32" });
  expect(huffle.inspect(frame)[0].blocks.map(({ stored }) => stored)).toEqual([false, true, false]);
  expect(stepsIn(frame)).toContain("table 2");
});

it.each([2, 3])("a row that level %i finds for itself conforms", (level) => {
  const bytes = generate({ source: "grid", scale: "integers", element: "i16", count: 60 * ROW });
  expect(stepsIn(expectConforms(bytes, { element: "i16", level }))).toContain("above");
});

function expectArbitraryArraysConform(numRuns, longest) {
  const between = (min, max) => fc.integer({ min, max });
  const array = fc.record({
    source: fc.constantFrom(...Object.keys(SOURCES)),
    scale: fc.constantFrom(...Object.keys(SCALES)),
    count: between(0, longest),
    seed: fc.nat(),
    hasExtremes: fc.boolean(),
  });
  const options = fc.record(
    {
      element: fc.constantFrom(...ELEMENTS, ...FLOATS),
      level: between(1, 3),
      format: fc.constantFrom(2, 2, 2, 1),
      checksum: fc.boolean(),
      restart: between(1024, 50_000),
      shape: fc.array(fc.oneof(fc.constantFrom(3, ROW), between(0, 40)), {
        minLength: 1,
        maxLength: 4,
      }),
    },
    { requiredKeys: ["element"] },
  );
  const arrays = fc.array(array, { minLength: 1, maxLength: 3 });
  const flushes = fc.array(between(500, 8 * longest), { minLength: 1, maxLength: 3 });

  const property = fc.property(arrays, flushes, options, (kinds, sizes, chosen) => {
    const { element } = chosen;
    const parts = kinds.map((kind) => {
      const bytes = generate({ ...kind, element });
      return kind.hasExtremes ? withExtremes(bytes, element, kind.seed) : bytes;
    });
    expectConforms(cut(concat(parts), sizes), chosen);
  });
  fc.assert(property, { numRuns });
}

it("arbitrary arrays, flushes and options conform", () => expectArbitraryArraysConform(60, 1500));

it("longer arbitrary arrays conform", { tags: "sweep" }, () =>
  expectArbitraryArraysConform(100, 8000),
);

describe("all decoders make the same of mutated steps", { tags: "sweep" }, () => {
  it("that the encoder wrote", () => {
    const frames = KINDS.filter(({ element }) => widthOf(element) === 4).map((kind) =>
      expectConforms(inTwo(generate({ ...kind, count: kind.source === "runs" ? 4000 : 700 })), {
        ...optionsFor(kind),
        checksum: false,
      }),
    );
    const steps = "residuals above channels beside divisor multiples sparse".split(" ");
    expect(frames.flatMap(stepsIn)).toEqual(expect.arrayContaining([...steps, "table 1"]));
    expectSameVerdicts(frames, random(1));
  });

  it("that were built field by field", () => {
    const chosen = Object.entries(ACCEPTED).filter(
      ([name, [, content]]) => !/width [134]/.test(name) && content.length < 4000,
    );
    expectSameVerdicts(
      chosen.map(([, [frame]]) => frame),
      random(2),
    );
  });
});
