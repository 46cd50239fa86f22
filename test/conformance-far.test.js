// Both engines write and read linked packets of format 3 as docs/format-context.md specifies them.

import { trainDictionary } from "huffle";
import { describe, expect, it } from "vitest";
import { G } from "./reference/context/hash.ts";
import { kindOf } from "./reference/context/packets.ts";
import { readDictionary, resetModel } from "./reference/context/pieces.ts";
import { Events } from "./reference/index.ts";
import {
  bytes,
  codedPiece,
  escapePath,
  far,
  farNumber,
  ignored,
  kept,
  linkedHeader,
  payload,
  piece,
  pieces,
  run,
  stored,
  truncated,
  value,
} from "./support/assemble-packets.js";
import { concat, noise, prose, random } from "./support/data.js";
import { sealed } from "./support/dictionaries.js";
import { ENGINES } from "./support/engines.js";
import { errorCodeOf, expectSameBytes } from "./support/expect.js";
import { changing, csv, json } from "./support/feeds.js";
import { verdict } from "./support/mutants.js";
import { expectPacketsConform, referenceFor } from "./support/packets-conform.js";

const utf8 = (text) => new TextEncoder().encode(text);
const repeated = (part, size) => new Uint8Array(Buffer.alloc(size, part));

/** Each history, with the 2^k at which its positions wrap. */
const HISTORIES = [
  [1024, 2 ** 16],
  [2 ** 16, 2 ** 16],
  [100_000, 2 ** 17],
  [2 ** 18, 2 ** 18],
  [2 ** 22, 2 ** 22],
];

/** A dictionary that leaves exactly these bytes as its history. */
function dictionaryOf(history) {
  return sealed([0x89, 0x48, 0x44, 2, ...piece(history.length, 0, history)]);
}

/** Sends a stream through every coder, and returns what the reference saw. */
function follow(items, options = {}) {
  const events = new Events();
  const all = { checksum: false, ...options };
  const reference = referenceFor({ ...all, events });
  const packets = expectPacketsConform(items, all, reference);
  expect(reference.version).toBe(3);
  const checked = all.checksum ? packets.map((packet) => packet.subarray(0, -2)) : packets;
  return { events, packets, kinds: checked.map(kindOf) };
}

function expectReached(events, ...names) {
  for (const name of names) expect(events[name], name).toBeGreaterThan(0);
}

/** Noise with a few digits every so often, too few to make it worth coding. */
function noiseWithDigits(size, seed) {
  const message = noise(size, seed);
  for (let at = 0, n = 1; at + 9 <= size; at += 120, n = (n % 9) + 1) {
    message.set(utf8(String(1e9 + seed * 7919 + at).slice(-n)), at);
  }
  return message;
}

