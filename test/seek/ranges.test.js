import { mkdtempSync, openAsBlob, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Compressor, compress, trainDictionary } from "huffle";
import { open } from "huffle/seek";
import { describe, expect, it, onTestFinished } from "vitest";
import { inFreshProcess } from "../support/child.js";
import { concat, noise, prose } from "../support/data.js";
import { METHODS, versionOf } from "../support/engines.js";
import { expectRejection, expectSameBytes } from "../support/expect.js";
import { serveFile } from "../support/range-server.js";
import { cut, write } from "../support/shapes.js";
import { expectSlices, logged, mixed, rangesIn } from "./support.js";

const input = mixed(120_000);

const SOURCES = {
  bytes: (packed) => packed,
  "an ArrayBuffer": (packed) => packed.buffer,
  "a Blob": (packed) => new Blob([packed]),
  "{ size, read }": logged,
  "a URL": async (packed) => new URL((await serveFile(packed)).url),
};

async function expectReads(source, content, options, count = 12) {
  const file = await open(source, options);
  expect(file.size).toBe(content.length);
  await expectSlices(file, content, rangesIn(content.length, count));
}

describe.each(METHODS)(
  "random ranges of %s equal slices of the input",
  { tags: "sweep" },
  (method) => {
    const options = { method, ...(method !== "static" && { restart: 9000 }) };
    const pack = (bytes, more) => compress(bytes, { ...options, ...more });
    const inParts = (...others) =>
      concat(
        cut(input, [50_001, 3, 20_000]).map((part, i) => pack(part, others[i % others.length])),
      );
    const FILES = {
      "with an index": () => pack(input, { index: true }),
      "without an index": () => pack(input),
      ...(versionOf(method) === 1 && { "in format 1": () => pack(input, { format: 1 }) }),
      "without checksums": () => pack(input, { index: true, checksum: false }),
      "as frames with indexes": () => inParts({ index: true }),
      "as frames of which some have one": () => inParts({}, { index: true }),
    };

    it.each(Object.keys(FILES))("%s, from every source", async (kind) => {
      const packed = FILES[kind]();
      for (const make of Object.values(SOURCES))
        await expectReads(await make(packed), input, {}, 6);
    });
  },
);

describe.each([{ index: true }, {}])("with %o, ranges are right", (options) => {
  it("in a run that takes several segments", async () => {
    const long = concat([noise(1_200_000), prose(300_000), noise(1_000_000, 2), prose(100_000)]);
    for (const more of [{ restart: Infinity }, { method: "blockwise", restart: Infinity }])
      await expectReads(logged(compress(long, { ...options, ...more })), long, {}, 5);
  });

  it.each([true, false])("among short flushed blocks, with checksum %s", async (checksum) => {
    const packed = write({ Compressor }, cut(input, [1, 90, 17]), {
      ...options,
      checksum,
      restart: 500,
    });
    await expectReads(logged(packed), input);
  });

  it("among many short frames, and empty ones", async () => {
    const parts = cut(input.subarray(0, 30_000), [70, 0, 1, 5000, 0]);
    await expectReads(
      logged(concat(parts.map((part) => compress(part, options)))),
      concat(parts),
      {},
      60,
    );
  });

  it("in an empty frame", () => expectReads(compress("", options), new Uint8Array(0)));

  it("where an element lies across two blocks", async () => {
    const packed = write({ Compressor }, cut(input, [4001]), {
      ...options,
      method: "m",
      element: "u32",
      restart: 4001,
    });
    await expectReads(packed, input);
  });

  it("with a dictionary, which the caller may then change", async () => {
    const dictionary = trainDictionary(cut(prose(20_000), [100]));
    const packed = compress(input, { ...options, dictionary, restart: 9000 });
    await expectRejection((await open(packed)).read(0, 1), "invalid-argument", /needs dictionary/);
    const opening = open(packed, { dictionary });
    dictionary.fill(0);
    await expectSlices(await opening, input, rangesIn(input.length, 5));
  });

  it("when the file ends in a frame that it stores", async () => {
    const inner = compress(noise(3000), { index: true });
    const outer = compress(inner, options);
    await expectReads(outer, inner);
    const innerEnd = Buffer.from(outer).indexOf(inner) + inner.length;
    await expectRejection(open(outer.subarray(0, innerEnd)), "truncated");
  });

  it("when reads overlap in time", async () => {
    const file = await open(
      logged(compress(input, { ...options, method: "vitter", restart: 30_000 })),
    );
    await Promise.all(
      rangesIn(input.length, 40).map((range) => expectSlices(file, input, [range])),
    );
  });
});

it("ranges are right on the JavaScript engine", () => {
  const script = `
    import { compress, engine } from "huffle";
    import { open } from "huffle/seek";
    const values = Uint16Array.from({ length: 9000 }, (_, i) => i);
    const file = await open(compress(values, { index: true, restart: 2000 }));
    console.log(JSON.stringify([engine(), ...(await file.read(9998, 10002, { as: Uint16Array }))]));`;
  expect(inFreshProcess(script, ["--jitless"])).toEqual(["js", 4999, 5000]);
});

