// Linear prediction and the turn of Channels conform: as the encoder writes them, in frames that it
// would never write, and on either side of each rule.

import { describe, expect, it } from "vitest";
import { decode } from "./reference/index.ts";
import { assemble, byteStream, disassemble, header, repeat, zeros } from "./support/assemble.js";
import { frame, linear, turned, weightCount } from "./support/assemble-linear.js";
import {
  above,
  beside,
  block,
  bytesOfInteger,
  planes,
  residuals,
  sparse,
  table,
  ZEROS,
} from "./support/assemble-steps.js";
import { expectConforms, expectRestored } from "./support/conforms.js";
import { prose, random } from "./support/data.js";
import { ENGINES } from "./support/engines.js";
import { errorCodeOf, expectSameBytes } from "./support/expect.js";
import { generate, predictionsIn, shapeOf } from "./support/predictable.js";
import { cut } from "./support/shapes.js";
import { extremes, stepsIn, withExtremes } from "./support/stepped.js";

const WIDTHS = [1, 2, 4, 8];
const FORMS = [
  { form: "signal", grid: false },
  { form: "grid", grid: true },
];

const range = (n, at) => zeros(n).map((_, i) => at(i));
const content = (W, integers) => Uint8Array.from(integers.flatMap((x) => bytesOfInteger(x, W)));

describe("what the encoder writes", () => {
  describe.each([
    ["resonant", 3001, ["signal", "0 mixes"]],
    ["stereo", 4002, ["signal", "kept", "1 mixes"]],
    ["surface", 3001, ["grid", "0 mixes"]],
    ["rgb", 6750, ["grid", "kept", "1 mixes", "2 mixes", "turn"]],
    ["rgba", 9000, ["grid", "kept", "1 mixes", "2 mixes", "turn"]],
  ])("for %s", (source, count, reached) => {
    const shape = shapeOf(source);

    it.each([
      ["u8", 2, 3],
      ["i16", 3, 2],
      ["i32", 2, 3],
      ["u64", 3, 2],
      ["f32", 2, 3],
      ["f64", 3, 2],
    ])("in %s conforms at level %i, and with extremes at level %i", (element, level, other) => {
      const bytes = generate({ source, element, count });
      const hasShift = ["i32", "u64"].includes(element);
      const written = expectConforms(bytes, { element, shape, level });
      expect(written[3] >> 4, "the version").toBe(3);
      expect(predictionsIn(written)).toEqual(
        expect.arrayContaining([...reached, ...(hasShift ? ["shift"] : [])]),
      );

      const spiked = expectConforms(withExtremes(bytes, element), { element, shape, level: other });
      expect(stepsIn(spiked)).toContain(element.startsWith("f") ? "multiples > linear" : "linear");
    });

    it("conforms across a flush inside an element, with an index", () => {
      const bytes = generate({ source, element: "i16", count: 2 * count });
      const options = { element: "i16", shape, level: 2, index: true };
      expect(stepsIn(expectConforms(cut(bytes, [2 * count + 3]), options))).toContain("linear");
    });

    it("has no prediction in format 2", () => {
      const bytes = generate({ source, element: "i16", count });
      const written = expectConforms(bytes, { element: "i16", shape, level: 3, format: 2 });
      expect(written[3] >> 4, "the version").toBe(2);
      expect(predictionsIn(written)).toEqual([]);
    });
  });
});

/** Makes random series. */
function maker(seed) {
  const next = random(seed);
  const below = (limit) => Math.floor(next() * limit);
  const pick = (choices) => choices[below(choices.length)];
  const small = (limit) => below(2 * limit + 1) - limit;
  const anyOf = (W) => range(W, () => BigInt(below(256))).reduce((x, byte) => 256n * x + byte);

  /** Planes of extreme, small and arbitrary integers. Every third group is zeros, which take no room. */
  function noisy(W, n) {
    const ends = extremes(`i${8 * W}`);
    const kinds = [() => pick(ends), () => small(9), () => anyOf(W)];
    const magnitudes = range(Math.ceil(n / 32), (group) => (group % 3 === 2 ? 0 : 8 * W));
    const count = 32 * magnitudes.filter((c) => c > 0).length;
    const integers = range(count, () => bytesOfInteger(pick(kinds)(), W));
    const streams = range(W, (p) => byteStream(integers.map((bytes) => bytes[p])));
    return [0, 0, ...byteStream(magnitudes), ...streams.flat()];
  }

  const WEIGHTS = {
    mild: () => small(600),
    extreme: () => pick([-32_768, 32_767]),
    any: () => pick([-32_768, 32_767, 0, small(32_767), small(32_767), small(32_767)]),
  };

  /** A Linear step. The fields that are not given are random, but for `kept`. */
  function predicted(W, n, { weights = "any", ...given } = {}, r = noisy(W, n)) {
    const fields = {
      grid: next() < 0.5,
      shift: W < 4 ? 0 : below(12),
      mixes: below(3),
      row: 16 + below(Math.min(n - 15, 50)),
      ...given,
    };
    return linear(fields, range(weightCount(fields, n), WEIGHTS[weights]), r);
  }

  return { noisy, predicted, pick };
}

