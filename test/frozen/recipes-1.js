// The recipes of format 1, as recipes.js describes them.

import { concat, noise, prose } from "../support/data.js";
import { methodsOfFormat, TREE_METHODS } from "../support/engines.js";
import {
  cut,
  fibonacci,
  integers,
  records,
  series,
  summed,
  walks,
  weights,
  withCounts,
} from "../support/shapes.js";

const ELEMENTS = "u8 i8 u16 i16 u32 i32 u64 i64 f16 bf16 f32 f64".split(" ");
const LARGEST_BLOCKS = { auto: 2 ** 17, static: 2 ** 16, blockwise: 2 ** 16, context: 2 ** 16 };
const ZEROS = new Uint8Array(2 ** 22);

const widthOf = (element) => Number(element.replace(/\D+/, "")) / 8;

/** A little more than one block. It is mostly zeros, so that the frame is small. */
function overOneBlock(method) {
  if (method === "forward" || method === "hybrid") return concat([prose(300), ZEROS]);
  return concat([ZEROS.subarray(150, LARGEST_BLOCKS[method] ?? 2 ** 15), prose(600)]);
}

/** The recipes that suit any method. */
export function common(method) {
  const isTree = TREE_METHODS.includes(method);
  const elements = ELEMENTS.filter((element) => !isTree || widthOf(element) < 8);
  const restart = method === "static" ? {} : { restart: 1024 };
  return [
    ["empty", new Uint8Array(0), {}],
    ["text", prose(2000), {}],
    ["no-checksums", prose(600), { checksum: false }],
    ["stored", [prose(600), noise(200), prose(600)], {}],
    ["flushes", cut(integers(1500, 2), [1, 301, 2, 77]), { element: "i16", checksum: false }],
    ["anchors", cut(integers(5200, 1), [1024]), restart],
    ["blocks", overOneBlock(method), {}],
    // The other methods only record the element.
    ...(isTree || method === "auto" ? elements : ["f64"]).map((element) => {
      const width = widthOf(element);
      return [element, integers(301 * width - 1, width), { element }];
    }),
  ];
}

const drift = noise(6000).map((byte, at) => (byte % 2) + 2 * (at >> 7));
const swell = (i, next) => (next() - next()) * 2 ** (2 + (i >> 6));
const shifted = (i, next) => 8 * Math.round(100 * Math.sin(i / 30) + 9 * next());
const after = (first) => [first, concat([prose(600), first.subarray(0, 900)])];

const PARTICULAR = {
  auto: [
    ["plain", withCounts(Array.from({ length: 40 }, (_, byte) => 60 - byte)), {}],
    ["transform-0", weights(1500, Float64Array), { element: "f64" }],
    ["transform-1", weights(1500, Float32Array), { element: "f32" }],
    ...[0, 1, 2, 3].map((times) => [
      `transform-${2 + times}`,
      summed(600, 4, times),
      { element: "i32" },
    ]),
    ...[1, 2, 3, 4, 8].map((width) => [
      `width-${width}`,
      concat([noise(width - 1), summed(1500, width, 1), noise(width >> 1)]),
      {},
    ]),
    ...[2, 16, 17].map((channels) => [
      `channels-${channels}`,
      walks(2001, 2, channels),
      { element: "i16", channels },
    ]),
    ["shift", series(600, 2, shifted), { element: "i16" }],
    ["classes", series(1500, 4, swell), { element: "i32" }],
    ...[1, 2, 3].map((level) => [`level-${level}`, concat([records(60), prose(2000)]), { level }]),
    ["match-into-stored", after(noise(1000)), {}],
    ["match-into-filtered", after(walks(1000, 2, 1)), {}],
    ["match-far", concat([prose(900), ZEROS.subarray(1800), prose(900)]), { restart: 2 ** 22 }],
  ],
  static: [
    ["longest-codes", withCounts([1, ...fibonacci(17)]), {}],
    ["raw-chunk", concat([ZEROS.subarray(0, 2 ** 15), noise(100)]), {}],
  ],
  blockwise: [true, false].flatMap((rescale) =>
    [16, 512].map((interval) => [
      `interval-${interval}-rescale-${rescale ? "on" : "off"}`,
      prose(3000),
      { interval, rescale },
    ]),
  ),
  mplus: [
    ...[1, 64, 2 ** 20, "auto"].map((window) => [
      `window-${window}`,
      cut(drift, [2000]),
      { window },
    ]),
    ...["u16", "u32"].flatMap((element) =>
      [64, "auto"].map((window) => [
        `window-${window}-${element}`,
        series(3000, widthOf(element), (i) => 300 * drift[i]),
        { window, element },
      ]),
    ),
  ],
};

export const RECIPES = methodsOfFormat(1).flatMap((method) =>
  [...common(method), ...(PARTICULAR[method] ?? [])].map(([name, input, options]) => [
    `${method}-${name}.hfl`,
    input,
    { method, format: 1, ...options },
  ]),
);
