// Workers come and go, and calls are cancelled. Every call settles, and the pool stays usable.

import threads from "node:worker_threads";
import { compress, decompress } from "huffle";
import { createPool } from "huffle/pool";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { inFreshProcess } from "../support/child.js";
import { concat, prose } from "../support/data.js";
import { errorCodeOf, expectRejection, expectSameBytes } from "../support/expect.js";
import { watchedPool } from "./support.js";

const MIB = 2 ** 20;
const input = concat(Array(24).fill(prose(MIB)));
const packed = compress(input);

const CALLS = [
  ["compress", input, packed],
  ["decompress", packed, input],
];

/** Puts another class in the place of Node's `Worker` until the test ends. */
function replaceWorker(extend) {
  const { Worker } = threads;
  threads.Worker = extend(Worker);
  onTestFinished(() => void (threads.Worker = Worker));
}

describe.each(CALLS)("%s", (name, given, expected) => {
  it("uses each of its threads, and leaves the input as it was", async () => {
    const { pool, workers } = watchedPool({ threads: 2 });
    const own = given.slice();
    const result = await pool[name](own);
    expectSameBytes(result, expected);
    expect(result.buffer.byteLength).toBe(result.length);
    expectSameBytes(own, given);
    expect(workers.length).toBe(2);
  });

  it("reports its progress, and has a bounded number of parcels in flight", async () => {
    let posted = 0;
    replaceWorker(
      (Worker) =>
        class extends Worker {
          postMessage(request, buffers) {
            posted += buffers.length;
            super.postMessage(request, buffers);
          }
        },
    );
    const reports = [];
    const onProgress = (done, total) =>
      reports.push({ done, total, inFlight: posted - reports.length });
    await watchedPool({ threads: 2 }).pool[name](given, { onProgress });
    expect(reports.map(({ done, total }) => [done, total])).toEqual(
      Array.from({ length: 24 }, (_, i) => [(i + 1) * MIB, input.length]),
    );
    expect(Math.max(...reports.map(({ inFlight }) => inFlight))).toBe(6);
  });

  it("is cancelled before it starts, on its way, or by an onProgress that throws", async () => {
    const { pool } = watchedPool({ threads: 2 });
    await expect(pool[name](given, { signal: AbortSignal.abort("early") })).rejects.toBe("early");
    const controller = new AbortController();
    const onProgress = vi.fn(() => controller.abort("enough"));
    const other = pool[name](given);
    await expect(pool[name](given, { signal: controller.signal, onProgress })).rejects.toBe(
      "enough",
    );
    expect(onProgress).toHaveBeenCalledOnce();
    await expect(pool[name](given, { onProgress: () => decompress(7) })).rejects.toThrow(
      /input must be/,
    );
    expectSameBytes(await other, expected);
  });

  it("rejects when a worker dies, and the next call has a new one", async () => {
    const { pool, workers } = watchedPool({ threads: 1 });
    const onProgress = () => void workers[0].terminate();
    await expectRejection(
      pool[name](given, { onProgress }),
      "engine-unavailable",
      /worker thread has died/,
    );
    expectSameBytes(await pool[name](given), expected);
    expect(workers.length).toBe(2);
  });

  it("says so when the input is transferred on the way", async () => {
    const own = given.slice();
    const onProgress = () => own.length && structuredClone(own, { transfer: [own.buffer] });
    await expectRejection(
      watchedPool({ threads: 1 }).pool[name](own, { onProgress }),
      "invalid-argument",
      /transferred/,
    );
  });

  it.each([
    [
      "cannot be made",
      () =>
        function () {
          throw new Error("forbidden");
        },
    ],
    [
      "does not load",
      (Worker) =>
        class extends Worker {
          constructor() {
            super("throw 1", { eval: true });
          }
        },
    ],
  ])("works in slices on the caller's thread when a worker %s", async (_, extend) => {
    replaceWorker(extend);
    let turns = 0;
    const timer = setInterval(() => turns++);
    onTestFinished(() => clearInterval(timer));
    expectSameBytes(await watchedPool({ threads: 2 }).pool[name](given), expected);
    expect(turns).toBeGreaterThan(1);
  });
});