/** A block of series of n integers each, and as many channels of zeros as make it larger than its payload. */
function roomy(width, n, series, fresh = true) {
  for (let channels = series.length; channels <= 16; channels++) {
    const rest = repeat(ZEROS, channels - series.length);
    const made = block({ width, n: n * channels, channels, fresh }, ...series, ...rest);
    if (made.packedSize < made.size) return made;
  }
  throw new Error("the series are too long for their block");
}

const one = (width, n, ...series) => frame(roomy(width, n, series));

/** Both engines make of the frame what the reference does. */
function expectAgreed(built, label) {
  const expected = decode(built);
  for (const [engine, { decompress }] of ENGINES)
    expect(() => expectSameBytes(decompress(built), expected), `${engine}: ${label}`).not.toThrow();
}

describe.each(WIDTHS)("all decoders agree, at width %i,", (W) => {
  describe.each(FORMS)("on a $form", ({ grid }) => {
    const seed = 2 * W + Number(grid);

    it("with every shift, number of mixes and kind of weights", () => {
      const { predicted } = maker(seed);
      const n = 171;
      for (let shift = 0; shift <= (W < 4 ? 0 : 11); shift++) {
        for (const weights of ["mild", "extreme", "any"]) {
          const series = range(3, (mixes) =>
            predicted(W, n, { grid, shift, mixes, weights, kept: true }),
          );
          expectAgreed(one(W, n, ...series), `shift ${shift}, ${weights} weights`);
        }
      }
    });

    it.each([16, 17, 23, 33, 101])("with rows of %i, whole and partial", (row) => {
      const { predicted, pick } = maker(seed + 100 * row);
      for (const rows of [1, 2, 3, 4, 5, 6, 8, 9, 10, 17]) {
        for (const n of [0, pick([1, 2, 3]), row - 1].map((rest) => rows * row + rest)) {
          const first = predicted(W, n, { grid, row, kept: true });
          const second = row < 100 && n % 2 === 0 ? [predicted(W, n, { grid, row })] : [];
          expectAgreed(one(W, n, first, ...second), `n ${n}`);
        }
      }
    });

    it("with rows of 8,192", () => {
      const { predicted } = maker(seed);
      const n = Math.min(5 * 8192 + 5, 2 ** 17 / W - 3);
      expectAgreed(one(W, n, predicted(W, n, { grid, row: 8192 })), `n ${n}`);
    });

    it("that mixes with none, one, two or the last two of three kept steps", () => {
      const { predicted } = maker(seed);
      const n = 150;
      for (const keeps of ["", "-", "k", "k-", "kk", "k-k", "kkk", "kk-kk"]) {
        const before = [...keeps].map((keep) => predicted(W, n, { kept: keep === "k" }));
        const last = predicted(W, n, { grid, mixes: 2 });
        expectAgreed(one(W, n, ...before, last), `after "${keeps}"`);
      }
    });

    it("that mixes with kept steps of other widths and lengths", () => {
      const { predicted, noisy } = maker(seed);
      const keeping = (width, n) => predicted(width, n, { kept: true, mixes: 2 });
      const n = 300;
      for (const m of [16, 37, 299]) {
        const mixing = (count) => predicted(W, count, { grid, mixes: 2 });
        const shorter = sparse(W, 0, m, ZEROS, keeping(W, m));
        expectAgreed(one(W, n, shorter, mixing(n)), `a kept step of ${m}`);
        const longer = [keeping(W, n), keeping(W, n), sparse(W, 0, m, ZEROS, mixing(m))];
        expectAgreed(one(W, n, ...longer), `a step of ${m} after longer ones`);
        const gaps = sparse(W, 0, m, ZEROS, noisy(W, m));
        expectAgreed(one(W, n, keeping(W, n), gaps, mixing(n)), `a Sparse of ${m} in between`);
      }
      if (W >= 2) {
        const last = predicted(W, n, { grid, mixes: 2 });
        // Any byte is an index of 256 values.
        const picked = table(0, 256, keeping(W, 256), keeping(1, n));
        expectAgreed(one(W, n, picked, last), "kept values and indices of 1 byte");
      }
    });

    it("that mixes with the kept gaps of its Sparse", () => {
      const { predicted, pick } = maker(seed);
      const [n, m] = [600, 70];
      // Without weights the gaps are the running sums of r, which go between 0 and 7.
      const gaps = range(m, () => pick([0, 1, 3, 7]));
      const r = gaps.map((gap, i) => gap - (gaps[i - 1] ?? 0));
      const kept = linear({ row: m, kept: true }, zeros(10), planes(2, r));
      const values = predicted(W, m, { grid, mixes: 2 });
      expectAgreed(one(W, n, sparse(W, 5, m, kept, values)), "gaps of 2 bytes");
    });

    it("whose part is Linear, to the greatest depth", () => {
      const { predicted, pick } = maker(seed);
      const n = 203;
      for (const depth of [2, 2, 3, 3, 4, 8]) {
        let series;
        for (let i = 0; i < depth; i++) {
          const fields = { kept: pick([true, true, false]), ...(i % 2 === 1 && { grid }) };
          series = predicted(W, n, fields, series);
        }
        expectAgreed(one(W, n, series, predicted(W, n, { mixes: 2 })), `${depth} deep`);
      }
    });

    it("under and over other steps", () => {
      const { predicted, noisy } = maker(seed);
      const n = 301;
      const step = (width, count, r) => predicted(width, count, { grid, kept: true }, r);
      const cases = {
        "beside > linear": [step(W, n), beside(0, step(W, n)), beside(1, step(W, n))],
        "sparse > linear": [sparse(W, -1, 99, planes(2, [2]), step(W, 99))],
        "above > linear": [above(19, step(W, n))],
        "residuals > linear": [residuals(4, step(W, n))],
        "channels > linear": [turned(0, [step(W, 101), step(W, 100), beside(0, step(W, 100))])],
        "linear > above": [step(W, n, above(19, noisy(W, n)))],
        "linear > sparse": [step(W, n, sparse(W, 1, 99, planes(2, [2]), noisy(W, 99)))],
        ...(W >= 2 && { "table > linear": [table(0, 256, step(W, 256), step(1, n))] }),
      };
      for (const [name, series] of Object.entries(cases)) {
        const built = one(W, n, ...series);
        expect(stepsIn(built)).toContain(name);
        expectAgreed(built, name);
      }
    });

    it("that cannot mix with a kept step of the block before", () => {
      const { predicted } = maker(seed);
      const n = 150;
      const first = roomy(W, n, [predicted(W, n, { kept: true })]);
      const series = [predicted(W, n, { grid, mixes: 2 })];
      const built = frame(first, roomy(W, n, series, false));
      expectAgreed(built, "two blocks");
      expectSameBytes(decode(built).subarray(first.size), decode(one(W, n, ...series)));
    });
  });

  it("on every turn of every number of channels", () => {
    for (let c = 2; c <= 16; c++) {
      for (let turn = 0; turn < Math.min(c, 8); turn++) {
        // Part 0 counts 1, 2, 3, and each later part is 7 more than the one before.
        const counting = residuals(3, planes(W, [2]));
        const parts = range(c, (j) => (j === 0 ? counting : beside(j - 1, sparse(W, 7, 0))));
        const integers = range(21 * c, (i) => 1 + Math.floor(i / c) + 7 * ((i - turn + c) % c));
        const built = frame(block({ width: W, n: 21 * c }, turned(turn, parts)));
        expectRestored(built, content(W, integers));
      }
    }
  });
});

