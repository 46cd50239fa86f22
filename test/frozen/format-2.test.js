// The frozen files of format 2 reach every part of it, as the reference decoders find from their bytes.

import { inspect } from "huffle";
import { describe, expect, it } from "vitest";
import { Reader } from "../reference/bits.ts";
import { kindOf } from "../reference/context/packets.ts";
import { readDictionary, readPieces } from "../reference/context/pieces.ts";
import { readFrame } from "../reference/frame.ts";
import { decode, Events, segmentsOf } from "../reference/index.ts";
import { storedFlags } from "../support/conforms.js";
import { METHODS } from "../support/engines.js";
import { stepsIn } from "../support/stepped.js";
import { frozenFiles, undelimited } from "./files.js";

const { names, read, optionsOf } = frozenFiles(2);

const named = (pattern) => names.filter((name) => pattern.test(name));
const itemsOf = (name) => readFrame(new Reader(read(name)), optionsOf(name)).items;
const expectAmong = (found, wanted) => expect(found).toEqual(expect.arrayContaining(wanted));

describe("the frames of auto", () => {
  const frames = named(/^auto-/).map(read);
  const blocks = [];
  for (const frame of frames) decode(frame, { onAutoBlock: (block) => blocks.push(block) });
  const withParts = (series) => [series, ...series.parts.flatMap(withParts)];
  const series = blocks.flatMap((block) => block.series ?? []).flatMap(withParts);
  const ofKind = (wanted) => series.filter(({ kind }) => kind === wanted);

  it("have every kind of block", () => {
    expect(new Set(blocks.map(({ kind }) => kind))).toEqual(
      new Set(["plain", "filtered", "matched"]),
    );
    expect(frames.flatMap(storedFlags)).toContain(true);
  });

  it.each([
    ["planes", [1, 2, 4, 8]],
    ["residuals", [2, 8]],
    ["above", [1, 2, 4, 8]],
    ["channels", [1, 2, 4, 8]],
    ["beside", [1, 2, 4, 8]],
    ["divisor", [2, 4, 8]],
    ["multiples", [4, 8]],
    ["table", [2, 4, 8]],
    ["sparse", [1, 2, 4, 8]],
  ])("have %s at the widths %j", (kind, widths) => {
    expectAmong(
      ofKind(kind).map(({ W }) => W),
      widths,
    );
  });

  it("have every mode of Table, with indices of both widths", () => {
    const tables = ofKind("table");
    expect(new Set(tables.map(({ mode }) => mode))).toEqual(new Set([0, 1, 2]));
    expect(new Set(tables.map(({ parts }) => parts.at(-1).W))).toEqual(new Set([1, 2]));
  });

  it("have a table that is kept past a stored block", () => {
    const frame = read("auto-table-past-stored.hfl");
    expect(storedFlags(frame)).toEqual([false, true, false]);
    expect(stepsIn(frame)).toEqual(["table 1", "table 2"]);
  });

  it("have Above within a block, and across blocks", () => {
    const reaches = ofKind("above").map(({ reachesBack }) => reachesBack);
    expect(new Set(reaches)).toEqual(new Set([false, true]));
  });

  it("have Multiples with and without corrections", () => {
    const isExact = ({ parts }) => parts[1].integers.every((correction) => correction === 0n);
    expect(new Set(ofKind("multiples").map(isExact))).toEqual(new Set([false, true]));
  });

  it("have steps within steps, three deep", () => {
    expectAmong(frames.flatMap(stepsIn), [
      ...["divisor > above", "multiples > above", "table > above", "table > channels"],
      ...["channels > beside", "divisor > beside", "multiples > beside"],
      ...["multiples > residuals", "multiples > sparse", "residuals > sparse"],
    ]);
    const depthOf = ({ kind, parts }) =>
      kind === "planes" ? 0 : 1 + Math.max(0, ...parts.map(depthOf));
    expect(Math.max(...series.map(depthOf))).toBeGreaterThanOrEqual(3);
  });

  it("have tight chunks of one table and of two", () => {
    const firstBytes = blocks.flatMap(({ streams = [] }) => streams.map(([first]) => first));
    const tight = firstBytes.filter((byte) => byte % 4 === 3);
    const hasTwoTables = (byte) => (byte >> 2) % 8 > 0;
    expect(new Set(tight.map(hasTwoTables))).toEqual(new Set([false, true]));
  });
});

