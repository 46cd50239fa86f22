// Frames built field by field on either side of the rules of "Steps". No encoder writes most.

import { ANCHOR, assemble, coded, header, repeat, stored, zeros } from "./assemble.js";
import {
  above,
  beside,
  block,
  bytesOfInteger,
  channels,
  divisor,
  frame,
  keptTable,
  multiples,
  planes,
  residuals,
  sparse,
  table,
  ZEROS,
} from "./assemble-steps.js";
import { noise } from "./data.js";

/** Odd, and enough elements that a payload with a few short parts is smaller than its block. */
const N = 401;
const WIDTHS = [1, 2, 3, 4, 8];

const integerWidth = (width) => (width === 3 ? 4 : width);
const range = (n, at) => zeros(n).map((_, i) => at(i));
const content = (width, integers) => integers.flatMap((x) => bytesOfInteger(x, width));
const one = (width, series, n = N) => frame(block({ width, n }, series));
const next = (width, series, n = N) => block({ width, n, fresh: false }, series);
const all = (W, value) => planes(W, [value]);
const nested = (depth, series) => (depth === 0 ? series : residuals(0, nested(depth - 1, series)));

/** Integers that are 0 after the first few, at a cost that does not depend on how many follow. */
const starting = (W, few) => sparse(W, 0, few.length, ZEROS, planes(W, few));
const thenZeros = (few, rest = 0) => range(N, (i) => few[i] ?? rest);

/** 1, 2, 3, and so on: the running sums of the zigzag of 1. */
const counting = (W) => residuals(3, all(W, 2));

const keeping = (W, value, fresh) =>
  block({ width: W, n: N, fresh }, table(1, 1, all(W, value), ZEROS));

/** Multiples of 1 whose k is Multiples again, `count` deep: 2 × count + 1 series of zeros. */
const chain = (count) => (count === 0 ? ZEROS : multiples({}, chain(count - 1)));

/** N bytes of 0, out of a Sparse whose gaps are `gaps`, and N integers in each of `extra` more series. */
const laborious = (extra, gaps) => sparse(1, 0, N, gaps, nested(extra, ZEROS));

/** 16 × N integers: the Sparse, and 8 and 7 series in its two parts. */
const MOST_WORK = laborious(6, nested(7, ZEROS));

/** One more: the last of the 8 gives way to a Table of one value, with its indices. */
const TOO_MUCH_WORK = laborious(6, nested(6, table(0, 1, ZEROS, ZEROS)));

const EACH_STEP = [
  residuals(0, ZEROS),
  above(4, ZEROS),
  channels([ZEROS, ZEROS]),
  divisor(4, {}, ZEROS),
  chain(1),
  table(0, 1, ZEROS, ZEROS),
  sparse(4, 0, 0),
];

