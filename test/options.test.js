import { trainDictionary } from "huffle";
import { describe, expect, it } from "vitest";
import { ENGINES, METHODS, TREE_METHODS } from "./support/engines.js";
import { errorCodeOf } from "./support/expect.js";

/** A valid value of each option, and the methods that take it. */
const APPLIES = [
  ["element", "i16", METHODS],
  ["checksum", false, METHODS],
  ["window", 64, ["mplus"]],
  ["interval", 64, ["blockwise"]],
  ["rescale", false, ["blockwise"]],
  ["restart", 64, ["auto", "blockwise", ...TREE_METHODS, "context"]],
  ["dictionary", trainDictionary(["BANANAS"]), ["context"]],
  ["format", 2, METHODS],
  ["level", 2, ["auto"]],
  ["channels", 2, ["auto"]],
  ["shape", [7, 1], ["auto"]],
];

const INVALID = [
  { method: "gzip" },
  { method: "constructor" },
  { method: null },
  { methd: "m" },
  { maxOutputSize: 10 },
  { element: "u24" },
  { element: Int16Array },
  { checksum: 0 },
  { checksum: "false" },
  { format: 0 },
  { format: 4 },
  { format: "1" },
  { method: "context", format: 1 },
  { method: "context", dictionary: "BANANAS" },
  { level: 0 },
  { level: 4 },
  { channels: 0 },
  { shape: [] },
  { shape: [2, 2], channels: 2 },
  { method: "m", element: "f64" },
  { method: "mplus", window: 0 },
  { method: "mplus", window: 1.5 },
  { method: "mplus", window: "64" },
  { method: "blockwise", interval: 15 },
  { method: "blockwise", interval: NaN },
  { method: "blockwise", rescale: 1 },
  { method: "fgk", restart: 0 },
  { method: "fgk", restart: null },
  null,
  "static",
  3,
];

describe.each(ENGINES)("options on %s", (_, huffle) => {
  const { compress, decompress, inspect } = huffle;
  const frame = compress("BANANAS");

  const COMPRESSORS = [
    (options) => compress("BANANAS", options),
    (options) => huffle.compressInto("BANANAS", new Uint8Array(99), options),
    (options) => huffle.compressBound(7, options),
    (options) => huffle.analyze("BANANAS", options),
    (options) => new huffle.Compressor(options),
    (options) => new huffle.CompressStream(options),
  ];

  const DECOMPRESSORS = [
    (options) => huffle.decompressInto(frame, new Uint8Array(99), options),
    (options) => huffle.salvage(frame, options),
    (options) => new huffle.Decompressor(options),
    (options) => new huffle.DecompressStream(options),
  ];

  it.each(APPLIES)(
    "%s is refused, by name, by the methods that it does not apply to",
    (name, value, takers) => {
      for (const method of METHODS) {
        const call = () => compress("BANANAS", { method, [name]: value });
        expect(errorCodeOf(call), method).toBe(
          takers.includes(method) ? "no error" : "invalid-argument",
        );
        if (!takers.includes(method)) expect(call).toThrow(name);
      }
    },
  );

  it.each(INVALID)("%o is refused at once by every call that compresses", (options) => {
    for (const call of COMPRESSORS)
      expect(errorCodeOf(() => call(options))).toBe("invalid-argument");
  });

  it.each([{ method: "m" }, { maxOutput: 1 }, { maxOutputSize: -1 }, null, 3])(
    "%o is refused at once by every call that decompresses",
    (options) => {
      for (const call of [...DECOMPRESSORS, (options) => decompress(frame, options)])
        expect(errorCodeOf(() => call(options))).toBe("invalid-argument");
    },
  );

  it("as belongs to decompress alone", () => {
    for (const call of DECOMPRESSORS)
      expect(errorCodeOf(() => call({ as: Uint8Array }))).toBe("invalid-argument");
  });

  it("a window or an interval beyond 2^20 is limit-exceeded", () => {
    for (const options of [
      { method: "mplus", window: 2 ** 20 + 1 },
      { method: "blockwise", interval: 2 ** 20 + 1 },
    ])
      expect(errorCodeOf(() => compress("", options))).toBe("limit-exceeded");
  });

  it("the defaults are auto and checksums, and undefined means the default", () => {
    expect(inspect(frame)[0]).toMatchObject({ method: "auto", options: { checksum: true } });
    const unset = Object.fromEntries(
      ["method", ...APPLIES.map(([name]) => name)].map((name) => [name, undefined]),
    );
    expect(compress("BANANAS", unset)).toEqual(frame);
  });

  it("element overrides the array's type", () => {
    const packed = compress(new Uint16Array(4), { element: "bf16" });
    expect(inspect(packed)[0].options.element).toBe("bf16");
  });

  it("a tree method takes an array of 64-bit elements in halves", () => {
    const doubles = Float64Array.of(Math.PI, -0, NaN);
    const packed = compress(doubles, { method: "vitter" });
    expect(inspect(packed)[0].options.element).toBe("u32");
    expect(decompress(packed, { as: Float64Array })).toEqual(doubles);
  });
});
