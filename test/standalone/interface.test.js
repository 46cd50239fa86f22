// What docs/standalone.md promises beyond the bytes.

import { readFileSync } from "node:fs";
import fc from "fast-check";
import * as huffle from "huffle";
import { describe, expect, it } from "vitest";
import { LEVEL, MAX_SIZE } from "../../src/contract/constants.ts";
import { concat, prose } from "../support/data.js";
import { expectSameBytes } from "../support/expect.js";
import { flushedFrame } from "../support/frames.js";
import { cut } from "../support/shapes.js";
import { Host, MODULE } from "./host.js";

const host = new Host();
const text = prose(20_000);
const sizes = fc.array(
  fc.oneof(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 1, max: 9000 })),
  { minLength: 1 },
);

function refusalOf(action) {
  try {
    action();
  } catch ({ code, message }) {
    return `${code}: ${message}`;
  }
  return "no error";
}

it("imports nothing, and exports what the manual lists", () => {
  const manual = readFileSync(new URL("../../docs/standalone.md", import.meta.url), "utf8");
  const listed = new Set(manual.match(/(?<=^\| `)huffle_\w+/gm));
  expect(WebAssembly.Module.imports(MODULE)).toEqual([]);
  expect(
    WebAssembly.Module.exports(MODULE)
      .map(({ name }) => name)
      .sort(),
  ).toEqual([...listed, "memory"].sort());
  expect(host.call("version")).toBe(1);
});

describe("a stream", () => {
  const OPTIONS = [
    { restart: 3000, index: true },
    { method: "mplus", checksum: false },
    { method: "hybrid" },
  ];

  it.each(OPTIONS)(
    "of %j writes the bytes of one call however it is cut, frame after frame",
    (options) => {
      const encoder = host.open("encoder", options);
      const property = fc.property(sizes, (lengths) => {
        expectSameBytes(host.stream(encoder, cut(text, lengths)), huffle.compress(text, options));
      });
      fc.assert(property, { numRuns: 10 });
    },
  );

  it("flushes as JavaScript does", () => {
    const encoder = host.open("encoder");
    const chunks = cut(text, [10, 700, 5000]);
    const parts = chunks.flatMap((chunk) => [
      ...host.write(encoder, chunk),
      (host.call("flush", encoder), host.output()),
    ]);
    host.call("finish", encoder);
    expectSameBytes(concat([...parts, host.output()]), flushedFrame(huffle, chunks, {}));
  });

  it("decodes and measures frames however they are cut", () => {
    const frames = concat([...OPTIONS.map((options) => huffle.compress(text, options)), prose(30)]);
    const decoder = host.open("decoder", { trailing: "ignore" });
    const property = fc.property(sizes, (lengths) => {
      expectSameBytes(host.stream(decoder, cut(frames, lengths)), concat([text, text, text]));
      const windows = lengths.map((length) => 18 + length);
      expect(host.measure(decoder, frames, windows)).toBe(3 * text.length);
    });
    fc.assert(property, { numRuns: 15 });
  });

  it("repeats its failure until it is reset, and keeps its options till then", () => {
    const frame = huffle.compress(text);
    const decoder = host.open("decoder");
    host.write(decoder, frame.subarray(0, -1));
    expect(refusalOf(() => host.callOn("decompress", decoder, frame))).toMatch(/under way/);
    expect(refusalOf(() => host.call("set", decoder, 15, 1))).toMatch(/under way/);
    const failure = refusalOf(() => host.call("finish", decoder));
    expect(failure).toMatch(/^truncated/);
    expect(refusalOf(() => host.write(decoder, frame.subarray(-1)))).toBe(failure);
    host.call("reset", decoder, 0);
    expect(host.callOn("decompress", decoder, frame)).toBe(text.length);
  });
});

describe("refuses", () => {
  it("a handle that was closed, even after its place is used again, or was never opened", () => {
    const closed = host.open("encoder");
    host.call("close", closed);
    const later = Array.from({ length: 50 }, () => host.open("encoder"));
    expect(later).not.toContain(closed);
    for (const handle of [closed, 0, -1, later[0] + 2 ** 20]) {
      for (const name of [
        "close",
        "reset",
        "set",
        "set_shape",
        "set_dictionary",
        "check",
        "bound",
        "compress",
        "decompress",
        "write",
        "flush",
        "finish",
        "measure",
        "total",
      ])
        expect(
          refusalOf(() => host.call(name, handle, 0, 0, 0)),
          name,
        ).toMatch(/^invalid-argument: the handle/);
    }
  });

  it("a handle that was closed, while a million more come and go", () => {
    const { open, close } = new Host().raw;
    const closed = open(0);
    close(closed);
    let count = 0;
    for (let handle; count < 1e6 && (handle = open(0)) !== closed; count++) close(handle);
    expect(count).toBe(1e6);
  });

  it("memory that it did not give out, or that has been freed", () => {
    const encoder = host.open("encoder");
    const at = host.call("alloc", 10);
    for (const [start, size] of [
      [0, 1],
      [at, 2 ** 31],
      [host.memory.length - 4, 4],
      [-1, 2],
      [-6, 0],
    ])
      expect(refusalOf(() => host.call("compress", encoder, start, size))).toMatch(/huffle_alloc/);
    const size = host.call("compress", encoder, at, 10);
    expect(refusalOf(() => host.call("compress", encoder, host.raw.output(), size))).toMatch(
      /huffle_alloc/,
    );
    host.call("free", at);
    for (const address of [at, at + 1, 0, -16])
      expect(refusalOf(() => host.call("free", address))).toMatch(/huffle_alloc/);
    expect(refusalOf(() => host.call("alloc", -1))).toMatch(/^limit-exceeded/);
  });

  it.each([
    [() => host.call("open", 5), "there is no role 5"],
    [() => host.call("flush", host.open("sender")), "a sender does not take this call"],
    [() => host.call("set", host.open("decoder"), LEVEL, 1), "a decoder has no option 5"],
    [
      () => host.call("set", host.open("trainer"), MAX_SIZE, 99.5),
      "maxSize must be a whole number from 64 up, not a fraction",
    ],
    [
      () => host.open("encoder", { method: "static", level: 2 }),
      'method static has no option "level"',
    ],
  ])("%s", (action, message) => {
    expect(refusalOf(action)).toBe(`invalid-argument: ${message}`);
  });
});

it.each(["reset", "close"])("takes input where a decoder's output lay before its %s", (name) => {
  const own = new Host();
  const [decoder, encoder] = [own.open("decoder"), own.open("encoder")];
  const frame = huffle.compress(prose(100_000));
  for (let at = 0; own.raw.output_size() === 0;)
    at += own.callOn("write", decoder, frame.subarray(at));
  const output = own.raw.output();
  own.call(name, decoder, 0);
  const at = own.call("alloc", 240_000);
  expect([at <= output, output < at + 240_000]).toEqual([true, true]);
  expect(own.call("compress", encoder, at, 240_000)).toBeGreaterThan(0);
});

it("gives back what contexts and their dictionaries took", () => {
  const own = new Host();
  const round = (seed) => {
    const dictionary = huffle.trainDictionary([prose(300, seed)]);
    own.run({ role: "sender", options: { dictionary }, inputs: [text] });
    own.run({ role: "encoder", options: { dictionary, index: true }, inputs: [text] });
  };
  for (let seed = 0; seed < 20; seed++) round(seed);
  const size = own.memory.length;
  for (let seed = 20; seed < 150; seed++) round(seed);
  expect(own.memory.length).toBe(size);
});
