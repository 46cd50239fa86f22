// The frozen frames of format 1 reach every part of it.

import { inspect } from "huffle";
import { describe, expect, it } from "vitest";
import { readAutoBlock } from "../reference/auto.ts";
import { Reader } from "../reference/bits.ts";
import { methodsOfFormat } from "../support/engines.js";
import { frozenFiles } from "./files.js";

const { names, read } = frozenFiles(1);

const distinct = (values) => [...new Set(values)].sort((a, b) => a - b);

function codedAutoBlocks(frame) {
  const { blocks } = inspect(frame)[0];
  return blocks
    .filter(({ stored }) => !stored)
    .map(({ position }) => {
      const input = new Reader(frame.subarray(position));
      const [size, packing] = [input.varint(), input.varint()];
      return readAutoBlock(new Reader(input.bytes(packing >> 1)), size);
    });
}

describe("format 1", () => {
  it.each(methodsOfFormat(1))("has stored blocks, anchors and full blocks of %s", (method) => {
    const blocksOf = (name) => inspect(read(`${method}-${name}.hfl`))[0].blocks;
    expect(blocksOf("stored").map(({ stored }) => stored)).toEqual([false, true, false]);
    expect(blocksOf("blocks").map(({ stored }) => stored)).toEqual([false, false]);
    const blocks = blocksOf("anchors");
    const gaps = blocks
      .slice(1)
      .map(({ position }, i) => position - blocks[i].position - blocks[i].packedSize);
    expect(Math.max(...gaps), "room for an anchor").toBeGreaterThan(0);
  });

  it("has every kind of block, width and transform of auto", () => {
    const blocks = names
      .filter((name) => name.startsWith("auto-"))
      .map(read)
      .flatMap(codedAutoBlocks);
    expect(new Set(blocks.map(({ kind }) => kind))).toEqual(
      new Set(["plain", "filtered", "matched"]),
    );
    const filtered = blocks.filter(({ kind }) => kind === "filtered");
    expect(distinct(filtered.map(({ width }) => width))).toEqual([1, 2, 3, 4, 8]);
    expect(filtered.map(({ channels }) => channels)).toEqual(
      expect.arrayContaining([1, 2, 16, 17]),
    );
    expect(filtered.some(({ lead, tail }) => lead.length > 0 && tail.length > 0)).toBe(true);
    const series = filtered.flatMap((block) => block.series);
    expect(distinct(series.map(({ transform }) => transform))).toEqual([0, 1, 2, 3, 4, 5]);
    expect(series.some(({ shift }) => shift > 0)).toBe(true);
    expect(series.some(({ magnitudes }) => distinct(magnitudes).length > 2)).toBe(true);
  });
});