/** The words of the rule that is broken, and frames that break it. */
export const REFUSED = {
  "in format 1": [
    ...EACH_STEP.map((series) => block({ width: 4, n: N }, series)),
    block({ width: 4, n: N, channels: 2 }, ZEROS, beside(0, ZEROS)),
  ].map((part) => assemble(header("auto", { version: 1 }), part)),
  "must not be reserved": [14, 255].map((first) => one(4, [first, 0, 1, 0])),
  "transform must be": [6, 255].map((transform) => one(2, residuals(transform, ZEROS))),

  "at least 16 bytes": [
    [1, 0],
    [1, 15],
    [2, 7],
    [3, 3],
    [4, 3],
    [8, 1],
  ].map(([width, row]) => one(width, above(row, ZEROS))),
  "unless the run holds one": [
    ...WIDTHS.flatMap((width) => [N, 2 ** 24 - 1].map((row) => one(width, above(row, ZEROS)))),
    ...[1, 2, 4, 8].map((W) => frame(stored(zeros(N * W - 1)), next(W, above(N, ZEROS)))),
    ...[
      [block({ width: 2, n: N }, above(N, ZEROS))],
      [ANCHOR, block({ width: 2, n: N }, above(N, ZEROS))],
      [next(3, above(N, ZEROS))],
      [next(2, nested(1, above(N, ZEROS)))],
      [block({ width: 2, n: 2 * N, channels: 2, fresh: false }, above(N, ZEROS), ZEROS)],
      [block({ width: 2, n: N, channels: 17, fresh: false }, above(N, ZEROS))],
    ].map((parts) => frame(stored(zeros(4 * N)), ...parts)),
  ],

  "from 2 to 16, and at most n": [
    ...[0, 1, 17].map((c) => one(2, channels(repeat(ZEROS, c)))),
    one(2, table(0, 2, channels(repeat(ZEROS, 3)), ZEROS)),
  ],
  "must stand as a channel": [
    frame(block({ width: 2, n: N, channels: 17 }, beside(0, ZEROS))),
    ...[beside(0, beside(0, ZEROS)), nested(1, beside(0, ZEROS))].flatMap((second) => [
      frame(block({ width: 2, n: N, channels: 2 }, ZEROS, second)),
      one(2, channels([ZEROS, second])),
    ]),
    one(4, multiples({}, ZEROS, beside(0, ZEROS))),
  ],
  "must come before": [
    one(2, beside(0, ZEROS)),
    ...[1, 2, 255].flatMap((other) => [
      frame(block({ width: 2, n: N, channels: 3 }, ZEROS, beside(other, ZEROS), ZEROS)),
      one(2, channels([ZEROS, beside(other, ZEROS), ZEROS])),
    ]),
    one(2, channels([ZEROS, channels([beside(0, ZEROS), ZEROS])])),
  ],

  "Divisor's W": [one(1, divisor(1, {}, ZEROS))],
  "must be odd": [2, 4, 8].flatMap((W) => [0, 6].map((odd) => one(W, divisor(W, { odd }, ZEROS)))),
  "twos must be below": [2, 4, 8].map((W) => one(W, divisor(W, { twos: 8 * W }, ZEROS))),

  "must be 4 or 8": [1, 2].map((W) => one(W, chain(1))),
  "must be above 0": [0, -0, -1, NaN, -Infinity].flatMap((x) => [
    one(4, multiples({ step: x }, ZEROS)),
    one(8, multiples({ divisor: x }, ZEROS)),
  ]),
  "must be finite": [
    { step: Infinity },
    { divisor: Infinity },
    ...[NaN, Infinity, -Infinity].map((base) => ({ base })),
    { step: 1e308, base: -1e308 },
    { step: 1e308, divisor: 1e308 },
  ].flatMap((fields) => [4, 8].map((W) => one(W, multiples(fields, ZEROS)))),

  "Table's W": [one(1, table(0, 1, ZEROS, ZEROS))],
  "mode must be": [3, 255].map((mode) => one(2, table(mode, 1, ZEROS, ZEROS))),
  "from 1 to n": [0, N + 1].map((size) => one(2, table(0, size, ZEROS, ZEROS))),
  "at most 32,768": [2, 4, 8].map((W) =>
    one(W, table(0, 32_768 / W + 1, ZEROS, ZEROS), 32_768 / W + 1),
  ),
  "kept table must exist": [
    one(2, keptTable(ZEROS)),
    frame(block({ width: 2, n: N }, table(0, 1, ZEROS, ZEROS)), next(2, keptTable(ZEROS))),
    frame(keeping(2, 7), next(4, keptTable(ZEROS))),
    frame(keeping(2, 7), block({ width: 2, n: N }, keptTable(ZEROS))),
    frame(keeping(2, 7), stored([1]), next(2, keptTable(ZEROS))),
    Uint8Array.from([...frame(keeping(2, 7)), ...one(2, keptTable(ZEROS))]),
    one(2, table(1, 1, keptTable(ZEROS), ZEROS)),
  ],
  "index must be in range": [2, 4, 8].flatMap((W) => [
    ...[1, 16, 17, 255, 257].flatMap((size) =>
      [0, N - 1].map((at) => {
        const indexWidth = size <= 256 ? 1 : 2;
        const indices = sparse(indexWidth, 0, 1, all(2, at), all(indexWidth, size));
        return one(W, table(0, size, ZEROS, indices));
      }),
    ),
    one(W, table(0, 257, ZEROS, all(2, 65_535))),
    frame(keeping(W, 7), next(W, keptTable(all(1, 1)))),
  ]),

  "m must be at most": [
    one(2, sparse(2, 0, N + 1, ZEROS, ZEROS)),
    one(1, sparse(1, 0, 65_537, ZEROS, ZEROS), 70_000),
  ],
  "fall within the n": [1, 2, 4, 8].flatMap((W) => [
    one(W, sparse(W, 0, 1, all(2, N), ZEROS)),
    one(W, sparse(W, 0, 201, all(2, 1), ZEROS)),
    one(W, sparse(W, 0, N, all(2, 65_535), ZEROS)),
  ]),

  "at most 8 steps above": [
    one(4, nested(9, ZEROS)),
    one(4, chain(9)),
    one(8, nested(1000, ZEROS)),
  ],
  "fewer than 8 steps above": [one(4, nested(7, channels([ZEROS, beside(0, ZEROS)])))],
  "16 integers for each byte": [one(1, TOO_MUCH_WORK)],
  "within the bytes given": EACH_STEP.flatMap((series) =>
    range(series.length, (length) => one(4, series.slice(0, length))),
  ),
  "payload must be used up": EACH_STEP.map((series) => one(4, [...series, 0])),
};