describe("read", () => {
  const values = Float32Array.from({ length: 1000 }, (_, i) => i);
  const packed = compress(values, { index: true });

  it("gives a typed array over a buffer of its own", async () => {
    const file = await open(packed);
    const part = await file.read(40, 48, { as: Float32Array });
    expect([part, part.buffer.byteLength]).toEqual([Float32Array.of(10, 11), 8]);
    part.fill(0);
    expect(await file.read(40, 48, { as: Float32Array })).toEqual(Float32Array.of(10, 11));
  });

  it("stops at the end of the file, and by default reads all of it", async () => {
    const file = await open(packed);
    expectSameBytes(await file.read(3992, 5000), values.subarray(998));
    expectSameBytes(await file.read(), values);
  });

  it.each([
    [[-1, 4], /start must be/],
    [[0.5, 4], /start must be/],
    [[NaN, 4], /start must be/],
    [["0", 4], /start must be/],
    [[8, 4], /end must be/],
    [[0, { as: Float32Array }], /end must be/],
    [[4001, 4002], /holds only 4000/],
    [[0, 6, { as: Float32Array }], /whole number of 4-byte/],
    [[0, 4, { as: Array }], /as must be/],
    [[0, 4, { level: 1 }], /no option "level"/],
    [[0, 4, { signal: {} }], /AbortSignal/],
  ])("refuses %o", async (args, message) => {
    await expectRejection((await open(packed)).read(...args), "invalid-argument", message);
  });

  it("is held to maxOutputSize, each time", async () => {
    const file = await open(packed, { maxOutputSize: 8 });
    await expectSlices(file, new Uint8Array(values.buffer), [
      [0, 8],
      [8, 16],
    ]);
    await expectRejection(file.read(0, 9), "limit-exceeded");
  });
});

describe("open", () => {
  const packed = compress(input, { index: true, restart: 9000 });
  const reading = (read) => ({ size: packed.length, read });

  it.each([
    ["a number", 7, "invalid-argument", /must be bytes, a Blob, a URL/],
    ["null", null, "invalid-argument", /must be bytes, a Blob, a URL/],
    ["a path", "data.hfl", "invalid-argument", /for a local file, pass a Blob/],
    ["a Windows path", "C:\\data.hfl", "invalid-argument", /pass a Blob/],
    ["a file's URL", new URL(import.meta.url), "invalid-argument", /pass a Blob/],
    ["a source without a size", { read() {} }, "invalid-argument", /size/],
    [
      "a read that gives no bytes",
      reading(async () => ({ bytesRead: 4 })),
      "invalid-argument",
      /source's read/,
    ],
    [
      "a read that gives too many",
      reading(async () => packed),
      "invalid-argument",
      /was asked for/,
    ],
    [
      "a read that gives none",
      reading(async () => new Uint8Array(0)),
      "truncated",
      /short of its size/,
    ],
    ["a read that fails", reading(() => Promise.reject(new Error("EIO"))), "truncated", /EIO/],
    ["no bytes", new Uint8Array(0), "truncated", /ends before/],
    ["gzip", Uint8Array.of(0x1f, 0x8b, 8, 0, 0), "not-huffle", /gzip/],
    ["a file that is cut short", packed.subarray(0, 20_000), "truncated", /ends before/],
    ["stray bytes", concat([packed, noise(40)]), "corrupt", /not a frame/],
  ])("refuses %s", (_, source, code, message) => expectRejection(open(source), code, message));

  it("passes over trailing bytes if it is told to, frames among them too", () =>
    expectReads(concat([packed, new Uint8Array(9), packed]), input, { trailing: "ignore" }));

  it("asks again after a short read, and keeps no buffer of the source's", async () => {
    const buffer = new Uint8Array(700);
    const read = async (offset, length) => {
      const part = packed.subarray(offset, offset + Math.min(length, buffer.length));
      buffer.set(part);
      return buffer.subarray(0, part.length);
    };
    await expectReads(reading(read), input);
  });

  it("says so when the file behind its Blob has changed", async () => {
    const directory = mkdtempSync(join(tmpdir(), "huffle-"));
    onTestFinished(() => rmSync(directory, { recursive: true }));
    const path = join(directory, "a.hfl");
    writeFileSync(path, packed);
    const file = await open(await openAsBlob(path));
    writeFileSync(path, "other");
    await expectRejection(file.read(0, 1), "corrupt", /has changed.*Blob/);
  });

  it("says so when its bytes have been transferred", async () => {
    const bytes = packed.slice();
    const file = await open(bytes);
    structuredClone(bytes, { transfer: [bytes.buffer] });
    await expectRejection(file.read(0, 1), "invalid-argument", /transferred/);
  });
});
