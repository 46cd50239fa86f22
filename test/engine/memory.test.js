// What ends and streams take of the engine, and what becomes of it when they go.

import { describe, expect, it } from "vitest";
import { ENTRIES, inFreshProcess } from "../support/child.js";

const MIB = 2 ** 20;

/** All ends write their short packets to one buffer. */
const SHARED_BUFFER = 5000;

/** `engineSize` is the memory of the latest instance. `link` sends a message, and checks what arrives. */
const PRELUDE = `
  import assert from "node:assert";
  import { setTimeout as sleep } from "node:timers/promises";
  import { compress, Compressor, decompress, MessageCompressor, MessageDecompressor } from "huffle";
  import { concat, prose } from "./test/support/data.js";
  import { readings } from "./test/messages/feeds.js";
  let core, memory;
  WebAssembly.Instance = class extends WebAssembly.Instance {
    constructor(...args) {
      super(...args);
      core = this.exports;
      memory = core.memory;
    }
  };
  const engineSize = () => memory.buffer.byteLength;
  const messages = readings(300);
  const long = prose(70_000);
  const many = (count, make) => Array.from({ length: count }, make);
  function link() {
    const [sender, receiver] = [new MessageCompressor(), new MessageDecompressor()];
    return (message) => assert.deepEqual(receiver.decompress(sender.compress(message)), new Uint8Array(message));
  }
  async function collect() {
    for (let i = 0; i < 4; i++) await sleep(20).then(gc);
  }
`;

const run = (body, flags) =>
  inFreshProcess(
    `${PRELUDE}; console.log(JSON.stringify(await (async () => { ${body} })()))`,
    flags,
  );

describe("in an engine that cannot pass 96 MiB", () => {
  const CAPPED = ["--wasm-max-mem-pages=1536"];

  it("dropped ends never make a call fail, though the program never waits", () => {
    const body = `
      let links = many(300, link);
      for (let round = 0; round < 4; round++) links.forEach((send) => send(round ? messages[round] : long));
      links = undefined;
      for (let i = 0; i < 3000; i++) link()(messages[i % 300]);
      return engineSize();`;
    expect(run(body, CAPPED)).toBeLessThanOrEqual(96 * MIB);
  }, 120_000);

  it("more live ends than fit still take turns", () => {
    const body = `
      const links = many(1500, link);
      for (let round = 0; round < 4; round++) links.forEach((send, i) => send(messages[(i + round) % 300]));
      return engineSize();`;
    expect(run(body, CAPPED)).toBeGreaterThan(80 * MIB);
  });
});

it("100 live ends, with 200 that come and go between two rounds, keep the engine within 64 MiB", () => {
  const body = `
    const live = many(100, () => new MessageCompressor());
    for (let round = 0; round < 30; round++) {
      live.forEach((end) => end.compress(round ? messages[round] : long));
      for (let i = 0; i < 200; i++) new MessageCompressor().compress(messages[i]);
    }
    return engineSize();`;
  expect(run(body)).toBeLessThanOrEqual(64 * MIB);
});

describe("a linked sender", () => {
  /** The bytes of the heap that one takes, after each of two amounts of text. */
  const taken = (options, sizes) =>
    run(`
      const sender = new MessageCompressor(${JSON.stringify(options)});
      const text = concat([prose(2000), ...messages]);
      let sent = 0;
      return ${JSON.stringify(sizes)}.map((size) => {
        for (; sent < size; sent += 1000) sender.compress(text.subarray(sent % 9973).subarray(0, 1000));
        return core.heapUsed();
      });`);

  it.each([2 ** 16, 100_000, 2 ** 18, 2 ** 22])(
    "takes at most 220 KB, and 1.3 times what a history of %i adds, as that fills",
    (history) => {
      const [young, busy] = taken({ history }, [5000, 2 * history + 300_000]);
      expect(young).toBeLessThan(120_000);
      expect(busy).toBeGreaterThan(history);
      expect(busy - SHARED_BUFFER).toBeLessThanOrEqual(220_000 + 1.3 * (history - 2 ** 16));
    },
  );
});

describe("after a peak of 2,000 young senders", () => {
  const PEAK = `
    const send = link();
    send(messages[0]);
    const before = engineSize();
    let senders = many(2000, () => new MessageCompressor());
    for (let round = 0; round < 6; round++) senders.forEach((end) => end.compress(messages[round]));
    const peak = engineSize();`;
  const REPORT = `send(messages[1]); return { each: (peak - before) / 2000, left: engineSize() - before };`;

  it.each([
    ["are collected", "senders = undefined; await collect();"],
    ["are closed", "senders.forEach((end) => end.close()); await sleep(0);"],
  ])("the engine shrinks when they %s, and a live end carries on", (_, letGo) => {
    const { each, left } = run(PEAK + letGo + REPORT);
    expect(each).toBeGreaterThan(30_000);
    expect(each).toBeLessThan(80_000);
    expect(left).toBe(0);
  });
});

it("a stream, and a walk in the middle of a frame, outlive the instance that they began in", () => {
  const body = `
    const { Decompressor } = await import("huffle");
    const [encoder, decoder] = [new Compressor({ method: "vitter" }), new Decompressor()];
    const pass = (bytes) => decoder.push(concat([encoder.push(bytes), encoder.flush()]));
    const first = pass(long);
    const old = memory;
    compress(Uint32Array.from({ length: 2 ** 20 }, (_, i) => i), { method: "hybrid" });
    await sleep(0);
    assert.deepEqual(concat([first, pass(long)]), concat([long, long]));
    return memory !== old;`;
  expect(run(body)).toBe(true);
});

it.each(ENTRIES)("ends work on %s where nothing tells of their collection", (_, entry) => {
  const source = `
    delete globalThis.FinalizationRegistry;
    const { MessageCompressor, MessageDecompressor } = await import("${entry}");
    const sizes = Array.from({ length: 200 }, () => new MessageDecompressor().decompress(new MessageCompressor().compress("BANANAS")).length);
    console.log(JSON.stringify([...new Set(sizes)]));`;
  expect(inFreshProcess(source)).toEqual([7]);
});
