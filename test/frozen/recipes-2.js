// The recipes of format 2, as recipes.js describes them.

import { concat, noise, prose, random } from "../support/data.js";
import { METHODS } from "../support/engines.js";
import { binary, changing, csv, json } from "../support/feeds.js";
import { withSegmentForEachBlock } from "../support/indexes.js";
import { cut, records, walks, weights, withCounts } from "../support/shapes.js";
import { generate, ROW, shapeOf, withExtremes } from "../support/stepped.js";
import { common } from "./recipes-1.js";

const array = (source, scale, element, count = 1200) => generate({ source, scale, element, count });

/** Two messages, with an element split between them. */
const inTwo = (bytes) => cut(bytes, [(bytes.length >> 1) | 1]);

const STEPPED = [
  ["wander", "ticks", ["i16", "u32", "i64"]],
  ["wander", "decimals", ["f32", "f64"]],
  ["wander", "scaled", ["f32", "f64"]],
  ["wander", "a few values", ["i16", "u32", "i64"]],
  ["wander", "many values", ["u32"], 6000],
  ["grid", "integers", ["u8", "i16", "u32", "i64"]],
  ["grid", "ticks", ["u32"]],
  ["grid", "decimals", ["f32", "f64"]],
  ["grid", "many values", ["i16"], 6000],
  ["pixels", "integers", ["u8", "i16", "u32", "i64"], 3000],
  ["pixels", "ticks", ["i32"]],
  ["pixels", "decimals", ["f32"]],
  ["pixels", "a few values", ["u32"], 6000],
  ["mask", "integers", ["i8", "u16", "i32", "u64"], 6000],
  ["runs", "integers", ["i16", "i64"], 6000],
  ["runs", "decimals", ["f64"], 6000],
].flatMap(([source, scale, elements, count]) =>
  elements.map((element) => [
    `${source}-${scale.replaceAll(" ", "-")}-${element}`,
    inTwo(array(source, scale, element, count)),
    { element, shape: shapeOf(source), level: 2 },
  ]),
);

const [firstHalf, secondHalf] = cut(array("wander", "a few values", "i32"), [2400]);

const AUTO = [
  ...common("auto").filter(([, , { element }]) => element === undefined),
  ...STEPPED,
  ...["f32", "f64"].map((element) => [
    `extremes-${element}`,
    withExtremes(array("grid", "decimals", element), element),
    { element, shape: [0, ROW] },
  ]),
  [
    "table-not-kept",
    array("wander", "a few values", "u32", 3000),
    { element: "u32", channels: 17 },
  ],
  ["table-past-stored", [firstHalf, noise(200), secondHalf], { element: "i32" }],
  ["planes", weights(300, Float32Array), { element: "f32" }],
  ["channels", walks(1000, 2, 2), { element: "i16", channels: 2 }],
  ["plain", withCounts(Array.from({ length: 40 }, (_, byte) => 60 - byte)), {}],
  ...[1, 2, 3].map((level) => [`level-${level}`, [records(60), prose(6000)], { level }]),
];

/** Each byte has ever more successors, so that trees grow until their memory is reclaimed. */
function widening(size) {
  const next = random(4);
  let byte = 0;
  return Uint8Array.from({ length: size }, () => (byte = (5 * byte + 1 + next() * 24) & 255));
}

const echo = concat([noise(300, 2), json(1)[0], noise(300, 3)]);

const CONTEXT = [
  ...common("context"),
  ["stored-matches", [concat(json(10)), echo, concat([echo, ...json(10, 2)])], {}],
  ["every-change", concat([...changing(100), widening(12_000), records(1500)]), {}],
  ["dictionary", json(20, 2), { dictionary: "feeds.dict" }],
  ["dictionary-anchors", concat(json(100, 2)), { dictionary: "feeds.dict", restart: 2048 }],
];

const INDEXED = [
  ...METHODS.map((method) =>
    method === "static"
      ? [method, cut(prose(18_000), [9000]), { method }]
      : [method, cut(prose(6000), [3000]), { method, restart: 3000 }],
  ),
  ["empty", new Uint8Array(0), {}],
  ["no-checksums", prose(6000), { restart: 2048, checksum: false }],
  ["shared-segments", concat([noise(1100), new Uint8Array(9000), noise(2100)]), { restart: 1024 }],
  // Huffle cuts a run only once it takes a megabyte, so these are given an index that cuts sooner.
  [
    "auto-cut-runs",
    cut(array("grid", "integers", "i16", 4000), [1500]),
    { element: "i16", shape: [0, ROW], restart: 4500 },
    withSegmentForEachBlock,
  ],
  [
    "context-cut-runs",
    cut(concat(json(60)), [700]),
    { method: "context", restart: 2100 },
    withSegmentForEachBlock,
  ],
];

const MESSAGES = [
  ...json(12, 2),
  new Uint8Array(0),
  noise(50),
  ...csv(4, 2),
  concat(json(40, 3)),
  ...binary(4),
  records(1500),
  ...json(4, 4),
];

const PACKETS = [
  ["linked", {}],
  ["linked-dictionary", { dictionary: "feeds.dict" }],
  ["independent", { dictionary: "feeds.dict", independent: true }],
].flatMap(([name, options]) => [
  [`${name}.packets`, MESSAGES, { ...options, checksum: true }],
  [`${name}-no-checks.packets`, MESSAGES, { ...options, checksum: false }],
]);

const frames = (prefix, recipes, shared) =>
  recipes.map(([name, input, options, ...rest]) => [
    `${prefix}-${name}.hfl`,
    input,
    { ...shared, ...options },
    ...rest,
  ]);

export const RECIPES = [
  ["feeds.dict", [...json(60, 9), ...csv(30, 9)], {}],
  ["stored.dict", [noise(100), noise(100, 2)], {}],
  ...frames("auto", AUTO, { method: "auto" }),
  ...frames("context", CONTEXT, { method: "context" }),
  ...frames("index", INDEXED, { method: "auto", index: true }),
  ...PACKETS,
  [
    "independent-stored-dictionary.packets",
    [noise(100), ...json(2)],
    { dictionary: "stored.dict", independent: true, checksum: true },
  ],
];
