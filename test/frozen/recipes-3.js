// The recipes of format 3, as recipes.js describes them.

import { concat, noise, prose } from "../support/data.js";
import { binary, csv, json } from "../support/feeds.js";
import { generate, shapeOf } from "../support/predictable.js";
import { cut } from "../support/shapes.js";
import { withExtremes } from "../support/stepped.js";

const PREDICTED = [
  ["resonant", ["u8", "i16", "i32", "i64", "f32"], 4500],
  ["stereo", ["i16", "i32"], 4200],
  ["surface", ["u8", "u16", "i32", "u64", "f64"], 2400],
  ["rgb", ["u8", "u16"], 6750],
  ["rgba", ["u8"], 9000],
].flatMap(([source, elements, count]) =>
  elements.map((element) => [
    `${source}-${element}`,
    generate({ source, element, count }),
    { element, shape: shapeOf(source) },
  ]),
);

const surface = generate({ source: "surface", element: "i16", count: 6000 });
const grid = { element: "i16", shape: shapeOf("surface") };

const FRAMES = [
  ...PREDICTED,
  ...["i16", "i64"].map((element) => [
    `extremes-${element}`,
    withExtremes(generate({ source: "resonant", element, count: 4500 }), element),
    { element },
  ]),
  ["flushes", cut(surface, [4001]), grid],
  ["index", surface, { ...grid, restart: 4500, index: true }],
  ["no-checksums", surface, { ...grid, checksum: false }],
  ["text", prose(3000), { element: "u16" }],
  ["empty", new Uint8Array(0), { element: "f32" }],
].map(([name, input, options]) => [
  `auto-${name}.hfl`,
  input,
  { method: "auto", level: 3, ...options },
]);

const poll = cut(prose(2400, 2), [300]);

/** A message in an array is sent with `store`. */
const MESSAGES = [
  ...json(12, 2),
  new Uint8Array(0),
  ...poll,
  [noise(60, 2)],
  concat([noise(40), Buffer.from("8675309"), noise(40, 3)]),
  ...csv(4, 2),
  ...poll,
  noise(2100, 4),
  noise(2100, 4),
  concat([prose(4096, 3), noise(4096, 5), prose(4096, 3)]),
  concat([poll[0].subarray(0, 110), noise(1900, 6)]),
  ...binary(4),
  // It takes the position past 2^17.
  new Uint8Array(2 ** 17),
  ...poll,
  ...json(4, 4),
];

const PACKETS = [
  ["linked", {}],
  ["linked-no-checks", { checksum: false }],
  ["linked-dictionary", { dictionary: "feeds.dict" }],
  ["history-4000", { history: 4000 }],
  ["history-100000-dictionary", { history: 100_000, dictionary: "feeds.dict" }],
  ["history-4-mib", { history: 2 ** 22 }],
].map(([name, options]) => [`${name}.packets`, MESSAGES, { checksum: true, ...options }]);

export const RECIPES = [["feeds.dict", [...json(60, 9), ...csv(30, 9)], {}], ...FRAMES, ...PACKETS];
