// Payloads of `context` built bit by bit, on either side of the rules for matches. An independent packet
// learns nothing, so with a dictionary that has taught nothing each value is spelt out.

import { describe, expect, it } from "vitest";
import { decode, IndependentPackets } from "../reference/index.ts";
import { assemble, coded, field, header, repeat, stream, zeros } from "../support/assemble.js";
import { sealed } from "../support/dictionaries.js";
import { ENGINES } from "../support/engines.js";
import { errorCodeOf } from "../support/expect.js";

const EMPTY = sealed([0x89, 0x48, 0x44, 2]);
const CANDIDATES = zeros(12).map((_, c) => c);

/** truncated(value, 280). */
const spelt = (value) =>
  value < 232 ? field(value, 8) : field((value + 232) >> 1, 8) + field(value + 232, 1);

const A = spelt(65);
const entry = (c) => spelt(257 + 2 * c);
const match = (c, length) => spelt(256 + 2 * c) + field(length, 8);
const payload = (...symbols) => stream(...symbols, "1");

/** 2,048 bytes of A, and `more`. Every entry is empty, so each match reaches back to the start. */
const longest = (more) => payload(A, ...repeat(match(0, 255), 8), match(0, 7 + more));

/** The words of the rule that is broken, and payloads that break it. */
const REFUSED = {
  // A candidate that has no entry has no distance at the start, and never a length.
  "distance must be from 1": CANDIDATES.flatMap((c) => [payload(entry(c)), payload(match(c, 9))]),
  "length must be from 3": [
    ...CANDIDATES.map((c) => payload(A, entry(c))),
    ...[0, 1, 2].map((length) => payload(A, match(0, length))),
  ],
  "must not take the block past its size": [longest(1)],
  "must end just before": [payload(A.slice(1)), payload(A, match(0, 9).slice(0, -1))],
};

const ACCEPTED = [
  ...CANDIDATES.map((c) => [payload(A, match(c, 3)), repeat(65, 4)]),
  [longest(0), repeat(65, 2048)],
  [payload(), []],
];

const options = { dictionary: EMPTY, independent: true, checksum: false };
const byReference = (bytes) => new IndependentPackets(options).decode(Uint8Array.from(bytes));

describe.each(ENGINES)("on %s", (_, { decompress, MessageDecompressor }) => {
  const receiver = new MessageDecompressor(options);
  const receive = (bytes) => receiver.decompress(Uint8Array.from(bytes));

  it.each(Object.entries(REFUSED))("a packet keeps the rule '%s'", (rule, payloads) => {
    for (const bytes of payloads) {
      expect(() => byReference(bytes)).toThrow(rule);
      expect(errorCodeOf(() => receive(bytes))).toBe("corrupt");
    }
  });

  it("a packet that only just keeps them is accepted", () => {
    for (const [bytes, content] of ACCEPTED)
      for (const decoder of [byReference, receive]) expect([...decoder(bytes)]).toEqual(content);
  });

  it("a frame may not start with a match", () => {
    for (const bytes of REFUSED["distance must be from 1"]) {
      const frame = assemble(header("context", { parameter: 0 }), coded(9, bytes));
      expect(() => decode(frame)).toThrow("distance must be from 1");
      expect(errorCodeOf(() => decompress(frame))).toBe("corrupt");
    }
  });
});
