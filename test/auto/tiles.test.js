// A shape may help, and must not hurt.

import { compress, decompress, inspect } from "huffle";
import { describe, expect, it } from "vitest";
import { random } from "../support/data.js";
import { expectSameBytes } from "../support/expect.js";

function sizeOf(array, options) {
  const frame = compress(array, options);
  expectSameBytes(decompress(frame), array);
  return frame.length;
}

describe.each([1, 2, 3])("at level %i", (level) => {
  const next = random(1);
  const SMOOTH = [
    ["a slope of i16", Int16Array, (i) => 40 * i + Math.round(300 * Math.sin(i / 40))],
    [
      "a hill of i16",
      Int16Array,
      (i, w) => Math.round(500 * Math.sin((i % w) / 9) * Math.cos(i / w / 7)),
    ],
    ["times of i64", BigInt64Array, (i) => BigInt(17e11 + 1000 * i)],
    ["readings of f32", Float32Array, (i) => Math.round(900 * Math.sin(i / 30) + next()) / 100],
  ];

  it.each(SMOOTH)(
    "the true shape of a small tile of %s costs at most 3%% or 8 bytes",
    (_, Type, at) => {
      for (const side of [4, 8, 16]) {
        const tile = Type.from({ length: side * side }, (_, i) => at(i, side));
        const flat = sizeOf(tile, { level });
        expect(sizeOf(tile, { level, shape: [side, side] }), `${side}`).toBeLessThanOrEqual(
          Math.max(1.03 * flat, flat + 8),
        );
      }
    },
  );

  it.each([
    ["a ramp", (i) => 1000 * i],
    ["a mask", () => Number(next() < 0.05)],
  ])("the true shape of %s in several blocks costs at most 3%% or 8 bytes", (_, at) => {
    const grid = Int32Array.from({ length: 3 * 2 ** 15 }, (_, i) => at(i));
    const flat = sizeOf(grid, { level });
    expect(sizeOf(grid, { level, shape: [0, 16] })).toBeLessThanOrEqual(
      Math.max(1.03 * flat, flat + 8),
    );
  });

  it("dimensions of 1 change nothing", () => {
    const walks = [100, -3000, 7];
    const points = Float32Array.from({ length: 30_000 }, (_, i) => (walks[i % 3] += next() - 0.5));
    const flat = compress(points, { level });
    for (const shape of [[30_000], [30_000, 1], [1, 30_000], [1, 1, 30_000, 1]])
      expectSameBytes(compress(points, { level, shape }), flat);
    expectSameBytes(
      compress(points, { level, shape: [1, 10_000, 1, 3] }),
      compress(points, { level, shape: [10_000, 3] }),
    );
  });

  it("a blank first block does not cost a picture its shape", () => {
    const row = Uint8Array.from({ length: 1024 }, () => 256 * next());
    const picture = Uint8Array.from({ length: 2 ** 19 }, (_, i) =>
      i < 2 ** 17 ? 0 : (row[i % 1024] += 3 * next() - 1),
    );
    expect(sizeOf(picture, { level, shape: [512, 256, 4] })).toBeLessThan(picture.length / 4);
  });
});

it.each([
  [Int16Array, { level: 1 }, 2],
  [Int16Array, { level: 2 }, 3],
  [Float64Array, { level: 3 }, 3],
  [Uint8Array, { level: 2 }, 2],
  [Uint8Array, { level: 2, element: "u8", channels: 3 }, 2],
  [Uint8Array, { level: 2, shape: [10, 10] }, 3],
  [Int16Array, { level: 2, format: 2 }, 2],
  [Int16Array, { level: 1, format: 3 }, 2],
  [Int16Array, { method: "context", format: 3 }, 2],
  [Int16Array, { method: "static", format: 3 }, 1],
])("case %# of the options writes the format that the manual says", (Type, options, version) => {
  expect(inspect(compress(new Type(100), options))[0].version).toBe(version);
});
