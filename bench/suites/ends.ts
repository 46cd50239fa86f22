// Many linked ends at once: the memory of each, and what taking turns costs.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { serialize } from "node:v8";
import type { Crowd } from "../feeds/crowd.js";
import { recordedFeedsIn } from "../feeds/feeds.js";
import type { Held } from "../feeds/memory.js";
import { firstBytes, MANY_ENDS, timeTurns } from "../feeds/speed.js";
import { type Sample, WAYS } from "../measure.js";
import { wasm } from "../packages.js";
import { figure, printTable, ratio } from "../report.js";
import { median } from "../statistics.js";

function inOwnProcess(name: string, messages: Uint8Array[], ...words: string[]): unknown {
  const script = fileURLToPath(new URL(`../feeds/${name}.ts`, import.meta.url));
  const args = [...process.execArgv, "--expose-gc", script, ...words];
  return JSON.parse(
    execFileSync(process.execPath, args, { input: serialize(messages), encoding: "utf8" }),
  );
}

const CROWD = 5000;
const MESSAGES_EACH = 6;

/** The time for a message when so many senders take turns, each of which has sent a few. */
function timeInTurn(count: number, messages: Uint8Array[]): number {
  const senders = Array.from({ length: count }, () => new wasm.MessageCompressor());
  const times = messages.slice(0, 3 * MESSAGES_EACH).map((message) => {
    const start = performance.now();
    for (const sender of senders) sender.compress(message);
    return (performance.now() - start) / count;
  });
  for (const sender of senders) sender.close();
  return times.slice(MESSAGES_EACH).reduce((sum, time) => sum + time);
}

export function measureCrowds(samples: Sample[]): void {
  const rows = recordedFeedsIn(samples).map(({ name, messages }) => {
    const few = messages.slice(0, MESSAGES_EACH).map((message) => message.slice());
    const megabytes = ["huffle", "zlib"].flatMap((codec) => {
      const { atPeak, afterwards } = inOwnProcess("crowd", few, codec, String(CROWD)) as Crowd;
      return [figure(atPeak / 1e6), figure(afterwards / 1e6)];
    });
    const rounds = Array.from(
      { length: 3 },
      () => timeInTurn(10_000, messages) / timeInTurn(1000, messages),
    );
    return [name, ...megabytes, figure(median(rounds), 2)];
  });
  printTable(
    `Resident MB of ${figure(CROWD)} senders after ${MESSAGES_EACH} messages each, and once they are collected`,
    [
      "Feed",
      "Huffle",
      "Collected",
      "node:zlib",
      "Collected",
      "A message's time with 10,000 ends against 1,000",
    ],
    rows,
  );
}

export function measureEnds(samples: Sample[]): void {
  const rows = recordedFeedsIn(samples).map(({ name, messages }) => {
    const turns = timeTurns(messages);
    const costs = WAYS.map((way) => ratio(turns[way].map(({ one, many }) => many / one)));
    const { resident, allocated } = inOwnProcess("memory", firstBytes(messages, 2 ** 16)) as Held;
    return [name, figure(resident / 1000), figure(allocated / 1000), ...costs];
  });
  printTable(
    `${figure(MANY_ENDS)} linked ends in turn, and the cost of a message against one end`,
    ["Feed", "Resident KB an end", "Allocated KB", "Encode", "Decode"],
    rows,
  );
}
