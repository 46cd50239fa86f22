// Loading a dictionary decodes all its samples, so calls that copy theirs must not load it anew.

import { describe, expect, it } from "vitest";
import { compress, trainDictionary } from "huffle";
import { open } from "huffle/seek";
import { readings } from "../messages/feeds.js";
import { prose } from "../support/data.js";
import { expectRejection, expectSameBytes } from "../support/expect.js";
import { watchedPool } from "./support.js";

let loads = 0;

// The engine starts on first use, and then as one of these.
WebAssembly.Instance = class extends WebAssembly.Instance {
  get exports() {
    const core = super.exports;
    return { ...core, loadDictionary: (...args) => (loads++, core.loadDictionary(...args)) };
  }
};

async function loadsBy(work) {
  const before = loads;
  await work();
  return loads - before;
}

describe.each([
  ["pool.decompress", (frame, options) => watchedPool().pool.decompress(frame, options)],
  ["open", async (frame, options) => (await open(frame, options)).read()],
])("%s", (_, restore) => {
  const message = readings(1, 9)[0];

  it("loads a dictionary once", async () => {
    const dictionary = trainDictionary(readings(400));
    const frame = compress(message, { dictionary });
    const call = async () => expectSameBytes(await restore(frame, { dictionary }), message);
    expect(await loadsBy(call)).toBeLessThanOrEqual(1);
    expect(await loadsBy(call)).toBe(0);
    expect(await loadsBy(() => restore(frame, { dictionary: dictionary.slice() }))).toBe(1);
  });

  it("sees a change to the dictionary's bytes", async () => {
    const dictionary = trainDictionary(readings(400));
    const frame = compress(message, { dictionary });
    await restore(frame, { dictionary });
    dictionary[10] ^= 1;
    await expectRejection(restore(frame, { dictionary }), "corrupt", /dictionary/);
  });
});

it("a worker tells one call's dictionary from the next one's", async () => {
  const { pool } = watchedPool({ threads: 1 });
  const input = prose(300_000);
  const [a, b] = [1, 2].map((seed) => trainDictionary(readings(100, seed)));
  for (const dictionary of [a, b, a])
    expectSameBytes(await pool.compress(input, { dictionary }), compress(input, { dictionary }));
});
