// Runs each public call on inputs of one size and of ten times that, in child processes with a small
// heap. It fails if a call does not finish, or if its time or memory grows much faster than its input.
// Usage: tsx test/growth/main.ts [CALL...]

import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";

interface Call {
  inputs: string[];
  limited?: string[];
  args?: string[];
}

interface Input {
  make: (scale: number) => Uint8Array;
  /** The power of its size that the result grows by, if not 1. */
  degree?: number;
}

interface Cost {
  /** Of processor time, which other processes hardly disturb. */
  milliseconds: number;
  /** The rise in peak resident memory. */
  megabytes: number;
}

const SCALE = 10;
/** How many times faster than the job a cost may grow. Quadratic growth is 10 times faster. */
const MARGIN = 2;
/** Smaller costs are mostly noise, and count as this much. */
const FLOOR: Cost = { milliseconds: 25, megabytes: 8 };
const QUICK_REFUSAL: Cost = { milliseconds: 3000, megabytes: 256 };
const HEAP_MEGABYTES = 256;
const TIMEOUT_MILLISECONDS = 60_000;
const CHILDREN_AT_ONCE = 2;

// The tables are plain JavaScript, so that a child needs no loader, whose work would count as its own.
const { CALLS: calls } = (await import(import.meta.resolve("./calls.js"))) as {
  CALLS: Record<string, Call>;
};
const { INPUTS: inputs } = (await import(import.meta.resolve("./inputs.js"))) as {
  INPUTS: Record<string, Input>;
};
const folder = mkdtempSync(join(tmpdir(), "huffle-growth-"));

function pathOf(relative: string): string {
  return fileURLToPath(new URL(relative, import.meta.url));
}

function fileOf(input: string, scale: number): string {
  const file = join(folder, `${input} x${scale}.hfl`);
  if (!existsSync(file)) writeFileSync(file, inputs[input]!.make(scale));
  return file;
}

/** Throws unless the call finishes, or is refused where it may be. */
async function measure(
  call: string,
  input: string,
  scale: number,
): Promise<Cost & { refused: boolean }> {
  const { args, limited } = calls[call]!;
  const node = [
    `--max-old-space-size=${HEAP_MEGABYTES}`,
    "--import",
    import.meta.resolve("./probe.js"),
  ];
  const program = args
    ? [pathOf("../../build/dist/cli.js"), ...args]
    : [pathOf("child.js"), call, JSON.stringify(inputs[input])];
  const child = spawn(process.execPath, [...node, ...program, fileOf(input, scale)], {
    stdio: ["ignore", "ignore", "pipe", "pipe"],
    timeout: TIMEOUT_MILLISECONDS,
    killSignal: "SIGKILL",
  });
  const [stderr, report] = await Promise.all([
    text(child.stderr!),
    text(child.stdio[3] as Readable),
    once(child, "close"),
  ]);
  const refused = stderr.trim() === "limit-exceeded" && limited?.includes(input) === true;
  if (child.exitCode !== 0 && !refused)
    throw new Error(`at scale ${scale}: ${child.signalCode ?? stderr.trim()}`);
  return { ...(JSON.parse(report) as Cost), refused };
}

/** Returns the figures as a line of text, or throws it if they are too high. */
async function check(call: string, input: string): Promise<string> {
  const small = await measure(call, input, 1);
  const large = await measure(call, input, SCALE);
  const growth = MARGIN * SCALE ** (inputs[input]!.degree ?? 1);
  const isTooHigh = (unit: keyof Cost): boolean =>
    large[unit] >
    (large.refused ? QUICK_REFUSAL[unit] : growth * Math.max(small[unit], FLOOR[unit]));
  const both = (unit: keyof Cost): string =>
    `${small[unit].toFixed(0)} to ${large[unit].toFixed(0)}`;
  const figures = `${both("milliseconds")} ms, ${both("megabytes")} MB${large.refused ? ", refused" : ""}`;
  if (isTooHigh("milliseconds") || isTooHigh("megabytes")) throw new Error(figures);
  return figures;
}

/** Checks pairs of a call and an input, taking each from a queue that others take from too. */
async function checkAll(queue: IterableIterator<[string, string]>): Promise<void> {
  for (const [call, input] of queue) {
    const name = call.padEnd(21) + input.padEnd(30);
    try {
      console.log(`ok    ${name}${await check(call, input)}`);
    } catch (error) {
      console.log(`FAIL  ${name}${(error as Error).message}`);
      process.exitCode = 1;
    }
  }
}

try {
  const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(calls);
  const pairs = chosen.flatMap((call) => {
    if (!(call in calls)) throw new Error(`${call} is not one of ${Object.keys(calls).join(", ")}`);
    return calls[call]!.inputs.map((input): [string, string] => [call, input]);
  });
  const queue = pairs.values();
  await Promise.all(Array.from({ length: CHILDREN_AT_ONCE }, () => checkAll(queue)));
} finally {
  rmSync(folder, { recursive: true });
}