/** Each step that integers of W bytes can take: the series, and the integers that it stands for. */
function stepsAt(W) {
  const top = 1n << BigInt(8 * W - 1);
  const row = 16 / W;
  const few = [1, -1, top, 5];
  return {
    "Residuals as they are": [residuals(0, starting(W, few)), thenZeros(few)],
    "rotated Residuals": [residuals(1, all(W, 3)), repeat(top + 1n, N)],
    "zigzag Residuals": [residuals(2, starting(W, [1, 2, -1])), thenZeros([-1, 1, top])],
    "Residuals summed once": [counting(W), range(N, (i) => i + 1)],
    "Residuals summed twice": [residuals(4, all(W, 1)), range(N, (i) => (-(i + 1) * (i + 2)) / 2)],
    "Residuals summed three times": [
      residuals(5, all(W, 2)),
      range(N, (i) => ((i + 1) * (i + 2) * (i + 3)) / 6),
    ],
    ...Object.fromEntries(
      [row, row + 1, N - 1].map((length) => [
        `Above with a row of ${length}`,
        [above(length, all(W, -3)), range(N, (i) => -3 * (1 + Math.floor(i / length)))],
      ]),
    ),
    ...Object.fromEntries(
      [2, 3, 4, 5, 16].map((c) => [
        `${c} Channels, each Beside the one before`,
        [
          channels(range(c, (j) => (j === 0 ? counting(W) : beside(j - 1, all(W, -7))))),
          range(N, (i) => 1 + Math.floor(i / c) - 7 * (i % c)),
        ],
      ]),
    ),
    "Sparse without values": [sparse(W, -2, 0), repeat(-2, N)],
    "Sparse with the first and the last": [
      sparse(W, 9, 2, planes(2, [0, N - 2]), planes(W, [top, 10])),
      [top, ...repeat(9, N - 2), 10],
    ],
    "Sparse without a fill": [sparse(W, 9, N, ZEROS, counting(W)), range(N, (i) => i + 1)],
    "8 steps above a series": [nested(8, all(W, 5)), repeat(5, N)],
    "7 steps above a Beside": [
      nested(6, channels([all(W, 1), beside(0, nested(1, all(W, 1)))])),
      range(N, (i) => 1 + (i % 2)),
    ],
    ...(W >= 2 && {
      "a Divisor": [
        divisor(W, { base: -5, odd: 15, twos: 2 }, counting(W)),
        range(N, (i) => 60 * (i + 1) - 5),
      ],
      "a Divisor that rotates and wraps": [
        divisor(W, { base: 1, odd: -1, twos: 8 * W - 1 }, all(W, 7)),
        repeat(1n - (top + 3n), N),
      ],
      ...Object.fromEntries(
        [1, 16, 17, 256, 257, N].map((size) => {
          const indices = sparse(
            size <= 256 ? 1 : 2,
            0,
            1,
            all(2, 5),
            all(size <= 256 ? 1 : 2, size - 1),
          );
          const values = residuals(3, all(W, 1));
          return [
            `a Table of ${size}`,
            [table(0, size, values, indices), repeat(-1, N).fill(-size, 5, 6)],
          ];
        }),
      ),
    }),
    ...(W >= 4 && multiplesAt(W)),
  };
}

