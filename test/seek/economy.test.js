// What is fetched and decoded for a range, and what cancelling one read does to others.

import { getEventListeners } from "node:events";
import { compress, inspect } from "huffle";
import { open } from "huffle/seek";
import { describe, expect, it, vi } from "vitest";
import { concat, noise, prose } from "../support/data.js";
import { expectRejection, expectSameBytes } from "../support/expect.js";
import { flipBit } from "../support/frames.js";
import { serveFile } from "../support/range-server.js";
import { expectSlices, logged, totalOf } from "./support.js";

const MIB = 2 ** 20;
const RUN = 2 ** 15;
const input = prose(32 * RUN);
const packed = compress(input, { index: true, restart: RUN });
const { blocks } = inspect(packed)[0];

/** An open file, and the reads of its source from then on. */
async function opened(bytes) {
  const source = logged(bytes);
  const file = await open(source);
  source.reads.length = 0;
  return { file, reads: source.reads };
}

it(
  "4 KB of 64 MB take 3 requests and under 4% of the file, whose index adds under 0.01%",
  { tags: "sweep" },
  async () => {
    const large = concat(Array(64).fill(prose(1e6)));
    const indexed = compress(large, { index: true });
    expect(indexed.length / compress(large).length).toBeLessThan(1.0001);
    const { url, log } = await serveFile(indexed);
    // The second lies across two runs.
    for (const start of [0, 31 * MIB - 2000, large.length - 4096]) {
      log.length = 0;
      await expectSlices(await open(url), large, [[start, start + 4096]]);
      expect(log.length).toBeLessThanOrEqual(3);
      expect(log.reduce((sum, { sent }) => sum + sent, 0)).toBeLessThan(0.04 * indexed.length);
    }
  },
);

describe("opening", () => {
  it("takes one more read for each further frame with an index", async () => {
    const source = logged(concat(Array(5).fill(packed)));
    expect((await open(source)).size).toBe(5 * input.length);
    expect(source.reads.length).toBe(2 + 4);
  });

  it("reads little but the headers of a file without an index", async () => {
    const source = logged(compress(concat(Array(8).fill(input))));
    await open(source);
    expect(totalOf(source.reads)).toBeLessThan(source.size / 50);
  });

  it.each([
    ["over HTTP", compress(input, { method: "static" }), (bytes) => serveFile(bytes)],
    ["among short blocks", compress(input, { restart: 300 }), logged],
  ])("takes few reads without an index %s", async (_, bytes, make) => {
    const source = await make(bytes);
    await open(source.url ?? source);
    expect((source.log ?? source.reads).length).toBeLessThan(16);
  });
});

