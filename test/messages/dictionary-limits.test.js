// A dictionary takes at most 2^20 bytes, and its samples come to at most 2^23.

import { MessageCompressor } from "huffle";
import { describe, expect, it } from "vitest";
import { readDictionary } from "../reference/context/pieces.ts";
import { varint } from "../support/assemble.js";
import { sealed } from "../support/dictionaries.js";
import { ENGINES } from "../support/engines.js";
import { errorCodeOf } from "../support/expect.js";

const HEADER = [0x89, 0x48, 0x44, 2];

/** The first packet of a long message is a byte of header, pieces like a dictionary's, and two more bytes. */
function holding(size) {
  const packet = new MessageCompressor({ checksum: false, format: 2 }).compress(
    new Uint8Array(size),
  );
  return sealed([...HEADER, ...packet.subarray(1, -2)]);
}

/** Stored pieces, each with 4 bytes of fields, between a header and an id of 4 bytes each. */
function taking(length) {
  const sizes = [...Array(15).fill(2 ** 16), length - 8 - 16 * 4 - 15 * 2 ** 16];
  const pieces = sizes.flatMap((size) => [...varint(size), 0, ...new Uint8Array(size)]);
  const dictionary = sealed([...HEADER, ...pieces]);
  expect(dictionary).toHaveLength(length);
  return dictionary;
}

describe.each(ENGINES)("a dictionary on %s", { tags: "sweep" }, (_, huffle) => {
  const outcome = (dictionary) => errorCodeOf(() => new huffle.MessageDecompressor({ dictionary }));

  it.each([
    ["hold 2^23 bytes of samples", holding, 2 ** 23, "add up to at most 2^23"],
    ["take 2^20 bytes", taking, 2 ** 20, "take 8 to 2^20 bytes"],
  ])("may %s, and no more", (_, make, limit, rule) => {
    const [largest, tooLarge] = [make(limit), make(limit + 1)];
    expect(() => readDictionary(largest)).not.toThrow();
    expect(outcome(largest)).toBe("no error");
    expect(() => readDictionary(tooLarge)).toThrow(rule);
    expect(outcome(tooLarge)).toBe("corrupt");
  });

  it("is trained within 2^23 bytes of samples, though more would fit its size", () => {
    const samples = Array(129).fill(new Uint8Array(2 ** 16));
    const dictionary = huffle.trainDictionary(samples, { maxSize: 2 ** 20 });
    expect(() => readDictionary(dictionary)).not.toThrow();
  });
});