function multiplesAt(W) {
  const bitsOf = (x) =>
    W === 4
      ? new Uint32Array(Float32Array.of(x).buffer)[0]
      : new BigUint64Array(Float64Array.of(x).buffer)[0];
  const floats = (values, rest) => thenZeros(values, rest).map(bitsOf);
  const half = W === 4 ? 2 ** 31 : 2 ** 51;
  return {
    "Multiples that are decimals": [
      multiples({ divisor: 100 }, counting(W)),
      range(N, (i) => bitsOf(Number(`${i + 1}e-2`))),
    ],
    "Multiples with a base and corrections": [
      multiples({ step: 0.1, base: -273.15, divisor: 3 }, counting(W), all(W, -2)),
      range(N, (i) => BigInt(bitsOf(((i + 1) * 0.1 - 273.15) / 3)) - 2n),
    ],
    "Multiples at the ends of k, and past them": [
      multiples({}, starting(W, [half - 1, half, -1, 2 * half + 3])),
      floats([half - 1, -half, -1, 3]),
    ],
    "Multiples that overflow": [
      multiples({ step: 1e308 }, starting(W, [1, 2, -2])),
      floats([1e308, Infinity, -Infinity]),
    ],
    "Multiples that are subnormal or -0": [
      multiples(
        { step: W === 4 ? 2 ** -149 : 2 ** -1074, base: -0, divisor: 2 },
        starting(W, [-1, 1, 2, 3]),
      ),
      thenZeros([1n << BigInt(8 * W - 1), 0, 1, 2]),
    ],
  };
}

/** Above with zeros, after `before`, repeats the last row of the run, of which the lead is a part. */
function acrossBorder(W, row, size, lead) {
  const before = [...noise(size)];
  const last = [...before, ...lead].slice(-row * W);
  return [
    frame(stored(before), block({ width: W, n: N, lead, fresh: false }, above(row, ZEROS))),
    [...before, ...lead, ...range(N * W, (i) => last[i % last.length])],
  ];
}

/** The run of 99 bytes of 1 is not what the block's Above starts from, so the block is zeros. */
function notAcrossBorder(shape, ...series) {
  return [
    frame(stored(repeat(1, 99)), block({ ...shape, n: N, fresh: false }, ...series)),
    [...repeat(1, 99), ...zeros(N * shape.width)],
  ];
}

const named = (suffix, entries) => entries.map(([name, value]) => [`${name} ${suffix}`, value]);

