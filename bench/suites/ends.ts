// Many linked ends at once: the memory of each, and what taking turns costs.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { serialize } from "node:v8";
import { recordedFeedsIn } from "../feeds/feeds.js";
import type { Held } from "../feeds/memory.js";
import { firstBytes, MANY_ENDS, timeTurns } from "../feeds/speed.js";
import { type Sample, WAYS } from "../measure.js";
import { figure, printTable, ratio } from "../report.js";

function bytesHeld(messages: Uint8Array[]): Held {
  const script = fileURLToPath(new URL("../feeds/memory.ts", import.meta.url));
  const input = serialize(firstBytes(messages, 2 ** 16));
  const args = [...process.execArgv, "--expose-gc", script];
  return JSON.parse(execFileSync(process.execPath, args, { input, encoding: "utf8" })) as Held;
}

export function measureEnds(samples: Sample[]): void {
  const rows = recordedFeedsIn(samples).map(({ name, messages }) => {
    const turns = timeTurns(messages);
    const costs = WAYS.map((way) => ratio(turns[way].map(({ one, many }) => many / one)));
    const { resident, allocated } = bytesHeld(messages);
    return [name, figure(resident / 1000), figure(allocated / 1000), ...costs];
  });
  printTable(
    `${figure(MANY_ENDS)} linked ends in turn, and the cost of a message against one end`,
    ["Feed", "Resident KB an end", "Allocated KB", "Encode", "Decode"],
    rows,
  );
}
