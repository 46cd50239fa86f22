// Both engines write the same frames, packets and dictionaries, and those mean what
// docs/format-context.md says that they mean. What only format 3 has is in conformance-far.test.js.

import { trainDictionary } from "huffle";
import { describe, expect, it } from "vitest";
import { crc16, kindOf } from "./reference/context/packets.ts";
import { readDictionary } from "./reference/context/pieces.ts";
import { decode, Events, LinkedPackets } from "./reference/index.ts";
import { varint } from "./support/assemble.js";
import { expectConforms, expectSameVerdicts, runsOf, storedFlags } from "./support/conforms.js";
import { concat, noise, prose, random } from "./support/data.js";
import { sealed } from "./support/dictionaries.js";
import { ENGINES } from "./support/engines.js";
import { expectSameBytes } from "./support/expect.js";
import { changing, csv, FEEDS, json, mixed, noisy } from "./support/feeds.js";
import { edit, verdict } from "./support/mutants.js";
import { expectPacketsConform, referenceFor } from "./support/packets-conform.js";

const method = "context";
const dictionary = trainDictionary([...json(60, 9), ...csv(30, 9)]);
const FORMATS = [
  ["format 2", { format: 2 }],
  ["the default format", {}],
];
const MODES = [
  ...FORMATS.flatMap(([name, format]) => [
    [`linked in ${name}`, format],
    [`linked in ${name}, with a dictionary`, { ...format, dictionary }],
  ]),
  ["independent", { dictionary, independent: true }],
];

/** The leaves under a node with their depths, if every weight on the way is its children's sum. */
function leavesUnder(node, depth = 0) {
  if (node.children === undefined) return [{ leaf: node, depth }];
  expect(node.weight).toBe(node.children[0].weight + node.children[1].weight);
  return node.children.flatMap((child) => leavesUnder(child, depth + 1));
}

function expectSoundTrees({ slots }) {
  const trees = slots.all.flatMap(({ tree }) => tree ?? []);
  const sum = (items, term) => items.reduce((total, item) => total + term(item), 0);
  expect(sum(trees, ({ size }) => size)).toBeLessThanOrEqual(slots.taken);
  for (const { classes, total, cells, head } of trees) {
    const leaves = leavesUnder(classes.tree.root);
    expect(Math.max(...leaves.map(({ depth }) => depth))).toBeLessThanOrEqual(30);
    expect(leaves.length).toBe(classes.leaves.size);
    expect(leaves.length).toBeLessThan(cells);
    expect(sum(leaves, ({ leaf }) => leaf.size)).toBeLessThan(8 * head - 4);
    expect(sum(leaves, ({ leaf }) => leaf.count * leaf.size)).toBe(total);
    expect(total).toBeLessThan(1024);
  }
}

it("the reference CRC gives the published check value of CRC-16/IBM-3740", () => {
  expect(crc16(Buffer.from("123456789"), 0xffff)).toBe(0x29b1);
});

describe.each([
  ["without", {}],
  ["with", { dictionary }],
])("frames %s a dictionary conform", (_, options) => {
  it.each(Object.keys(FEEDS))("on the %s feed, whole and flushed", (name) => {
    const messages = FEEDS[name](40);
    expectConforms(concat(messages), { method, ...options });
    expectConforms(messages, { method, ...options, checksum: false });
  });

  it("with stored blocks that hold matches, between coded ones", () => {
    const echo = concat([noise(1500, 2), json(1)[0], noise(1500, 3)]);
    const messages = [concat(json(30)), echo, concat([echo, ...json(30, 2)])];
    const frame = expectConforms(messages, { method, ...options });
    expect(storedFlags(frame)).toEqual([false, true, false]);
  });

  it("with restarts", () => {
    const frame = expectConforms(concat(json(100)), { method, ...options, restart: 2000 });
    expect(runsOf(frame)).toBeGreaterThan(2);
  });

  it("through every change that a model undergoes", { tags: "sweep" }, () => {
    const frame = expectConforms(concat(mixed(800)), { method, ...options, restart: 2 ** 20 });
    const events = new Events();
    decode(frame, { ...options, events });
    for (const name of ["halvings", "enlargements", "reclaims", "evictions", "wraps"]) {
      expect(events[name], name).toBeGreaterThan(0);
    }
  });

  it("in which mutations are accepted, and what they mean", { tags: "sweep" }, () => {
    const frames = Object.values(FEEDS).flatMap((feed) =>
      [feed(4), concat(feed(6))].map((input) =>
        expectConforms(input, { method, ...options, checksum: false }),
      ),
    );
    expectSameVerdicts(frames, random(1), options);
  });
});

