// Short inputs, and many live streams.

import type { CompressOptions } from "../../build/dist/index.js";
import { asRoundTrips, race, type Sample, speedUps, timePass } from "../measure.js";
import { ours } from "../ours.js";
import { METHODS, wasm } from "../packages.js";
import { zlibDeflate } from "../peers.js";
import { figure, printTable, ratio } from "../report.js";
import { excerpts, tiled } from "../samples.js";
import { median } from "../statistics.js";

const MESSAGES = 1000;
const SWITCHING_ROUNDS = 101;

async function compareRoundTrips(samples: Sample[]): Promise<void> {
  const entrants = [zlibDeflate, ...METHODS.map((method) => ours(wasm, method, { method }))];
  const results = (await race(entrants, excerpts(samples, MESSAGES, 200))).map(asRoundTrips);
  const rows = results.map((result) => [
    result.name,
    figure((median(result.rounds.map(({ encode }) => encode)) * 1e6) / MESSAGES, 1),
    ratio(speedUps(result, results[0]!, "encode")),
  ]);
  printTable("A round trip of 200 bytes", ["Codec", "µs", "Against raw deflate"], rows);
}

interface Switching {
  title: string;
  options: CompressOptions;
  streams: number;
  /** The bytes that each stream is given at the start, and then in each message. */
  history: number;
  size: number;
}

const SWITCHING: Switching[] = [
  { title: "mplus", options: { method: "mplus" }, streams: 1000, history: 0, size: 100 },
  {
    title: "auto, level 3, after 50 KB",
    options: { level: 3 },
    streams: 8,
    history: 50_000,
    size: 90,
  },
];

/** The seconds that a message takes, round by round, with one stream and with many in turn. */
async function timeSwitching(
  samples: Sample[],
  { options, streams, history, size }: Switching,
): Promise<number[][]> {
  const messages = excerpts(samples, MESSAGES, size);
  const opening = tiled(samples, history);
  const start = (): InstanceType<typeof wasm.Compressor> => {
    const stream = new wasm.Compressor(options);
    stream.push(opening);
    stream.flush();
    return stream;
  };
  const sendOver = (count: number): (() => void)[] => {
    const live = Array.from({ length: count }, start);
    let turn = 0;
    return messages.map((_, i) => () => {
      // Each stream gets a different message every time round, as the one stream does.
      live[i % count]!.push(messages[(i + Math.floor(turn++ / MESSAGES)) % MESSAGES]!.bytes);
      live[i % count]!.flush();
    });
  };
  const rounds: number[][] = [];
  let passes = [1, streams].map(sendOver);
  for (let round = 0; round < SWITCHING_ROUNDS; round++) {
    // A stream that went on for long would restart, and lose its history.
    if (history > 0) passes = [1, streams].map(sendOver);
    const times = [];
    for (const pass of passes)
      times.push((history > 0 ? timeOnce(pass) : await timePass(pass)) / MESSAGES);
    rounds.push(times);
  }
  return rounds;
}

function timeOnce(calls: (() => void)[]): number {
  const start = performance.now();
  for (const call of calls) call();
  return (performance.now() - start) / 1000;
}

async function compareSwitching(samples: Sample[]): Promise<void> {
  const rows = [];
  for (const switching of SWITCHING) {
    const rounds = await timeSwitching(samples, switching);
    const micros = [0, 1].map((which) =>
      figure(median(rounds.map((times) => times[which]!)) * 1e6, 1),
    );
    const { title, size, streams } = switching;
    rows.push([
      title,
      figure(size),
      figure(streams),
      ...micros,
      ratio(rounds.map(([one, many]) => many! / one!)),
    ]);
  }
  printTable(
    "A flushed message",
    ["Method", "Bytes", "Streams", "µs with one", "µs in turn", "Cost of turns"],
    rows,
  );
}

export async function compareMessages(samples: Sample[]): Promise<void> {
  await compareRoundTrips(samples);
  await compareSwitching(samples);
}