describe.each(HISTORIES)("with a history of %i,", (history, wrap) => {
  it("far matches within a message conform", () => {
    const text = prose(600);
    const { events } = follow([concat([text, prose(200, 2), text])], { history });
    expectReached(events, "farMatches", "longMatches");
    expect(events.farAcrossBlocks).toBe(0);
  });

  it("far matches across messages conform, at new distances and at the last one", () => {
    const text = prose(800);
    const edited = (seed) => text.map((byte, i) => (i % 150 === 20 * seed ? 64 + seed : byte));
    const { events } = follow([text, edited(1), edited(2), edited(3)], { history });
    expectReached(events, "farMatches", "farRepeats", "farAcrossBlocks");
  });

  it("runs of digits conform", () => {
    const { events } = follow([...csv(40), ...json(20)], { history, checksum: true });
    expectReached(events, "runs");
  });

  it("a match from nearly the whole history back conforms", () => {
    const text = prose(400);
    const gap = repeated(noise(97), history - 500);
    const { events } = follow([text, gap, text, ...json(5)], { history });
    expect(events.longestDistance).toBeGreaterThanOrEqual(history - 100);
  });

  it("a stream that is longer than 2^k conforms", () => {
    const early = json(20);
    const gap = repeated(noise(97), wrap - concat(early).length - 400);
    const late = [prose(600), ...json(3, 2), prose(600), ...json(30), noiseWithDigits(900, 1)];
    const { events } = follow([...early, gap, ...late], { history });
    expectReached(events, "wraps", "farAcrossBlocks", "storedRuns");
  });

  it("stored blocks with runs of digits and matches conform", () => {
    const echo = noiseWithDigits(1400, 2);
    for (let n = 3; n <= 9; n++) echo.copyWithin(150 * n, 150 * n - 90, 150 * n - 88 + n);
    const messages = [...csv(3), noiseWithDigits(1200, 1), echo, ...csv(30, 2)];
    const { events, kinds } = follow(messages, { history });
    expect(kinds.slice(3, 5)).toEqual(["stored", "stored"]);
    expectReached(events, "storedRuns", "storedMatches", "runs");
  });

  it("a short message that repeats earlier bytes and goes on with noise conforms", () => {
    const text = prose(700);
    const message = concat([text.subarray(300, 400), noise(1500)]);
    const { events, packets } = follow([text, message, ...json(10), message], { history });
    expect(packets[1].length).toBeLessThanOrEqual(message.length + 3);
    expect(events.farMatches + events.storedMatches).toBeGreaterThan(0);
  });

  it("a message that is sent with `store` is ignored", () => {
    const [before, after, message] = [json(5), json(5, 2), concat(json(3, 2))];
    const unseen = [message, new Uint8Array(0)].map((message) => ({ message, store: true }));
    const { events, kinds, packets } = follow([...before, ...unseen, ...after], { history });
    expect(kinds[5]).toBe("ignored");
    expect(events.ignoredBytes).toBe(message.length);
    expect(packets.slice(7)).toEqual(follow([...before, ...after], { history }).packets.slice(5));
  });

  it("text and noise in one message conform", () => {
    const message = concat([prose(3000), noise(9000), concat(json(40)), noise(5000, 2)]);
    const { events, kinds } = follow([message, ...json(10, 2), message], { history });
    expect(kinds[0]).toBe("pieces");
    expectReached(events, history === 1024 ? "ignoredBytes" : "keptBytes");
  });

  // No sender stores such text, so only payloads of random bits can show the model that it leaves.
  // The text's first byte is "0". From k = 20 up, an entry that is all zeros has its low bits.
  // The next block starts with digits, which are no run although the text ends in a digit.
  it("stored text leaves the model that the reference has", () => {
    const next = random(history);
    const options = { history, checksum: false };
    const text = concat([utf8("0-first"), ...csv(8), utf8("~^0-first"), ...json(4), utf8("7")]);
    const start = [bytes(linkedHeader({ reach: history }), stored(text)), stored(csv(1, 2)[0])];
    const events = new Events();
    const verdicts = Array.from({ length: 60 }, () => {
      const probe = bytes(noise(2, next() * 2 ** 32), [1 + next() * 255]);
      const [expected, ...actual] = decodersFor(options, events).map((decode) => {
        for (const packet of start) decode(packet);
        return verdict(decode, probe);
      });
      expect(actual).toEqual([expected, expected]);
      return expected;
    });
    expect(new Set(verdicts).size).toBeGreaterThan(5);
    expectReached(events, "storedRuns", "storedMatches");
  });
});

describe("noise of over 2 KiB", () => {
  it("is kept, and a far match repeats it", () => {
    const { events, kinds } = follow([...json(3), noise(5000), ...json(3, 2), noise(5000)]);
    expect(kinds[3]).toBe("kept");
    expect(events.keptBytes).toBe(5000);
    expect(events.longestDistance).toBeGreaterThan(5000);
  });

  it("is ignored if it is longer than half of the history", () => {
    const { events, kinds } = follow([...json(3), noise(40_000), ...json(3)]);
    expect(kinds[3]).toBe("ignored");
    expect([events.ignoredBytes, events.keptBytes]).toEqual([40_000, 0]);
  });

  it("takes the position past 2^k when it is kept", () => {
    const messages = [1, 2, 3, 4, 5].flatMap((seed) => [...json(5, seed), noise(30_000, seed)]);
    const { events } = follow([...messages, ...json(5), noise(30_000, 5)]);
    expect(events.keptBytes).toBe(150_000);
    expectReached(events, "wraps", "farAcrossBlocks");
  });
});