describe.each(MODES)("packets conform, %s,", (_, mode) => {
  const unchecked = { ...mode, checksum: false };
  const keepsNoise = !mode.independent && mode.format !== 2;

  it.each(Object.keys(FEEDS))("on the %s feed", (name) => {
    for (const checksum of [true, false])
      expectPacketsConform(FEEDS[name](30), { ...mode, checksum });
  });

  it("with every kind of body", () => {
    const [first, last] = json(2);
    const long = [prose(2048), prose(2049, 2), noise(3000), concat([noise(2100, 2), prose(3000)])];
    const messages = [first, new Uint8Array(0), noise(50), ...long, last];
    const kinds = expectPacketsConform(messages, unchecked).map(kindOf);
    const expected = ["payload", "stored", "pieces", ...(keepsNoise ? ["kept"] : [])];
    expect(new Set(kinds)).toEqual(new Set(expected));
  });

  it("with messages of several blocks", { tags: "sweep" }, () => {
    const long = [noise(70_000), concat([noise(65_536, 2), prose(70_000)])];
    const packets = expectPacketsConform([...long, ...json(20)], { ...mode, checksum: true });
    expect(packets.slice(0, 2).map((packet) => kindOf(packet.subarray(0, -2)))).toEqual([
      // It is too long for the history.
      keepsNoise ? "ignored" : "stored",
      "pieces",
    ]);
  });

  it("in which mutations are accepted, and what they mean", { tags: "sweep" }, () => {
    const next = random(2);
    const tally = { accepted: 0, refused: 0 };
    // Independent packets leave a model as it is, so one will do for all.
    const shared = mode.independent ? referenceFor(unchecked) : undefined;
    for (const messages of [json(4), csv(4), noisy(3), [concat(json(35)), ...json(2, 2)]]) {
      const packets = expectPacketsConform(messages, unchecked);
      for (let trial = 0; trial < 200; trial++) {
        const target = trial % packets.length;
        const mutants = packets.with(target, Uint8Array.from(edit([...packets[target]], next)));
        const reference = shared ?? referenceFor(unchecked);
        const receivers = ENGINES.map(([, huffle]) => new huffle.MessageDecompressor(unchecked));
        for (const packet of mutants) {
          const expected = verdict((bytes) => reference.decode(bytes), packet);
          const hex = Buffer.from(packet).toString("hex");
          for (const receiver of receivers) {
            expect(
              verdict((bytes) => receiver.decompress(bytes), packet),
              hex,
            ).toBe(expected);
          }
          if (packet === mutants[target]) tally[expected === "refused" ? "refused" : "accepted"]++;
          if (expected === "refused") break;
        }
      }
    }
    expect(Math.min(tally.accepted, tally.refused), "of the rarer verdict").toBeGreaterThan(100);
  });
});

