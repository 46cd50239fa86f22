// The option `worker`, and what a pool says when no worker starts.

import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { compress } from "huffle";
import { createPool } from "huffle/pool";
import { expect, it, onTestFinished, vi } from "vitest";
import { prose } from "../support/data.js";
import { errorCodeOf, expectSameBytes } from "../support/expect.js";
import { watchedPool } from "./support.js";

const input = prose(2_500_000);
const packed = compress(input);

const SCRIPT = createRequire(import.meta.url).resolve("huffle/worker");
const running = (code) => () =>
  new Worker(`const { parentPort } = require("node:worker_threads"); ${code}`, { eval: true });

it("starts its workers by the caller's function, and has no fallback to report", async () => {
  const worker = vi.fn(() => new Worker(SCRIPT));
  const { pool } = watchedPool({ threads: 2, worker });
  expectSameBytes(await pool.compress(input), packed);
  expect(worker).toHaveBeenCalledTimes(2);
  expect(pool.fallback).toBeUndefined();
});

it("ignores messages that are not its own, at both ends", async () => {
  const chatty = running(`
    const chatter = () => [null, 7, "text", { parcel: 1 }].forEach((message) => parentPort.postMessage(message));
    chatter();
    parentPort.on("message", chatter);
    require(${JSON.stringify(SCRIPT)});`);
  const worker = () => {
    const started = chatty();
    for (const message of [null, { job: 0, parcel: 1 }]) started.postMessage(message);
    return started;
  };
  const { pool } = watchedPool({ threads: 1, worker });
  expectSameBytes(await pool.compress(input), packed);
  expect(pool.fallback).toBeUndefined();
});

it.each([
  ["throws", () => JSON.parse("{"), /SyntaxError/],
  ["returns no worker", () => 7, /must return a Worker, not 7/],
  ["names a missing script", () => new Worker("/missing.cjs"), /missing\.cjs/],
  ["runs release 1.1", running(`parentPort.postMessage("huffle is ready")`), /another release/],
  ["runs a later release", running(`parentPort.postMessage({ huffle: "99" })`), /another release/],
  [
    "runs where WebAssembly is missing",
    running(`delete globalThis.WebAssembly; require(${JSON.stringify(SCRIPT)})`),
    /WebAssembly does not start/,
  ],
])("works, and says why it fell back, when the function %s", async (_, worker, message) => {
  const { pool } = watchedPool({ threads: 2, worker });
  expect(pool.fallback).toBeUndefined();
  expectSameBytes(await pool.compress(input), packed);
  expect(pool.fallback).toMatchObject({
    code: "engine-unavailable",
    message: expect.stringMatching(message),
  });
});

it("does not wait for ever for a script that never answers", async () => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => vi.useRealTimers());
  const worker = () => {
    setImmediate(() => vi.advanceTimersByTime(20_000));
    return running(`parentPort.on("message", () => {})`)();
  };
  const { pool } = watchedPool({ threads: 1, worker });
  expectSameBytes(await pool.compress(input), packed);
  expect(pool.fallback.message).toContain("does not answer");
});

it("refuses a worker that is not a function", () => {
  expect(errorCodeOf(() => createPool({ worker: SCRIPT }))).toBe("invalid-argument");
});
