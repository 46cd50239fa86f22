// Large data: what a range costs, and the pool beside one call.

import { availableParallelism } from "node:os";
import { createPool } from "../../build/dist/pool.js";
import { open } from "../../build/dist/seek.js";
import { codec, race, type Sample, speedUps, WAYS } from "../measure.js";
import { wasm } from "../packages.js";
import { figure, printTable, ratio } from "../report.js";
import { tiled } from "../samples.js";
import { median } from "../statistics.js";

const SIZE = 64e6;
const RANGE = 4096;
const RANGES = 101;
const CALLS = 9;
const SECONDS_A_LEVEL = 10;

const percent = (share: number, decimals: number): string => `${figure(100 * share, decimals)}%`;

async function measureRanges(input: Uint8Array): Promise<void> {
  const packed = wasm.compress(input, { index: true });
  const [requests, shares, times]: [number[], number[], number[]] = [[], [], []];
  for (let i = 0; i < RANGES; i++) {
    let [count, sent] = [0, 0];
    const fetch = async (_: string, { headers }: RequestInit): Promise<Response> => {
      const [first = 0, last = 0] = new Headers(headers).get("range")!.match(/\d+/g)!.map(Number);
      count++;
      sent += last + 1 - first;
      const range = { "content-range": `bytes ${first}-${last}/${packed.length}` };
      return new Response(packed.subarray(first, last + 1), { status: 206, headers: range });
    };
    const start = Math.floor(((SIZE - RANGE) * i) / (RANGES - 1));
    const began = performance.now();
    const part = await (await open("file.hfl", { fetch })).read(start, start + RANGE);
    times.push(performance.now() - began);
    if (Buffer.compare(part, input.subarray(start, start + RANGE)))
      throw new Error("a range is wrong");
    requests.push(count);
    shares.push(sent / packed.length);
  }
  const added = packed.length - wasm.compress(input).length;
  printTable(
    "Opening 64 MB and reading 4 KB",
    [
      "Packed bytes",
      "Index bytes",
      "Its share",
      "Most requests",
      "Median fetched",
      "Most fetched",
      "Median ms",
    ],
    [
      [
        figure(packed.length),
        figure(added),
        percent(added / packed.length, 4),
        figure(Math.max(...requests)),
        percent(median(shares), 1),
        percent(Math.max(...shares), 1),
        figure(median(times), 1),
      ],
    ],
    0,
  );
}

/** The longest wait between two ticks of a timer of 1 ms, as a share of the call's time. */
async function longestStall(call: () => Promise<unknown>): Promise<number> {
  const began = performance.now();
  let [last, longest] = [began, 0];
  const tick = (): void => {
    const now = performance.now();
    [last, longest] = [now, Math.max(longest, now - last)];
  };
  const timer = setInterval(tick, 1);
  await call();
  tick();
  clearInterval(timer);
  return longest / (last - began);
}

async function measurePool(bytes: Sample["bytes"]): Promise<void> {
  const threads = availableParallelism();
  const pool = createPool({ threads });
  const rows = [];
  for (const level of [1, 2, 3] as const) {
    const encode = (): Promise<Uint8Array> => pool.compress(bytes, { level });
    const [one, pooled] = await race(
      [
        codec("one call", () => ({
          encode: () => wasm.compress(bytes, { level }),
          decode: (packed) => wasm.decompress(packed),
        })),
        codec("pool", () => ({ encode, decode: (packed) => pool.decompress(packed) })),
      ],
      [{ name: "large", bytes }],
      SECONDS_A_LEVEL,
    );
    const stalls = [];
    for (let i = 0; i < CALLS; i++) stalls.push(await longestStall(encode));
    const speeds = WAYS.map((way) => ratio(speedUps(pooled!, one!, way)));
    rows.push([
      String(level),
      ...speeds,
      percent(median(stalls), 1),
      percent(Math.max(...stalls), 1),
    ]);
  }
  await pool.close();
  printTable(
    `A pool of ${threads} threads against one call, on 64 MB`,
    ["Level", "Encode", "Decode", "Median stall", "Worst stall"],
    rows,
    0,
  );
}

export async function measureLarge(samples: Sample[]): Promise<void> {
  const input = tiled(samples, SIZE);
  await measureRanges(input);
  await measurePool(input);
}
