// How all four streams share out their work: in turns of the event loop, and in chunks of output.

import { execFile } from "node:child_process";
import { Readable } from "node:stream";
import { promisify } from "node:util";
import * as huffle from "huffle";
import { createCompress, createDecompress } from "huffle/node";
import { afterEach, describe, expect, it, vi } from "vitest";
import { concat, noise, prose } from "../support/data.js";
import { expectSameBytes } from "../support/expect.js";
import { flushedFrame } from "../support/frames.js";
import { cut } from "../support/shapes.js";
import { chunksOf } from "../support/streams.js";

const { compress, CompressStream, DecompressStream } = huffle;

const web = (Stream) => (chunks) => ReadableStream.from(chunks).pipeThrough(new Stream());
const node = (create) => (chunks) => Readable.from(chunks).pipe(create());

const zeros = new Uint8Array(2 ** 24);
const packedZeros = compress(zeros);
const emptyFrame = compress("");

/** How many times the event loop went round while `readable` was read. */
async function turnsDuring(readable) {
  let turns = 0;
  let next = setImmediate(function count() {
    turns++;
    next = setImmediate(count);
  });
  await chunksOf(readable);
  clearImmediate(next);
  return turns;
}

/** A clock that gains a millisecond whenever it is read. */
function hurryClock() {
  let now = 0;
  vi.spyOn(Date, "now").mockImplementation(() => now++);
}

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

describe.each([
  ["CompressStream", web(CompressStream), zeros, Uint8Array.of(1), packedZeros],
  ["createCompress", node(createCompress), zeros, Uint8Array.of(1), packedZeros],
  ["DecompressStream", web(DecompressStream), packedZeros, emptyFrame, zeros],
  ["createDecompress", node(createDecompress), packedZeros, emptyFrame, zeros],
])("%s", (_, pipe, large, small, output) => {
  it("gives the event loop turns within one chunk", async () => {
    hurryClock();
    expect(await turnsDuring(pipe([large]))).toBeGreaterThanOrEqual(10);
  });

  it("gives it turns among small chunks that come with none between them", async () => {
    hurryClock();
    expect(await turnsDuring(pipe(Array(200).fill(small)))).toBeGreaterThanOrEqual(10);
  });

  it("gives it turns though the clock stands still", async () => {
    vi.spyOn(Date, "now").mockReturnValueOnce(0).mockReturnValue(1);
    expect(await turnsDuring(pipe([large]))).toBeGreaterThanOrEqual(4);
  });

  it("gives it turns without MessageChannel", async () => {
    hurryClock();
    vi.stubGlobal("MessageChannel", undefined);
    expect(await turnsDuring(pipe([large]))).toBeGreaterThanOrEqual(10);
  });

  it.each([
    ["with", MessageChannel],
    ["without", undefined],
  ])("finishes under fake timers, %s MessageChannel", async (_, channel) => {
    vi.stubGlobal("MessageChannel", channel);
    vi.useFakeTimers();
    expectSameBytes(concat(await chunksOf(pipe([large]))), output);
  });
});

describe.each([
  ["DecompressStream", web(DecompressStream)],
  ["createDecompress", node(() => createDecompress({ objectMode: true }))],
])("%s", (_, pipe) => {
  it("joins the tiny blocks of one chunk", async () => {
    const text = prose(20_000);
    const chunks = await chunksOf(
      pipe([flushedFrame(huffle, cut(text, [1]), { method: "static" })]),
    );
    expect(chunks.length).toBeLessThanOrEqual(2);
    expectSameBytes(concat(chunks), text);
  });

  it("keeps small and large blocks in order, in a long chunk", async () => {
    const data = noise(700_000);
    const frame = flushedFrame(huffle, cut(data, [1, 2, 50_000, 16_383, 16_384]), {});
    expectSameBytes(concat(await chunksOf(pipe([frame]))), data);
  });

  it("gives the event loop turns within a chunk that has no blocks", async () => {
    vi.spyOn(Date, "now").mockReturnValue(0);
    const frames = Buffer.alloc(emptyFrame.length * 2 ** 19, emptyFrame);
    expect(await turnsDuring(pipe([frames]))).toBeGreaterThanOrEqual(2);
  });
});

it("a dictionary gives as many turns as the method that it stands for", async () => {
  hurryClock();
  const dictionary = huffle.trainDictionary([prose(100)]);
  const turnsWith = (options) =>
    turnsDuring(ReadableStream.from([zeros]).pipeThrough(new CompressStream(options)));
  expect(await turnsWith({ dictionary })).toBeGreaterThan(2 * (await turnsWith({})));
});

it("a process ends when its streams have, and no sooner", async () => {
  const script = `
    import { CompressStream, DecompressStream } from "huffle";
    const source = ReadableStream.from([new Uint8Array(2 ** 24)]);
    let size = 0;
    for await (const chunk of source.pipeThrough(new CompressStream()).pipeThrough(new DecompressStream()))
      size += chunk.length;
    console.log(String(size));`;
  const { stdout } = await promisify(execFile)(process.execPath, [
    "--input-type=module",
    "-e",
    script,
  ]);
  expect(Number(stdout)).toBe(2 ** 24);
});
