// `huffle/decode`, on both engines.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import * as huffle from "huffle";
import { describe, expect, it } from "vitest";
import * as borderlineAuto from "./support/borderline-auto.js";
import * as borderlineSteps from "./support/borderline-steps.js";
import * as borderlineTight from "./support/borderline-tight.js";
import { concat, prose } from "./support/data.js";
import { DECODE_ENTRIES, isBasic } from "./support/decode-entries.js";
import { METHODS } from "./support/engines.js";
import { errorCodeOf, expectSameBytes } from "./support/expect.js";
import { cut } from "./support/shapes.js";
import { generate, shapeOf, stepsIn } from "./support/stepped.js";
import { chunksOf } from "./support/streams.js";

const read = (path) => readFileSync(new URL(path, import.meta.url));

describe.each(DECODE_ENTRIES)("on %s", (name, entry) => {
  const { decompress, decompressInto, DecompressStream } = entry;
  const text = prose(150_000);
  const inStream = async (chunks) =>
    concat(await chunksOf(ReadableStream.from(chunks).pipeThrough(new DecompressStream())));

  it("runs on that engine", () => {
    expect(entry.engine()).toBe(name);
  });

  it("opens the frozen frames of auto and static, and refuses the others", () => {
    const manifest = JSON.parse(read("frozen/format-1/manifest.json"));
    const outcomeOf = (frame) =>
      errorCodeOf(() => decompress(frame)).replace("no error", () =>
        createHash("sha256").update(decompress(frame)).digest("hex"),
      );
    for (const [file, { sha256 }] of Object.entries(manifest)) {
      const frame = read(`frozen/format-1/${file}`);
      const opens = huffle.inspect(frame).every(({ method }) => isBasic(method));
      expect(outcomeOf(frame), file).toBe(opens ? sha256 : "unsupported-version");
    }
  });

  it.each([{ method: "static" }, { format: 1 }, { level: 1 }, { level: 2 }, { level: 3 }])(
    "restores text written with %j, in each of its three ways",
    async (options) => {
      const frame = huffle.compress(text, options);
      expectSameBytes(decompress(frame), text);
      const output = new Uint8Array(text.length);
      expect(decompressInto(frame, output)).toBe(text.length);
      expectSameBytes(output, text);
      expectSameBytes(await inStream(cut(frame, [1, 7, 9000])), text);
    },
  );

  it.each([
    ["grid", "decimals", "f32"],
    ["pixels", "ticks", "i32"],
    ["wander", "a few values", "i16"],
    ["mask", "integers", "u64"],
  ])("restores the steps of %s as %s", (source, scale, element) => {
    const bytes = generate({ source, scale, element, count: 6000 });
    const frame = huffle.compress(bytes, { element, shape: shapeOf(source), level: 2 });
    expect(stepsIn(frame)).not.toEqual([]);
    expectSameBytes(decompress(frame), bytes);
  });

  it.each([
    ["auto", borderlineAuto],
    ["steps", borderlineSteps],
    ["tight chunks", borderlineTight],
  ])("keeps the rules of %s", (_, { ACCEPTED, REFUSED }) => {
    for (const [frame, content] of Object.values(ACCEPTED))
      expectSameBytes(decompress(frame), Uint8Array.from(content));
    for (const [rule, frames] of Object.entries(REFUSED)) {
      const expected = /largest|longest/.test(rule) ? "limit-exceeded" : "corrupt";
      for (const frame of frames)
        expect(
          errorCodeOf(() => decompress(frame)),
          rule,
        ).toBe(expected);
    }
  });

  it.each(METHODS.filter((method) => !isBasic(method)))(
    "says to import huffle for %s, even after a frame that it reads",
    async (method) => {
      const frames = concat([huffle.compress("BANANAS"), huffle.compress("BANANAS", { method })]);
      const refusal = expect.objectContaining({
        code: "unsupported-version",
        message: expect.stringContaining("import huffle"),
      });
      expect(() => decompress(frames)).toThrow(refusal);
      await expect(inStream([frames])).rejects.toEqual(refusal);
    },
  );

  it("throws errors that are also those of huffle", () => {
    const frame = huffle.compress(text);
    frame[frame.length >> 1] ^= 1;
    for (const Class of [entry.HuffleError, huffle.HuffleError])
      expect(() => decompress(frame)).toThrow(Class);
  });

  it("ignores a dictionary", () => {
    const dictionary = huffle.trainDictionary([prose(300), prose(300, 2)]);
    expectSameBytes(decompress(huffle.compress(text), { dictionary }), text);
  });
});

it("holds nothing of other methods, dictionaries or encoders", () => {
  const module = new WebAssembly.Module(read("../build/dist/decode/decode.wasm"));
  const kernels = WebAssembly.Module.exports(module).map(({ name }) => name);
  const foreign =
    /\w*(Encode|blockwise|context[A-Z]|sets[A-Z]|fgk|vitter|countdown|Message(Com|Decom)|[pP]acket)\w*/g;
  expect(kernels).toContain("decodeBlock");
  expect(kernels.join().match(foreign)).toBeNull();
  expect(read("../build/dist/decode/workerd.js").toString().match(foreign)).toBeNull();
});