describe("the frames of context", () => {
  it.each(["stored", "stored-matches"])("have a stored block between coded ones in %s", (name) => {
    expect(storedFlags(read(`context-${name}.hfl`))).toEqual([false, true, false]);
  });

  it.each(["anchors", "dictionary-anchors"])("have an anchor in %s", (name) => {
    expect(itemsOf(`context-${name}.hfl`).map(({ kind }) => kind)).toContain("anchor");
  });

  it("have a full block, and one that carries on from it", () => {
    expect(inspect(read("context-blocks.hfl"))[0].blocks).toMatchObject([
      { size: 2 ** 16, stored: false },
      { fresh: false, stored: false },
    ]);
  });

  it.each(named(/^context-dictionary/))("name a dictionary in %s", (name) => {
    expect(inspect(read(name))[0].dictionaryId).toBe(readDictionary(read("feeds.dict")).id);
  });

  it("take a model through halving, enlarging, reclaiming, eviction and 2^16 bytes", () => {
    const events = new Events();
    decode(read("context-every-change.hfl"), { events });
    for (const name of ["halvings", "enlargements", "reclaims", "evictions", "wraps"])
      expect(events[name], name).toBeGreaterThan(0);
  });
});

describe("the indexes", () => {
  const segmentsIn = (name) => segmentsOf(read(`index-${name}.hfl`));

  it.each(METHODS)("have several segments of %s", (method) => {
    expect(inspect(read(`index-${method}.hfl`))[0].method).toBe(method);
    expect(segmentsIn(method).length).toBeGreaterThan(1);
  });

  it("have an empty segment, segments without checksums, and one of several runs", () => {
    expect(segmentsIn("empty")).toMatchObject([{ size: 0 }]);
    expect(segmentsIn("no-checksums").slice(0, 2)).toMatchObject([{ sum: 0 }, { sum: 0 }]);
    const anchors = itemsOf("index-shared-segments.hfl").filter(({ kind }) => kind === "anchor");
    expect(anchors.length).toBeGreaterThan(segmentsIn("shared-segments").length);
  });

  it.each(["auto", "context"])("have segments of %s that are not fresh", (method) => {
    const flags = segmentsIn(`${method}-cut-runs`).map(({ fresh }) => fresh);
    expect(flags.slice(0, 4)).toEqual([true, false, false, true]);
  });
});

describe("the packets", () => {
  describe.each([
    ["linked", [0x22, 0x21], 1],
    ["linked-dictionary", [0x26, 0x25], 5],
    ["independent", [], 0],
  ])("that are %s", (mode, firstBytes, headerLength) => {
    it.each([
      [`${mode}.packets`, 2, firstBytes[0]],
      [`${mode}-no-checks.packets`, 0, firstBytes[1]],
    ])("have every kind of body in %s", (name, checkLength, firstByte) => {
      const packets = undelimited(read(name));
      if (headerLength > 0) expect(packets[0][0]).toBe(firstByte);
      const bodies = packets.map((packet, i) =>
        packet.subarray(i === 0 ? headerLength : 0, packet.length - checkLength),
      );
      const ofKind = (kind) => bodies.filter((body) => kindOf(body) === kind);
      expect(ofKind("payload").length).toBeGreaterThan(10);
      expect(ofKind("stored").map(({ length }) => length - 2)).toContain(50);
      expect(
        bodies.some(({ length }) => length <= 2),
        "an empty message",
      ).toBe(true);
      const pieces = ofKind("pieces").map((body) => readPieces(body.subarray(0, -2)));
      expectAmong(
        pieces.map(({ length }) => length),
        [1, 2],
      );
    });
  });
});

it("the dictionaries have pieces that are coded or stored, and that learn all or counts", () => {
  const pieces = named(/\.dict$/).flatMap((name) => readDictionary(read(name)).pieces);
  expect(new Set(pieces.map(({ isStored }) => isStored))).toEqual(new Set([false, true]));
  expect(new Set(pieces.map(({ learning }) => learning))).toEqual(new Set(["all", "counts"]));
});
