// Pipes generated data through `huffle | huffle -d`, and checks that it arrives intact and that
// neither process's memory grows with it.
//
//   tsx scripts/large-pipe.ts [SIZE] [FLAG]...
//
// SIZE is 5G by default, past every 32-bit count. The flags go to the process that compresses.

import { type ChildProcess, spawn } from "node:child_process";
import { createHash, type Hash } from "node:crypto";
import { once } from "node:events";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { formatSize, formatSpeed, parseSize } from "../src/cli/units.js";
import { DIST } from "./build/paths.js";

const MAX_RESIDENT = 150e6;

/** An odd size, so that chunks and blocks keep changing their alignment. */
const CHUNK = 2 ** 20 + 7;

/**
 * Loaded before the command, to send its peak resident bytes to descriptor 3 as it exits. On Linux
 * `maxRSS` starts from that of the parent, so the figure in /proc is the true one.
 */
const PROBE = String.raw`
  import { readFileSync, writeSync } from "node:fs";
  process.on("exit", () => {
    const status = process.platform === "linux" ? readFileSync("/proc/self/status", "utf8") : "";
    const kibibytes = /VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS;
    writeSync(3, String(1024 * kibibytes));
  });`;

/** Bytes that look random, and are the same on every run. */
function noise(size: number): Buffer {
  return createHash("shake128", { outputLength: size }).digest();
}

/** Something for each way of coding a block: noise, skewed bytes, repeats, a ramp, and zeros. */
function kindsOfData(): Uint8Array[] {
  const random = noise(CHUNK);
  return [
    random,
    random.map((byte) => Math.clz32(byte)),
    Buffer.alloc(CHUNK, noise(5000)),
    random.map((byte, i) => (i >> 4) + (byte & 3)),
    new Uint8Array(CHUNK),
  ];
}

/** Each chunk is stamped with its offset, so that none could stand in for another. */
function* generate(size: number, hash: Hash): Generator<Buffer> {
  const kinds = kindsOfData();
  for (let at = 0, count = 0; at < size; at += CHUNK, count++) {
    const whole = Buffer.from(kinds[count % kinds.length]!);
    whole.writeDoubleLE(at);
    const chunk = whole.subarray(0, size - at);
    hash.update(chunk);
    yield chunk;
  }
}

function huffle(args: string[], input: "pipe" | Readable): ChildProcess {
  const probe = `data:text/javascript,${encodeURIComponent(PROBE)}`;
  return spawn(process.execPath, ["--import", probe, join(DIST, "cli.js"), ...args], {
    stdio: [input, "pipe", "inherit", "pipe"],
  });
}

/** Waits for a process, and reports whether it succeeded within the limit. */
async function endsWell(name: string, child: ChildProcess): Promise<boolean> {
  const [report] = await Promise.all([text(child.stdio[3] as Readable), once(child, "exit")]);
  const peak = Number(report);
  const status = child.exitCode ?? child.signalCode;
  console.log(`${name}: exit ${status}, peak ${(peak / 1e6).toFixed(1)} MB resident`);
  if (peak > MAX_RESIDENT) console.log(`${name}: above the limit of ${MAX_RESIDENT / 1e6} MB`);
  return status === 0 && peak > 0 && peak <= MAX_RESIDENT;
}

async function passes(size: number, flags: string[]): Promise<boolean> {
  const start = performance.now();
  const compressor = huffle(flags, "pipe");
  const decompressor = huffle(["-d"], compressor.stdout!);
  // The pipe is theirs now. Were it held open here, neither would notice the other's end.
  compressor.stdout!.destroy();
  const endings = Promise.all([
    endsWell(["huffle", ...flags].join(" "), compressor),
    endsWell("huffle -d", decompressor),
  ]);

  const [sent, received] = [createHash("sha1"), createHash("sha1")];
  const transfers = await Promise.allSettled([
    pipeline(generate(size, sent), compressor.stdin!),
    pipeline(decompressor.stdout!, received),
  ]);
  const endedWell = (await endings).every(Boolean);
  const intact =
    transfers.every(({ status }) => status === "fulfilled") &&
    sent.digest().equals(received.digest());
  const speed = formatSpeed(size, performance.now() - start);
  console.log(
    `${formatSize(size)} ${intact ? `arrived intact, at ${speed} MB/s` : "did not arrive intact"}`,
  );
  return endedWell && intact;
}

const args = process.argv.slice(2);
const size = parseSize(args[0] === undefined || args[0].startsWith("-") ? "5G" : args.shift()!);
if (size === undefined) {
  console.error("Usage: tsx scripts/large-pipe.ts [SIZE] [FLAG]..., where SIZE is like 512M or 5G");
  process.exitCode = 2;
} else if (!(await passes(size, args))) {
  process.exitCode = 1;
}