describe("a stream that starts from a dictionary conforms", () => {
  const samples = changing(600);
  // Few later bytes share the buckets of the noise, so entries that are too old are left.
  const long = concat([noise(2000), repeated(prose(3000), 50_000), ...samples.slice(300, 400)]);
  const short = concat(json(60, 9));

  describe.each([
    ["a short history", short],
    ["over 57,344 bytes of history", long],
  ])("with %s", (_, content) => {
    const dictionary = dictionaryOf(content);

    it.each([1024, 60_000, 100_000, 2 ** 22])("and a reach of %i", (history) => {
      const h = Math.min(content.length, 57_344, history);
      const oldest = content.subarray(-h).subarray(0, 300);
      const messages = [oldest, noiseWithDigits(600, 1), ...json(10), ...samples.slice(380, 400)];
      const { events } = follow(messages, { dictionary, history });
      expectReached(events, "movedEntries");
      expect(events.clearedEntries > 0).toBe(h < content.length);
    });
  });

  it.each([1024, 2 ** 16, 2 ** 18])("when it is trained, with a reach of %i", (history) => {
    const dictionary = trainDictionary([...json(60, 9), ...csv(30, 9)]);
    const { events } = follow([...json(20), ...csv(20)], { dictionary, history, checksum: true });
    expectReached(events, "movedEntries", "runs");
  });
});

/** The reference and then each engine, as functions from a packet to its message. */
function decodersFor(options, events) {
  const reference = referenceFor({ ...options, events });
  const receivers = ENGINES.map(([, huffle]) => new huffle.MessageDecompressor(options));
  return [
    (packet) => reference.decode(packet),
    ...receivers.map((receiver) => (packet) => receiver.decompress(packet)),
  ];
}

