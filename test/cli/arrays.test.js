import { setTimeout } from "node:timers/promises";
import { compress } from "huffle";
import { describe, expect, it } from "vitest";
import { concat } from "../support/data.js";
import { expectSameBytes } from "../support/expect.js";
import { npyHeader, npyText } from "../support/npy.js";
import { expectRefusal, expectSuccess, huffle, read, start, write } from "./command.js";

const element = "i16";
const shape = [60, 200];

/** Rough along a row, and smooth down a column. */
const heights = Int16Array.from(
  { length: 60 * 200 },
  (_, i) => Math.round(9000 * Math.sin((i % 200) ** 2)) + 3 * Math.floor(i / 200),
);
const grid = new Uint8Array(heights.buffer);
const npy = concat([npyHeader(npyText("<i2", "(60, 200)")), grid]);

const packedBy = (args, input) => expectSuccess(huffle(args, { input })).stdout;

describe("--shape", () => {
  it("is the option shape", () => {
    const packed = packedBy("--element i16 --shape 60x200", grid);
    expectSameBytes(packed, compress(grid, { element, shape }));
    expect(packed.length).toBeLessThan(compress(grid, { element }).length / 2);
  });

  it.each([
    ["--shape 60x", "whole numbers joined by x"],
    ["--shape 60,200", "whole numbers joined by x"],
    ["--shape 60x200 --channels 2", "takes the place of channels"],
    ["--shape 60x200 --method static", "shape"],
  ])("refuses %s", (args, message) => {
    expectRefusal(huffle(args), 2, message);
  });
});

describe("a .npy file", { tags: "sweep" }, () => {
  it("is known by its magic, and is compressed whole with its element and shape", () => {
    write("a.bin", npy);
    expectSuccess(huffle("a.bin"));
    expectSameBytes(read("a.bin.hfl"), compress(npy, { element, shape }));
    expectSameBytes(expectSuccess(huffle("-dc a.bin.hfl")).stdout, npy);
  });

  it("is known when its header trickles through a pipe", async () => {
    const { child, ended } = start("-o a.hfl");
    for (let at = 0; at < 140; at += 5) {
      child.stdin.write(npy.subarray(at, at + 5));
      await setTimeout(15);
    }
    child.stdin.end(npy.subarray(140));
    expect((await ended).status).toBe(0);
    expectSameBytes(read("a.hfl"), compress(npy, { element, shape }));
  });

  it.each([
    ["--element u16", { element: "u16", shape }],
    ["--element u32", { element: "u32" }],
    ["--shape 30x400", { element, shape: [30, 400] }],
    ["--channels 2", { element, channels: 2 }],
    ["--method m", { method: "m" }],
  ])("gives way to %s", (args, options) => {
    expectSameBytes(packedBy(args, npy), compress(npy, options));
  });

  it.each([
    ["big-endian", concat([npyHeader(npyText(">i2", "(60, 200)")), grid])],
    ["cut short in its header", npy.subarray(0, 50)],
  ])("is plain bytes if it is %s", (_, input) => {
    expectSameBytes(packedBy("", input), compress(input));
  });

  it("is compressed by huffle bench as by huffle", () => {
    write("a.npy", npy);
    const { text } = expectSuccess(huffle("bench --method auto -1 a.npy"));
    expect(text).toContain("as 60x200 i16 for auto, by its .npy header");
    expect(text).toMatch(new RegExp(`auto -1 +${compress(npy, { element, shape }).length} `));
  });
});

describe("--list", () => {
  it("tells with -v which frames of auto are in format 2", () => {
    const input = concat([1, 2].map((format) => compress(grid, { element, format })));
    const { text } = expectSuccess(huffle("-lv", { input }));
    expect(text).toMatch(/ auto,i16 +stdin \(frame 1\)\n.* auto,i16,format=2 +stdin \(frame 2\)/);
    expect(expectSuccess(huffle("-l", { input })).text).toMatch(/ auto,i16 +stdin\n/);
  });
});
