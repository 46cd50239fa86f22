// The worked example of Fruchtman, Klein and Shapira, "Bidirectional Adaptive Compression". Each
// list is the slides' code for one letter after another. Only lengths are compared, since which
// child is 0, and which end of a number comes first, are matters of convention.

import { describe, expect, it } from "vitest";
import { ENGINES } from "../support/engines.js";

const [B, A, N, S] = ["01000010", "01000001", "01001110", "01010011"];
const DELTA = { 1: "1", 2: "0100", 3: "0101", 4: "01100" };

const SLIDES = {
  vitter: [B, "0" + A, "10" + N, "10", "111", "0", "100" + S],
  forward: ["101", "0", "11", "0", "11", "0", ""],
  hybrid: [B + DELTA[1], A + DELTA[3], "0" + N + DELTA[2], "0", "11", "0", S + DELTA[1]],
};

const lengthsOf = (codes) => codes.map((code) => code.length);

describe.each(ENGINES)("BANANAS on %s", (_, { analyze, trace }) => {
  const codesOf = (method) => trace("BANANAS", { method }).map(({ bits }) => bits);

  it("vitter takes as many bits for each letter as in the slides", () => {
    const [ahead, ...codes] = codesOf("vitter");
    expect(ahead).toBe("");
    expect(lengthsOf(codes)).toEqual(lengthsOf(SLIDES.vitter));
  });

  it("forward sends the counts, and then as many bits for each letter as in the slides", () => {
    const [ahead, ...codes] = codesOf("forward");
    const counts = DELTA[4] + B + DELTA[1] + A + DELTA[3] + N + DELTA[2] + S + DELTA[1];
    expect(ahead).toHaveLength(counts.length);
    expect(lengthsOf(codes)).toEqual(lengthsOf(SLIDES.forward));
  });

  it("hybrid sends the alphabet's size, and then as many bits for each letter as in the slides", () => {
    const [ahead, ...codes] = codesOf("hybrid");
    expect(ahead).toHaveLength(DELTA[4].length);
    expect(lengthsOf(codes)).toEqual(lengthsOf(SLIDES.hybrid));
  });

  it("static Huffman takes 13 bits, and forward saves one for each letter but the last", () => {
    expect(analyze("BANANAS", { method: "static" }).payloadBits).toBe(13);
    expect(analyze("BANANAS", { method: "forward" }).payloadBits).toBeLessThanOrEqual(13 - 3);
  });
});