describe.each(FORMS)("all decoders agree on a $form", ({ grid }) => {
  it("of elements of 3 bytes, which may have a shift", () => {
    const { predicted, noisy } = maker(3);
    for (const shift of [0, 5, 11]) {
      const series = range(3, (mixes) => predicted(4, 171, { grid, shift, mixes, kept: true }));
      expectAgreed(one(3, 171, ...series, beside(1, noisy(4, 171))), `shift ${shift}`);
    }
  });

  it("over 17 channels, after a lead", () => {
    const series = maker(17).predicted(2, 1000, { grid, row: 150 });
    expectAgreed(
      frame(block({ width: 2, n: 1000, channels: 17, lead: [9] }, series)),
      "one series",
    );
  });
});

const N = 402;

/** A Linear step over N zeros, with the weights that its fields call for. */
const plain = (given, n = N, r = ZEROS) => {
  const fields = { row: 64, ...given };
  return linear(fields, repeat(77, weightCount(fields, n)), r);
};
const nested = (depth, series) =>
  depth === 0 ? series : plain({ grid: true }, N, nested(depth - 1, series));
const zerosOf = (c, turn) => turned(turn, repeat(ZEROS, c));

/** Each rule's words, and pairs of frames of zeros: one that breaks it, and its nearest twin that does not. */
function rules() {
  const eachKind = (widths, bad, good, n = N) =>
    widths.flatMap((W) =>
      FORMS.map(({ grid }) => [bad, good].map((given) => one(W, n, plain({ grid, ...given }, n)))),
    );
  const inVersions = (series) =>
    [2, 3].map((version) => assemble(header("auto", { version }), roomy(2, N, [series])));
  const turns = (...cases) => cases.map(([c, turn, n]) => one(2, n, zerosOf(c, turn)));
  const cutShort = (series) =>
    range(series.length - 1, (i) => [one(2, N, series.slice(0, i + 1)), one(2, N, series)]);

  return {
    "turn must be below c": [
      turns([2, 2, 420], [2, 1, 420]),
      turns([3, 3, 420], [3, 2, 420]),
      turns([3, 7, 420], [3, 2, 420]),
      turns([7, 7, 420], [7, 6, 420]),
    ],
    "c must divide n": [
      turns([2, 1, 401], [2, 0, 401]),
      turns([3, 1, 403], [3, 1, 402]),
      turns([4, 3, 402], [4, 3, 404]),
      turns([16, 7, 408], [16, 7, 400]),
    ],
    "c must be from 2 to 16": [
      turns([0, 1, 400], [2, 1, 400]),
      turns([1, 0, 400], [2, 0, 400]),
      turns([17, 1, 272], [16, 1, 272]),
      turns([31, 0, 496], [16, 0, 496]),
      inVersions(zerosOf(3, 1)),
    ],
    "m must be at most 2": eachKind(WIDTHS, { mixes: 3 }, { mixes: 2 }),
    "s must be at most 11": [12, 15].flatMap((shift) =>
      eachKind([3, 4, 8], { shift }, { shift: 11 }),
    ),
    "s must be 0 if W is below 4": [1, 11].flatMap((shift) => eachKind([1, 2], { shift }, {})),
    "row must be from 16 to 8,192": [
      ...eachKind(WIDTHS, { row: 15 }, { row: 16 }),
      ...eachKind([1, 8], { row: 8193 }, { row: 8192 }, 8200),
      [0, 16].map((row) => one(2, N, plain({ grid: true, row }))),
    ],
    "row must be at most n": [
      ...eachKind(WIDTHS, { row: N + 1 }, { row: N }),
      [15, 16].map((m) => one(2, N, sparse(2, 0, m, ZEROS, plain({ row: 16 }, m)))),
    ],
    "first byte must not be reserved": [
      ...FORMS.map(({ grid }) => inVersions(plain({ grid }))),
      [plain({}).with(0, 15), plain({})].map((series) => one(2, N, series)),
    ],
    "must stand as a channel": [
      [plain({}, N, beside(0, ZEROS)), beside(0, plain({}))].map((second) =>
        one(2, N, ZEROS, second),
      ),
    ],
    "at most 8 steps above": [[9, 8].map((depth) => one(2, N, nested(depth, ZEROS)))],
    "16 integers for each byte": [
      [7, 6].map((depth) => one(1, N, sparse(1, 0, N, nested(7, ZEROS), nested(depth, ZEROS)))),
    ],
    "within the bytes given": [
      ...cutShort(plain({ grid: true, mixes: 2 })),
      ...cutShort(plain({ row: 200, mixes: 1 })),
    ],
  };
}

it.each(Object.entries(rules()))("every decoder keeps the rule '%s'", (rule, pairs) => {
  expect(pairs).not.toHaveLength(0);
  pairs.forEach(([bad, good], i) => {
    expect(() => decode(bad), `pair ${i}`).toThrow(rule);
    for (const [engine, { decompress }] of ENGINES)
      expect(
        errorCodeOf(() => decompress(bad)),
        `${engine}, pair ${i}`,
      ).toBe("corrupt");
    expectRestored(good, new Uint8Array(disassemble(good).parts[0].size));
  });
});

it("a frame of context is coded in format 3 as it is in format 2", () => {
  const text = Uint8Array.from([
    ...prose(1500),
    ...new TextEncoder().encode(" 20240117".repeat(9)),
  ]);
  const written = expectConforms(text, { method: "context", checksum: false });
  const { headerBytes, parts } = disassemble(written);
  expect(headerBytes[3]).toBe(0x21);
  expectRestored(assemble(headerBytes.with(3, 0x31), ...parts), text);
});