describe("a read", () => {
  it("fetches just the runs that it needs, in one piece", async () => {
    const { file, reads } = await opened(packed);
    await expectSlices(file, input, [[5 * RUN + 1, 9 * RUN]]);
    const endOf = ({ position, packedSize }) => position + packedSize;
    expect(reads).toEqual([[endOf(blocks[4]), endOf(blocks[8]) - endOf(blocks[4])]]);
  });

  it("fetches nothing that a recent or a present read has", async () => {
    const { file, reads } = await opened(packed);
    const ranges = [
      [RUN, RUN + 9],
      [RUN + 5, 2 * RUN],
      [RUN + 1, RUN + 2],
    ];
    await Promise.all(ranges.map((range) => expectSlices(file, input, [range])));
    await expectSlices(file, input, [...ranges, [0, 3 * RUN]]);
    expect(reads.length).toBe(3);
    expect(totalOf(reads)).toBe(blocks[2].position + blocks[2].packedSize);
  });

  it("shares a request that is under way, however many others are", async () => {
    const { file, reads } = await opened(concat([packed, packed]));
    const starts = Array.from({ length: 128 }, (_, i) => (i % 64) * RUN);
    const parts = await Promise.all(starts.map((start) => file.read(start, start + 1)));
    expect(parts.map(([byte]) => byte)).toEqual(starts.map((start) => input[start % input.length]));
    expect(reads.length).toBe(64);
  });

  it("has a cache of no more than 8 MiB", async () => {
    const large = concat(Array(10).fill(noise(MIB)));
    const { file, reads } = await opened(compress(large, { index: true }));
    await expectSlices(file, large, [[0, large.length]]);
    expect(Math.max(...reads.map(([, length]) => length))).toBeLessThanOrEqual(8 * MIB);
    reads.length = 0;
    await expectSlices(file, large, [
      [large.length - 1, large.length],
      [0, 1],
    ]);
    expect(reads.map(([offset]) => offset)).toEqual([0]);
  });

  it("fetches a long run only up to its range, and goes on from there", async () => {
    const large = concat(Array(12).fill(noise(MIB)));
    const { file, reads } = await opened(
      compress(large, { method: "blockwise", restart: Infinity, index: true }),
    );
    await expectSlices(file, large, [[0, 10]]);
    expect(totalOf(reads)).toBeLessThan(1.1 * MIB);
    await expectSlices(file, large, [
      [11 * MIB - 10, 11 * MIB],
      [11 * MIB, 12 * MIB],
    ]);
    expect(totalOf(reads)).toBeLessThan(12.1 * MIB);
  });

  it.each([{}, { method: "static" }])(
    "decodes no block that it does not need, with %o",
    async (options) => {
      let damaged = compress(input, { ...options, index: true });
      const all = inspect(damaged)[0].blocks;
      const [, , before, wanted, after] = all;
      for (const { position } of wanted.fresh ? [before, after] : [after])
        damaged = flipBit(damaged, 8 * (position + 100));
      const file = await open(damaged);
      await expectSlices(file, input, [[wanted.offset, after.offset]]);
      await expectRejection(file.read(wanted.offset, after.offset + 1), "corrupt");
    },
  );

  it("fetches anew what was damaged on the way", async () => {
    let isFaulty = false;
    const read = async (offset, length) => {
      const bytes = packed.slice(offset, offset + length);
      return isFaulty ? flipBit(bytes, 8000) : bytes;
    };
    const file = await open({ size: packed.length, read });
    isFaulty = true;
    await expectRejection(file.read(RUN, RUN + 9), "corrupt");
    isFaulty = false;
    await expectSlices(file, input, [[RUN, RUN + 9]]);
  });
});

describe("a signal", () => {
  /** A file whose source, once it is open, answers only when `release` is called. */
  async function stalling() {
    let gate;
    let release;
    const source = logged(packed);
    const read = async (...range) => (await Promise.all([source.read(...range), gate]))[0];
    const file = await open({ size: packed.length, read });
    gate = new Promise((resolve) => (release = resolve));
    source.reads.length = 0;
    return { file, release, reads: source.reads };
  }

  it("ends its own read, and not another that waits for the same bytes", async () => {
    const { file, release, reads } = await stalling();
    const controller = new AbortController();
    const [cancelled, other] = [file.read(0, 9, { signal: controller.signal }), file.read(0, 9)];
    controller.abort("enough");
    await expect(cancelled).rejects.toBe("enough");
    release();
    expectSameBytes(await other, input.subarray(0, 9));
    expect(reads.length).toBe(1);
  });

  it("has one listener however many reads wait, ends them all, and is left with none", async () => {
    const { file } = await stalling();
    const controller = new AbortController();
    const { signal } = controller;
    const reads = blocks.map(({ offset }) => file.read(offset, offset + 1, { signal }));
    expect(getEventListeners(signal, "abort").length).toBe(1);
    controller.abort("enough");
    await Promise.all(reads.map((read) => expect(read).rejects.toBe("enough")));
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });

  it("leaves the file usable", async () => {
    const { file, release } = await stalling();
    await expect(file.read(0, 9, { signal: AbortSignal.timeout(1) })).rejects.toHaveProperty(
      "name",
      "TimeoutError",
    );
    release();
    await expectSlices(file, input, [[0, 9]]);
  });

  it("ends an opening, and has no say after one", async () => {
    const read = vi.fn(() => new Promise(() => {}));
    await expect(open({ size: 99, read }, { signal: AbortSignal.abort("early") })).rejects.toBe(
      "early",
    );
    expect(read).not.toHaveBeenCalled();
    await expect(
      open({ size: 99, read }, { signal: AbortSignal.timeout(1) }),
    ).rejects.toHaveProperty("name", "TimeoutError");

    const controller = new AbortController();
    const file = await open(packed, { signal: controller.signal });
    controller.abort();
    await expectSlices(file, input, [[0, 9]]);
  });
});
