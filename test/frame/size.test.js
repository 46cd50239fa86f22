// What the frame itself costs, and where its blocks fall.

import { describe, expect, it } from "vitest";
import { concat, noise, prose } from "../support/data.js";
import { ENGINES, METHODS } from "../support/engines.js";
import { expectSameBytes } from "../support/expect.js";
import { flushedFrame } from "../support/frames.js";
import { ONE_PASS_METHODS } from "../support/methods.js";
import { expectRoundTrip } from "../support/trip.js";

/** Every method, and those with a parameter in the header again with the longest one. */
const SETTINGS = [
  ...METHODS.map((method) => ({ method })),
  { method: "mplus", window: 2 ** 20 },
  { method: "mplus", window: "auto" },
  { method: "blockwise", interval: 2 ** 20 },
];

describe.each(SETTINGS)("%o", (options) => {
  it("grows incompressible input by at most 0.1% and 24 bytes", () => {
    for (const size of [1, 2, 63, 64, 127, 128, 999, 2 ** 13, 2 ** 14, 2 ** 17 + 1]) {
      const frame = expectRoundTrip(noise(size), options);
      expect(frame.length, `size ${size}`).toBeLessThanOrEqual(1.001 * size + 24);
    }
  });

  it("takes at most 12 bytes for an empty input", () => {
    expect(expectRoundTrip(new Uint8Array(0), options).length).toBeLessThanOrEqual(12);
  });
});

describe.each(ENGINES)("on %s", (_, huffle) => {
  const { compress, compressBound, Compressor, decompress, inspect } = huffle;

  it.each(METHODS)("a flush in %s adds at most 3 bytes to a message under 128", (method) => {
    const compressor = new Compressor({ method, checksum: false });
    const send = (message) => compressor.push(message).length + compressor.flush().length;
    send("The first message carries the header.");
    // These come to enough bytes for an anchor to fall due.
    for (let size = 1; size < 128; size++)
      expect(send(noise(size, size)), `size ${size}`).toBeLessThanOrEqual(size + 3);
  });

  it.each(ONE_PASS_METHODS)("%s keeps its model over a flush", (method) => {
    const text = prose(20_000);
    const messages = Array.from({ length: 200 }, (_, i) => text.subarray(100 * i, 100 * i + 100));
    const options = { method, checksum: false };
    const cost = flushedFrame(huffle, messages, options).length - compress(text, options).length;
    // Three bytes of framing and under one of padding.
    expect(cost).toBeLessThanOrEqual(4 * messages.length);
  });

  it.each(ONE_PASS_METHODS)("%s stays in step through stored blocks", (method) => {
    const messages = [prose(3000), noise(300), prose(3000, 2), noise(1), prose(3000, 3)];
    const frame = flushedFrame(huffle, messages, { method });
    expect(inspect(frame)[0].blocks.map(({ stored, fresh }) => [stored, fresh])).toEqual(
      messages.map((_, i) => [i % 2 === 1, i === 0]),
    );
    expectSameBytes(decompress(frame), concat(messages));
  });

  it.each(METHODS.filter((method) => method !== "static"))(
    "%s starts afresh within every restart bytes",
    (method) => {
      for (const [restart, size] of [
        [1, 20],
        [100, 1000],
        [5001, 20_000],
        [40_000, 100_000],
      ]) {
        const text = prose(size);
        const frame = compress(text, { method, restart });
        const starts = inspect(frame)[0]
          .blocks.filter(({ fresh }) => fresh)
          .map(({ offset }) => offset);
        const runs = starts.map((start, i) => (starts[i + 1] ?? size) - start);
        expect(Math.max(...runs)).toBeLessThanOrEqual(restart);
        expect(Math.max(...runs)).toBeGreaterThan(0.9 * restart);
        expect(frame.length).toBeLessThanOrEqual(compressBound(size, { method, restart }));
        expectSameBytes(decompress(frame), text);
      }
    },
  );

  it.each(["forward", "hybrid"])("%s takes each 4 MiB as a text of its own", (method) => {
    const compressor = new Compressor({ method });
    expect(compressor.push(new Uint8Array(2 ** 22 - 1))).toHaveLength(0);
    const block = compressor.push(new Uint8Array(2));
    expect(new huffle.Decompressor().push(block)).toHaveLength(2 ** 22);
  });
});
