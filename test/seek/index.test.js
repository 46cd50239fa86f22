// The index is a shortcut: damage to it costs nothing, and a forged one gives no wrong byte.

import { compress, inspect } from "huffle";
import { open } from "huffle/seek";
import { describe, expect, it } from "vitest";
import { headerKey, markCheck } from "../reference/checks.ts";
import { field, stream, varint } from "../support/assemble.js";
import { concat, noise, prose } from "../support/data.js";
import { expectRejection, expectSameBytes } from "../support/expect.js";
import { bitsOf, flipBit } from "../support/frames.js";
import { expectSlices, logged } from "./support.js";

const RUN = 4000;
const HEADER = 5;
const input = prose(4 * RUN);
const WHOLE = [0, input.length];
const RUNS = [0, 1, 2, 3].map((i) => [i * RUN + 1, i * RUN + 9]);
const word = (value, size = 4) => stream(field(value, 8 * size));

describe.each([true, false])("with checksum %s", (checksum) => {
  const packed = compress(input, { index: true, restart: RUN, checksum });
  const view = new DataView(packed.buffer);
  const [key, indexLength] = [14, 10].map((back) => view.getUint32(packed.length - back, true));
  const ends = inspect(packed)[0].blocks.map(({ position, packedSize }) => position + packedSize);
  const ENTRIES = ends.map((end, i) => ({
    length: end - (ends[i - 1] ?? 0),
    size: RUN,
    sum: checksum ? view.getUint16(end - 4, true) : 0,
    fresh: true,
  }));

  /** The frame with other entries or another footer, and every check made right, by docs/format.md. */
  function forged(change = () => {}, footer = {}) {
    const entries = structuredClone(ENTRIES);
    change(entries);
    const table = entries.flatMap(({ length, size, sum, fresh }, i) => {
      const isSame = size === (entries[i - 1]?.size ?? 0);
      return [
        ...varint(4 * length + 2 * isSame + fresh),
        ...(isSame ? [] : varint(size)),
        ...word(sum, 2),
      ];
    });
    const length = table.length + 14;
    const checked = [...table, ...word(footer.key ?? key), ...word(footer.length ?? length)];
    const check = headerKey(Uint8Array.of(...packed.subarray(0, HEADER), ...checked));
    const position = 2 * input.length;
    const endMark = [
      0,
      ...varint(position),
      ...varint(length),
      ...word(markCheck(key, position + length), 2),
    ];
    return concat([
      packed.subarray(0, ends.at(-1)),
      Uint8Array.of(...endMark, ...checked, ...word(check), 0x48, 0x49),
    ]);
  }

  it("the forger makes the true index of true entries", () => expectSameBytes(forged(), packed));

  it("any flipped bit of the index leaves every range right", async () => {
    for (const bit of bitsOf({ start: packed.length - indexLength, end: packed.length }))
      await expectSlices(await open(flipBit(packed, bit)), input, [RUNS[2], WHOLE]);
  });

  it.each([
    ["points before the file", (entries) => (entries[0].length += 1)],
    ["points far outside it", (entries) => (entries[1].length = 2 ** 40)],
    ["points at itself", (entries) => entries.forEach((entry) => (entry.length = 0))],
    ["points into the header", (entries) => (entries[0].length -= 1)],
    ["has no entry", (entries) => (entries.length = 0)],
    ["lacks an entry", (entries) => entries.pop()],
    ["starts with a segment that is not fresh", (entries) => (entries[0].fresh = false)],
    ["claims another size", (entries) => (entries[3].size = 2 ** 52)],
    ["has another key", undefined, { key: key ^ 1 }],
    ["is shorter than its footer", undefined, { length: 3 }],
    ["is the whole file", undefined, { length: packed.length }],
    ["is longer than the file", undefined, { length: 2 ** 32 - 1 }],
  ])("an index that %s is ignored", async (_, change, footer) => {
    const source = logged(concat([forged(change, footer)]));
    const file = await open(source);
    expect(file.size).toBe(input.length);
    await expectSlices(file, input, [...RUNS, WHOLE]);
    expect(
      source.reads.filter(([offset, length]) => offset < 0 || offset + length > source.size),
    ).toEqual([]);
  });

  it.each([
    ["moves a border", ([, a, b]) => ((a.length += 1), (b.length -= 1))],
    ["skips an anchor", ([, a, b]) => ((a.length += 9), (b.length -= 9))],
    ["shifts the offsets", ([, a, , c]) => ((a.size += 8), (c.size -= 8))],
    ["swaps two segments", (entries) => entries.splice(1, 2, entries[2], entries[1])],
    ["has another sum", ([, , b]) => (b.sum ^= 1)],
  ])("a read that meets an index that %s is corrupt", async (_, change) => {
    const file = await open(forged(change));
    await expectRejection(
      file.read(2 * RUN + 20, 2 * RUN + 30),
      "corrupt",
      /not as the file listed/,
    );
    await expectSlices(file, input, [RUNS[0]]);
  });
});

it.each([{ index: true }, {}])(
  "with %o, another version of the file is told from it, though all lies alike",
  async (options) => {
    // Stored blocks have the same lengths, and the same first block gives the same key.
    const [old, changed] = [1, 2].map((seed) => concat([noise(5000), noise(15_000, 1 + seed)]));
    const packed = compress(old, { ...options, restart: 5000 });
    const file = await open(packed);
    packed.set(compress(changed, { ...options, restart: 5000 }));
    await expectRejection(file.read(12_000, 12_009), "corrupt", /has changed since it was opened/);
  },
);