describe("hand-built packets", () => {
  const past = noise(3000);
  const abc = utf8("abc");
  const copied = (distance, length) => repeated(past.subarray(-distance), length);
  const dictionary = dictionaryOf(past);

  /** A linked stream of these bodies. */
  const linked = (header, first, ...rest) => ({
    options: { checksum: false, history: 2 ** 22, dictionary: header.dictionary },
    packets: [bytes(linkedHeader(header), first), ...rest.map((body) => bytes(body))],
  });
  const independent = (body) => ({
    options: { checksum: false, independent: true, dictionary },
    packets: [body],
  });

  // Kept bytes give a match something to copy, and leave every slot without a tree.
  const afterPast = (...bodies) => linked({}, kept(past), ...bodies);

  // The paths in a tree that has had one value added.
  const [ESCAPE, KNOWN] = ["0", "1"];

  /** Returns the decoders, which have had all of a stream but its last packet, and that packet. */
  function upToLast({ options, packets }) {
    const decoders = decodersFor(options);
    for (const decode of decoders) for (const packet of packets.slice(0, -1)) decode(packet);
    return [decoders, packets.at(-1)];
  }

  function itRefuses(name, { bad, rule, code = "corrupt", good, message }) {
    it(`${name} is refused, and its twin is not`, () => {
      const [[reference, ...engines], packet] = upToLast(bad);
      expect(() => reference(packet)).toThrow(rule);
      expect(engines.map((decode) => errorCodeOf(() => decode(packet)))).toEqual([code, code]);

      const [decoders, twin] = upToLast(good);
      for (const decode of decoders) expectSameBytes(decode(twin), message);
    });
  }

  itRefuses("a far distance before the start of the history", {
    bad: afterPast(payload(far(3001, 20))),
    rule: "at most the position",
    good: afterPast(payload(far(3000, 20))),
    message: copied(3000, 20),
  });

  itRefuses("a far distance into ignored bytes", {
    bad: linked({}, ignored(past), payload(far(1, 20))),
    rule: "at most the position",
    good: afterPast(payload(far(1, 20))),
    message: copied(1, 20),
  });

  for (const reach of [1024, 2999, undefined, 100_000, 2 ** 18]) {
    const longest = reach ?? 65_536;
    const history = noise(2 * longest + 77);
    itRefuses(`a far distance past a reach of ${longest}`, {
      bad: linked({ reach }, kept(history), payload(far(longest + 1, 20))),
      rule: "from 1 to the reach",
      good: linked({ reach }, kept(history), payload(far(longest, 20))),
      message: history.subarray(-longest, 20 - longest),
    });
  }

  for (const [size, reach, h] of [
    [3000, 100_000, 3000],
    [60_000, 100_000, 57_344],
    [60_000, 50_000, 50_000],
  ]) {
    const history = repeated(past.subarray(0, 97), size);
    const header = { dictionary: dictionaryOf(history), reach };
    const { id } = readDictionary(header.dictionary);
    const { slots } = resetModel(id, header);
    // The dictionary's one block has left no tree for the first symbol's field.
    const escapes = [2, 1].map((slot) => escapePath(slots.all[slot].tree)).join("");
    itRefuses(`a far distance past the ${h} bytes that are left of a dictionary`, {
      bad: linked(header, payload(escapes, far(h + 1, 20))),
      rule: h === reach ? "from 1 to the reach" : "at most the position",
      good: linked(header, payload(escapes, far(h, 20))),
      message: history.subarray(-h, 20 - h),
    });
  }

  // An entry that is all zeros has the position 0.
  const fromStart = payload(value(256), truncated(20, 256));
  itRefuses("a candidate past the reach", {
    bad: linked({ reach: 2999 }, kept(past), fromStart),
    rule: "from 1 to the longest",
    good: linked({ reach: 3000 }, kept(past), fromStart),
    message: copied(3000, 20),
  });

  /** Repeats the match with which a dictionary's last block starts, `size` bytes before its end. */
  function repeatOldMatch(size) {
    const part = past.subarray(0, 100);
    const blocks = [piece(100, 0, part), piece(size, 0, repeated(part, size))];
    const header = { dictionary: sealed(bytes([0x89, 0x48, 0x44, 2], ...blocks)), reach: 1024 };
    const { slots } = resetModel(readDictionary(header.dictionary).id, header);
    const contexts = [slots.lookUp(G, 0), slots.all[2], slots.all[1]];
    const escapes = contexts.map((slot) => (slot?.tree ? escapePath(slot.tree) : ""));
    return linked(header, payload(...escapes, value(257)));
  }

  itRefuses("the length of a dictionary's entry that was past the reach", {
    bad: repeatOldMatch(1025),
    rule: "a length must be from 3 to 255",
    good: repeatOldMatch(1024),
    message: repeated(past.subarray(0, 100), 255),
  });

  it("a longer far match leaves an entry of the length 255", () => {
    const bodies = [payload(far(500, 300)), payload(ESCAPE, ESCAPE, value(257))];
    const [decoders, packet] = upToLast(afterPast(...bodies));
    for (const decode of decoders) expectSameBytes(decode(packet), copied(500, 255));
  });

  itRefuses("the value 281 with no far distance yet", {
    bad: afterPast(payload(value(281), farNumber(20))),
    rule: "from 1 to the reach",
    // The field's slot has no tree yet. Slots 2 and 1 have only 280, and slot 2,306 has e = 4.
    good: afterPast(payload(far(500, 16)), payload(ESCAPE, ESCAPE, value(281), KNOWN, "0010")),
    message: past.subarray(2516, 2536),
  });

  for (const length of [1, 2]) {
    itRefuses(`a far length of ${length}`, {
      bad: afterPast(payload(far(500, length))),
      rule: "at least 3",
      good: afterPast(payload(far(500, 3))),
      message: copied(500, 3),
    });
  }

  for (const length of [2049, 2 ** 23 - 1]) {
    itRefuses(`a far length of ${length} in a body that is one payload`, {
      bad: afterPast(payload(far(500, length))),
      rule: "a match must not take the block past its size",
      good: afterPast(payload(far(500, 2048))),
      message: copied(500, 2048),
    });
  }

  for (const size of [20, 65_536]) {
    itRefuses(`a far length past a piece of ${size} bytes`, {
      bad: afterPast(pieces(codedPiece(size, payload(far(500, size + 1))))),
      rule: "a match must not take the block past its size",
      good: afterPast(pieces(codedPiece(size, payload(far(500, size))))),
      message: copied(500, size),
    });
  }

  itRefuses("a run past a piece", {
    bad: linked({}, pieces(codedPiece(5, payload(run(6, 42))))),
    rule: "a run must not take the block past its size",
    good: linked({}, pieces(codedPiece(6, payload(run(6, 42))))),
    message: utf8("000042"),
  });

  // After a far match of noise, only slot 1 has a tree among the next symbol's contexts.
  itRefuses("a run past a body that is one payload", {
    bad: afterPast(payload(far(500, 2047), ESCAPE, run(2, 99))),
    rule: "a run must not take the block past its size",
    good: afterPast(payload(far(500, 2046), ESCAPE, run(2, 99))),
    message: bytes(copied(500, 2046), utf8("99")),
  });

  for (const [bad, good, code] of [
    [0, 1024, "corrupt"],
    [1023, 1024, "corrupt"],
    [2 ** 22 + 1, 2 ** 22, "limit-exceeded"],
    [2 ** 32 + 1024, 1024, "limit-exceeded"],
  ]) {
    itRefuses(`a reach of ${bad}`, {
      bad: linked({ reach: bad }, stored(abc)),
      rule: "a reach must be from 2^10 to 2^22",
      code,
      good: linked({ reach: good }, stored(abc)),
      message: abc,
    });
  }

  itRefuses("a reach that is not in its shortest form", {
    bad: { ...linked({}, []), packets: [bytes([0x39, 0x80, 0x88, 0], stored(abc))] },
    rule: "shortest form",
    good: { ...linked({}, []), packets: [bytes([0x39, 0x80, 0x08], stored(abc))] },
    message: abc,
  });

  itRefuses("a reach in a header of format 2", {
    bad: linked({ version: 2, reach: 65_536 }, stored(abc)),
    rule: "must not have a reach",
    good: linked({ reach: 65_536 }, stored(abc)),
    message: abc,
  });

  itRefuses("a header of format 4", {
    bad: linked({ version: 4 }, stored(abc)),
    rule: "version must be 2 or 3",
    code: "unsupported-version",
    good: linked({}, stored(abc)),
    message: abc,
  });

  for (const ending of [4, 255]) {
    itRefuses(`the ending ${ending}, 0`, {
      bad: linked({}, bytes(abc, [ending, 0])),
      rule: "ending must not be reserved",
      good: linked({}, kept(abc)),
      message: abc,
    });
  }

  for (const packing of [5, 7, 129]) {
    itRefuses(`a piece whose second varint is ${packing}`, {
      bad: linked({}, pieces(piece(3000, packing, past))),
      rule: "second varint must not be reserved",
      good: linked({}, pieces(piece(3000, 3, past))),
      message: past,
    });
  }

  const coded = payload(run(6, 42));
  itRefuses("a coded piece that would learn counts", {
    bad: linked({}, pieces(piece(6, 2 * coded.length + 1, coded))),
    rule: "second varint must not be reserved",
    good: linked({}, pieces(codedPiece(6, coded))),
    message: utf8("000042"),
  });

  itRefuses("a kept piece of no bytes", {
    bad: linked({}, pieces(piece(0, 3, []))),
    rule: "size must be from 1",
    good: linked({}, pieces(piece(1, 1, [7]), piece(1, 3, [8]), piece(2, 3, [9, 10]))),
    message: Uint8Array.of(7, 8, 9, 10),
  });

  for (const [fate, whole, packing] of [
    ["ignored", ignored, 1],
    ["kept", kept, 3],
  ]) {
    const inPiece = pieces(piece(3, packing, abc));
    for (const [what, body, plain, rule] of [
      ["message", whole(abc), stored(abc), "ending must not be reserved"],
      ["piece", inPiece, pieces(piece(3, 0, abc)), "must learn all"],
    ]) {
      itRefuses(`in format 2, a ${what} that is ${fate}`, {
        bad: linked({ version: 2 }, body),
        rule,
        good: linked({}, body),
        message: abc,
      });
      itRefuses(`in an independent packet, a ${what} that is ${fate}`, {
        bad: independent(body),
        rule,
        good: independent(plain),
        message: abc,
      });
    }

    itRefuses(`a piece that is ${fate} and lacks a byte`, {
      bad: linked({}, pieces(piece(4, packing, abc))),
      rule: "within the bytes given",
      good: linked({}, inPiece),
      message: abc,
    });

    it(`an empty message may be ${fate}`, () => {
      const [decoders, packet] = upToLast(linked({}, whole([])));
      for (const decode of decoders) expect(decode(packet)).toHaveLength(0);
    });
  }
});
