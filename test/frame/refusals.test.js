// Input that is not a frame, or breaks a rule of docs/format.md.

import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { ANCHOR, assemble, coded, header, stored } from "../support/assemble.js";
import { concat, prose } from "../support/data.js";
import { ENGINES, METHODS, methodsOfFormat, TREE_METHODS } from "../support/engines.js";
import { errorCodeOf } from "../support/expect.js";
import { flushedFrame, splice } from "../support/frames.js";

const MAGIC = [0x89, 0x48, 0x46];

const FOREIGN = [
  ["gzip", gzipSync("BANANAS")],
  ["zstd", Buffer.from("28b52ffd2000010000", "hex")],
  ["zip", Buffer.from("504b0506".padEnd(44, "0"), "hex")],
];

describe.each(ENGINES)("on %s", (_, huffle) => {
  const { compress, decompress, inspect } = huffle;
  const refusal = (bytes) => errorCodeOf(() => decompress(Uint8Array.from(bytes)));
  const frame = compress("BANANAS", { method: "static" });

  it.each(FOREIGN)("%s data is not-huffle, and is named", (name, bytes) => {
    expect(refusal(bytes)).toBe("not-huffle");
    expect(() => decompress(bytes)).toThrow(new RegExp(`\\b${name}\\b`));
  });

  it("text of any length is not-huffle", () => {
    for (const length of [1, 2, 3, 4, 1000]) expect(refusal(prose(length))).toBe("not-huffle");
  });

  it("any version but 1 to 3 is unsupported-version, and is named", () => {
    for (const version of [0, 4, 15]) {
      const later = splice(frame, 3, 4, [(version << 4) | 2]);
      expect(refusal(later)).toBe("unsupported-version");
      expect(() => decompress(later)).toThrow(`format ${version}`);
    }
  });

  it.each(METHODS)("every proper prefix of a frame of %s is truncated", (method) => {
    for (const checksum of [true, false]) {
      const whole = flushedFrame(huffle, [prose(150), "x", prose(40, 2)], { method, checksum });
      for (let length = 0; length < whole.length; length++)
        expect(refusal(whole.subarray(0, length)), `length ${length}`).toBe("truncated");
    }
  });

  it("a frame followed by the start of another is truncated, and by anything else corrupt", () => {
    for (let length = 1; length < frame.length; length++)
      expect(refusal(concat([frame, frame.subarray(0, length)]))).toBe("truncated");
    for (const junk of [[0], [10], [0x89, 0], prose(100)])
      expect(refusal([...frame, ...junk])).toBe("corrupt");
  });

  // Only a header is given, so whatever is not refused is truncated.
  it.each([1, 2])("every reserved value in a header of format %i is corrupt", (version) => {
    for (let check = 0; check < 16; check++) {
      const allowed = version === 1 ? [1, 2] : [1, 2, 5, 6];
      const expected = allowed.includes(check) ? "truncated" : "corrupt";
      expect(refusal([...MAGIC, 16 * version + check, 0x10]), `check ${check}`).toBe(expected);
    }
    for (let kinds = 0; kinds < 256; kinds++) {
      const [method, element] = [kinds >> 4, kinds & 15];
      const tooWide = TREE_METHODS.includes(METHODS[method]) && [7, 8, 12].includes(element);
      const expected =
        method >= methodsOfFormat(version).length || element > 12 || tooWide
          ? "corrupt"
          : "truncated";
      expect(
        refusal([...MAGIC, 16 * version + 2, kinds, METHODS[method] === "context" ? 0 : 1]),
        `byte ${kinds}`,
      ).toBe(expected);
    }
  });

  it("a window or an interval beyond 2^20 is limit-exceeded", () => {
    expect(refusal(header("mplus", { parameter: 2 ** 20 }))).toBe("truncated");
    expect(refusal(header("mplus", { parameter: 2 ** 20 + 1 }))).toBe("limit-exceeded");
    expect(refusal(header("blockwise", { parameter: 2 * (2 ** 20 - 16) + 1 }))).toBe("truncated");
    expect(refusal(header("blockwise", { parameter: 2 * (2 ** 20 - 15) }))).toBe("limit-exceeded");
  });

  describe("a frame made by hand", () => {
    const fresh = stored([1, 2]);
    const continuing = stored([3], false);

    it("is read when it keeps the rules", () => {
      const sound = assemble(header("fgk"), fresh, continuing, ANCHOR, fresh);
      expect([...decompress(sound)]).toEqual([1, 2, 3, 1, 2]);
      const constant = assemble(header("static"), coded(3, [1, 9]));
      expect([...decompress(constant)]).toEqual([9, 9, 9]);
    });

    it.each([
      ["its first block is not fresh", "fgk", [continuing]],
      ["a block after an anchor is not fresh", "fgk", [fresh, ANCHOR, continuing]],
      ["a block continues a method that has no model", "static", [fresh, continuing]],
      ["an anchor comes first", "fgk", [ANCHOR, fresh]],
      ["an anchor comes last", "fgk", [fresh, ANCHOR]],
      ["two anchors come together", "fgk", [fresh, ANCHOR, ANCHOR, fresh]],
      ["a block is no smaller packed", "static", [coded(2, [1, 9])]],
      ["a payload has a byte to spare", "static", [coded(9, [1, 9, 0])]],
      ["a payload runs out", "fgk", [coded(100, [65, 0])]],
    ])("is corrupt when %s", (_, method, items) => {
      expect(refusal(assemble(header(method), ...items))).toBe("corrupt");
    });

    it("is corrupt when a number is not in its shortest form, or has no end", () => {
      const sound = assemble(header("static"), fresh);
      expect(refusal(splice(sound, 5, 6, [0x82, 0]))).toBe("corrupt");
      expect(refusal(splice(sound, 5, 6, Array(20).fill(0x80)))).toBe("corrupt");
    });

    it("is limit-exceeded when a block or a run is longer than its method allows", () => {
      expect(refusal(assemble(header("static"), coded(2 ** 16 + 1, [1])))).toBe("limit-exceeded");
      expect(refusal(assemble(header("forward"), coded(2 ** 50, [1])))).toBe("limit-exceeded");
      const block = (_, i) => coded(2 ** 15, [0], i === 0);
      const run = (length) => assemble(header("m"), ...Array.from({ length }, block));
      expect(inspect(run(2 ** 14))[0].size).toBe(2 ** 29);
      expect(refusal(run(2 ** 14 + 1))).toBe("limit-exceeded");
    });
  });
});