/** Frames that keep the rules, many only just, and their contents. */
export const ACCEPTED = {
  ...Object.fromEntries(
    WIDTHS.flatMap((width) => {
      const W = integerWidth(width);
      const steps = Object.entries(stepsAt(W)).map(([name, [series, integers]]) => [
        name,
        [one(width, series), content(width, integers)],
      ]);
      const channelsBeside = [
        frame(block({ width, n: N, channels: 3 }, counting(W), ZEROS, beside(0, all(W, -1)))),
        content(
          width,
          range(N, (i) => [1 + i / 3, 0, (i - 2) / 3][i % 3]),
        ),
      ];
      return named(`at width ${width}`, [
        ...steps,
        ["a block's channel Beside another", channelsBeside],
      ]);
    }),
  ),
  ...Object.fromEntries(
    [1, 2, 4, 8].flatMap((W) =>
      named(`at width ${W}`, [
        ["Above from the block before", acrossBorder(W, 16 / W + 1, 99, [])],
        [
          "Above from the run's start, and a lead",
          acrossBorder(W, 20, 19 * W + 1, repeat(7, W - 1)),
        ],
        ["Above with a row longer than the block", acrossBorder(W, N + 9, 4000, [])],
      ]),
    ),
  ),
  "Above after a run that is a byte short of a row": notAcrossBorder(
    { width: 4 },
    above(25, ZEROS),
  ),
  "Above at width 3, after a row": notAcrossBorder({ width: 3 }, above(8, ZEROS)),
  "Above as a part, after a row": notAcrossBorder({ width: 2 }, nested(1, above(8, ZEROS))),
  "Above in a channel, after a row": notAcrossBorder(
    { width: 2, channels: 2 },
    above(8, ZEROS),
    ZEROS,
  ),
  "Above over 17 channels, after a row": notAcrossBorder(
    { width: 2, channels: 17 },
    above(8, ZEROS),
  ),

  "a kept table that outlasts other blocks and tables": [
    frame(
      keeping(4, 7),
      stored([1], false),
      coded(9, [0, 1, 65], false),
      next(2, table(0, 1, all(2, 8), ZEROS)),
      next(3, keptTable(ZEROS)),
    ),
    [
      ...content(4, repeat(7, N)),
      1,
      ...repeat(65, 9),
      ...content(2, repeat(8, N)),
      ...content(3, repeat(7, N)),
    ],
  ],
  "a kept table that takes another's place": [
    frame(keeping(2, 7), keeping(8, 9, false), next(8, keptTable(ZEROS))),
    [...content(2, repeat(7, N)), ...content(8, repeat(9, 2 * N))],
  ],
  "a kept table with more values than n": [
    frame(
      block({ width: 2, n: N }, table(1, 300, counting(2), ZEROS)),
      next(2, keptTable(all(2, 299)), 20),
    ),
    content(2, [...repeat(1, N), ...repeat(300, 20)]),
  ],
  "a kept table that gives its own indices": [
    one(2, table(1, 300, counting(2), keptTable(all(2, 4)))),
    content(2, repeat(6, N)),
  ],
  "a kept table that its own indices replace": [
    frame(
      block({ width: 2, n: N }, table(1, 300, counting(2), table(1, 1, all(2, 0), ZEROS))),
      next(2, keptTable(ZEROS)),
    ),
    content(2, [...repeat(1, N), ...zeros(N)]),
  ],
  "a kept table that is replaced while it is in use": [
    frame(
      block({ width: 2, n: N }, table(1, 300, counting(2), ZEROS)),
      next(2, keptTable(table(1, 1, all(2, 0), ZEROS))),
      next(2, keptTable(ZEROS)),
    ),
    content(2, [...repeat(1, 2 * N), ...zeros(N)]),
  ],
  "a kept table that is replaced while two steps use it": [
    frame(
      block({ width: 2, n: N }, table(1, 300, counting(2), ZEROS)),
      next(2, keptTable(keptTable(table(1, 1, all(2, 4), ZEROS)))),
    ),
    content(2, [...repeat(1, N), ...repeat(6, N)]),
  ],
  "a kept table and its successor that are both replaced while in use": [
    frame(
      block({ width: 2, n: N }, table(1, 300, counting(2), ZEROS)),
      next(
        2,
        keptTable(table(1, 300, residuals(3, all(2, 4)), keptTable(table(1, 1, all(2, 4), ZEROS)))),
      ),
    ),
    content(2, [...repeat(1, N), ...repeat(23, N)]),
  ],
  "a kept table that is replaced after one use and during another": [
    frame(
      block({ width: 2, n: N }, table(1, 300, counting(2), ZEROS)),
      next(
        2,
        keptTable(
          channels([keptTable(all(2, 4)), table(1, 1, all(2, 8), ZEROS), keptTable(ZEROS)]),
        ),
      ),
    ),
    content(2, [...repeat(1, N), ...range(N, (i) => [6, 9, 9][i % 3])]),
  ],
  "the largest table": [
    one(8, table(1, 4096, counting(8), all(2, 4095)), 4096),
    content(8, repeat(4096, 4096)),
  ],
  "the most values of Sparse": [
    one(1, sparse(1, 9, 65_536, sparse(2, 1, 0), ZEROS), 2 ** 17),
    range(2 ** 17, (i) => (i % 2 === 0 ? 9 : 0)),
  ],
  "the longest gap": [
    one(1, sparse(1, 0, 1, all(2, 65_535), all(1, 9)), 65_536),
    zeros(65_536).fill(9, -1),
  ],
  "16 integers for each byte": [one(1, MOST_WORK), zeros(N)],
  "16 integers for each byte, and a Beside": [
    frame(block({ width: 1, n: 2 * N, channels: 2 }, MOST_WORK, beside(0, MOST_WORK))),
    zeros(2 * N),
  ],
  "8 steps above series of 65,536 integers": [
    one(1, sparse(1, 0, 65_536, nested(7, ZEROS), nested(7, ZEROS)), 2 ** 17),
    zeros(2 ** 17),
  ],
};
