// A segment takes at most 2^23 bytes, which bounds what a read fetches at once whatever an index claims.

import { compress, inspect } from "huffle";
import { open } from "huffle/seek";
import { describe, expect, it } from "vitest";
import { concat, noise } from "../support/data.js";
import { expectSameBytes } from "../support/expect.js";
import { indexed } from "../support/indexes.js";
import { logged } from "./support.js";

const LONGEST = 2 ** 23;
const OPTIONS = { method: "static", checksum: false, index: true };

/** A frame whose index lists one segment, of `length` bytes. */
function oneSegment(length) {
  const lengthOf = (content) => {
    const last = inspect(compress(content, OPTIONS))[0].blocks.at(-1);
    return last.position + last.packedSize;
  };
  // Noise is stored, so each byte less of it is a byte less of the frame.
  const most = noise(LONGEST - 1);
  const content = most.subarray(0, most.length + length - lengthOf(most));
  const { items, withIndex, indexOf } = indexed(compress(content, OPTIONS));
  expect(items.reduce((sum, { bytes }) => sum + bytes.length, 0)).toBe(length);
  const index = indexOf([{ length, size: content.length, fresh: true, sum: 0 }]);
  return { content, frame: withIndex(index) };
}

/** The most bytes that are fetched at once to read the first byte. */
async function longestFetch(bytes, content) {
  const source = logged(bytes);
  const file = await open(source);
  source.reads.length = 0;
  expectSameBytes(await file.read(0, 1), content.subarray(0, 1));
  const longest = Math.max(...source.reads.map(([, length]) => length));
  expectSameBytes(await file.read(0, content.length), content);
  return longest;
}

describe("an index", { tags: "sweep" }, () => {
  it("is used if its segment takes 2^23 bytes, and a short frame after it is not added", async () => {
    const { frame, content } = oneSegment(LONGEST);
    expect(await longestFetch(frame, content)).toBe(LONGEST);
    expect(await longestFetch(concat([frame, compress("a", OPTIONS)]), content)).toBe(LONGEST);
  });

  it("is ignored if its segment takes one byte more", async () => {
    const { frame, content } = oneSegment(LONGEST + 1);
    expect(await longestFetch(frame, content)).toBeLessThan(LONGEST);
  });
});