it("an input that changes on the way still gives a sound frame", async () => {
  const own = input.slice();
  const frame = await watchedPool({ threads: 2 }).pool.compress(own, {
    onProgress: () => own.fill(0),
  });
  expectSameBytes(decompress(frame).subarray(0, MIB), input.subarray(0, MIB));
});

it("small inputs start no worker", async () => {
  const { pool, workers } = watchedPool();
  const small = input.subarray(0, 2 ** 18);
  expectSameBytes(await pool.decompress(await pool.compress(small)), small);
  await new Promise(setImmediate);
  expect(workers).toEqual([]);
});

it("calls wait for a place, and one that is cancelled there gives its own up", async () => {
  const { pool } = watchedPool({ threads: 1 });
  const part = input.subarray(0, 2 * MIB);
  const controller = new AbortController();
  const order = [];
  const calls = [0, 1, 2, 3, 4].map((i) =>
    pool.compress(part, {
      signal: i === 2 ? controller.signal : undefined,
      onProgress: () => order.push(i) && controller.abort(),
    }),
  );
  const outcomes = await Promise.allSettled(calls);
  expect(outcomes.map(({ status }) => status === "rejected")).toEqual([
    false,
    false,
    true,
    false,
    false,
  ]);
  expect(order.indexOf(4)).toBeGreaterThan(Math.max(order.lastIndexOf(0), order.lastIndexOf(1)));
});

it("calls that are cancelled one after another leave a bounded number of parcels in flight", async () => {
  const held = [];
  let cancel;
  replaceWorker(
    (Worker) =>
      class extends Worker {
        // It is as if the worker were slow: it gets nothing until the test lets it.
        postMessage(request, buffers) {
          if (!cancel) return super.postMessage(request, buffers);
          held.push({ request, send: () => super.postMessage(request, buffers) });
          cancel();
        }
      },
  );
  const { pool } = watchedPool({ threads: 1 });
  const part = input.subarray(0, MIB);
  const expected = await pool.compress(part);
  for (let i = 0; i < 6; i++) {
    const controller = new AbortController();
    cancel = () => controller.abort("enough");
    const call = pool.compress(part, { signal: controller.signal });
    // The first two have a place, and are cancelled as they send. The others have to wait.
    if (i >= 2) setImmediate(cancel);
    await expect(call).rejects.toBe("enough");
  }
  cancel = undefined;
  for (const { send } of held) send();
  expect(held.filter(({ request }) => request.parcel).length).toBe(2);
  expectSameBytes(await pool.compress(part), expected);
});

it("close waits for the calls under way, stops the workers, and refuses more", async () => {
  const { pool, workers } = watchedPool({ threads: 2 });
  const call = pool.compress(input);
  const closing = pool.close();
  await expectRejection(pool.compress("late"), "invalid-argument", /closed/);
  await closing;
  expect(workers.map(({ threadId }) => threadId)).toEqual([-1, -1]);
  expectSameBytes(await call, packed);
});

it.each([
  ["wasm", []],
  ["js", ["--jitless"]],
])(
  "a pool on %s that is left open keeps the process alive while it works, and no longer",
  (name, flags) => {
    const script = `
    import { engine } from "huffle";
    import { createPool } from "huffle/pool";
    let answers = 0;
    process.on("worker", (worker) => worker.once("message", () => answers++));
    const pool = createPool({ threads: 1 });
    const { length } = await pool.decompress(await pool.compress(new Uint8Array(300000), { method: "static" }));
    console.log(JSON.stringify([engine(), length, answers]));`;
    expect(inFreshProcess(script, flags)).toEqual([name, 300_000, 1]);
  },
);

it.each([
  [{ threads: 0 }, "invalid-argument"],
  [{ threads: 1.5 }, "invalid-argument"],
  [{ threads: 1025 }, "limit-exceeded"],
  [{ workers: 2 }, "invalid-argument"],
  [2, "invalid-argument"],
])("createPool refuses %o", (options, code) => {
  expect(errorCodeOf(() => createPool(options))).toBe(code);
});