describe.each(FORMATS)("a long linked stream in %s", (_, format) => {
  function follow(messages) {
    const events = new Events();
    const reference = new LinkedPackets({ checksum: true, events });
    let count = 0;
    function decodeAndCheck(packet) {
      const message = reference.decode(packet);
      if (++count % 500 === 0) expectSoundTrees(reference.model);
      return message;
    }
    expectPacketsConform(messages, format, { decode: decodeAndCheck });
    expectSoundTrees(reference.model);
    return events;
  }

  it("conforms through every change that a model undergoes, and keeps its trees sound", () => {
    const events = follow([...changing(500), ...noisy(100), ...json(300)]);
    for (const name of ["halvings", "enlargements", "reclaims", "evictions", "wraps"]) {
      expect(events[name], name).toBeGreaterThan(0);
    }
  });

  it.each(Object.keys(FEEDS))("conforms on the %s feed", { tags: "sweep" }, (name) => {
    const count = { noisy: 1500, mixed: 1000 }[name] ?? 10_000;
    const { halvings, enlargements } = follow(FEEDS[name](count));
    expect(Math.min(halvings, enlargements)).toBeGreaterThan(0);
  });

  it("conforms when the trees in use outgrow their memory", { tags: "sweep" }, () => {
    // Each byte has ever more successors, but so slowly that every tree is used between reclaims.
    const next = random(4);
    let byte = 0;
    const widening = Array.from({ length: 400 }, (_, i) =>
      Uint8Array.from({ length: 1000 }, () => (byte = (5 * byte + 1 + next() * (8 + i / 3)) & 255)),
    );
    expect(follow(widening).overflows).toBeGreaterThan(0);
  });
});

describe("dictionaries conform", () => {
  it.each(Object.keys(FEEDS))("when trained on the %s feed", { tags: "sweep" }, (name) => {
    const [trained, twin] = ENGINES.map(([, huffle]) => huffle.trainDictionary(FEEDS[name](500)));
    expectSameBytes(twin, trained);
    for (const mode of [{ independent: true }, { format: 2 }, {}]) {
      expectPacketsConform(FEEDS[name](30, 2), { ...mode, dictionary: trained, checksum: true });
    }
  });

  it("with pieces that learn all and pieces that learn counts", () => {
    const { pieces } = readDictionary(dictionary);
    expect(new Set(pieces.map(({ learning }) => learning))).toEqual(new Set(["all", "counts"]));
  });

  it("with no pieces", () => {
    const empty = sealed([0x89, 0x48, 0x44, 2]);
    for (const [, format] of FORMATS)
      expectPacketsConform(json(10), { ...format, dictionary: empty });
  });

  // Such a piece leaves the history as it was, however much of that is within a match's reach.
  it.each([
    [2000, 100],
    [2000, 65_536],
    [60_000, 8192],
    [60_000, 20_000],
  ])("with %i bytes of history, and then %i that learn counts", (kept, counted) => {
    const history = concat(changing(600)).subarray(0, kept);
    const pieces = [history, concat(csv(2500)).subarray(0, counted)].flatMap((bytes, packing) => [
      ...varint(bytes.length),
      packing,
      ...bytes,
    ]);
    const options = { dictionary: sealed([0x89, 0x48, 0x44, 2, ...pieces]) };
    const messages = [new Uint8Array(40), ...changing(120), ...csv(5)];
    for (const [, format] of FORMATS) expectPacketsConform(messages, { ...format, ...options });
  });

  it("in which mutations are accepted, and what they mean", { tags: "sweep" }, () => {
    const next = random(3);
    const small = trainDictionary(json(8));
    const options = { independent: true, checksum: false };
    const [packet] = expectPacketsConform(json(1, 2), { ...options, dictionary: small });
    const verdicts = Array.from({ length: 1000 }, () => {
      const given = { ...options, dictionary: sealed(edit([...small.subarray(0, -4)], next)) };
      const expected = verdict((bytes) => referenceFor(given).decode(bytes), packet);
      for (const [, { MessageDecompressor }] of ENGINES) {
        const actual = verdict((bytes) => new MessageDecompressor(given).decompress(bytes), packet);
        expect(actual, Buffer.from(given.dictionary).toString("hex")).toBe(expected);
      }
      return expected;
    });
    expect(verdicts).toContain("refused");
    expect(new Set(verdicts).size).toBeGreaterThan(2);
  });
});
