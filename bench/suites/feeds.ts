// Feeds of messages, beside deflate, brotli and zstd: size, speed, memory and many connections.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { serialize } from "node:v8";
import { type Feed, feedsOf } from "../feeds/feeds.js";
import type { Held } from "../feeds/memory.js";
import {
  frameSizes,
  independentSizes,
  linkedSizes,
  type Sizes,
  totalSize,
} from "../feeds/sizes.js";
import {
  entrantFor,
  firstBytes,
  huffleLink,
  MANY_ENDS,
  pakoLink,
  timeTurns,
} from "../feeds/speed.js";
import { brotliLink, through, zlibLink } from "../feeds/zlib.js";
import { median, race, type Sample, speedUps } from "../measure.js";
import { nativeZstdOnFeeds } from "../native/peers.js";
import { wasm } from "../packages.js";
import { figure, printTable, ratio } from "../report.js";

const WAYS = ["encode", "decode"] as const;

/** By default pako allocates a large buffer for each flush, so it also runs with a small one. */
const PEERS = [pakoLink("pako"), pakoLink("pako, chunkSize 1024", { chunkSize: 1024 }), zlibLink];

/** On a few bytes at a time, brotli's highest quality is not always its best. */
const BROTLIS = [5, 9, 11].map(brotliLink);

async function brotliSize({ messages }: Feed): Promise<number> {
  const sizes = [];
  for (const link of BROTLIS) sizes.push(totalSize(await through(link.sender(), messages)));
  return Math.min(...sizes);
}

/** A row of bytes a message: unpacked, by each peer that ran, and by Huffle, which is then set against the first peer and the best. */
function sizeRow(
  { name }: Feed,
  { plain, peer, ours, count }: Sizes,
  others: (number | undefined)[] = [],
): string[] {
  const means = [plain, peer, ...others, ours].map((size) =>
    size === undefined ? "" : figure(size / count, count > 1 ? 1 : 0),
  );
  const best = Math.min(peer, ...others.map((size) => size ?? Infinity));
  return [
    name,
    ...means,
    ...(others.length > 0 ? [peer, best] : [peer]).map((size) => figure(ours / size, 3)),
  ];
}

async function printSizes(feeds: Feed[]): Promise<void> {
  const zstd = nativeZstdOnFeeds();
  const [linked, independent, framed]: [string[][], string[][], string[][]] = [[], [], []];
  for (const feed of feeds) {
    const byZstd = zstd?.(feed.messages);
    linked.push(
      sizeRow(feed, await linkedSizes(wasm, feed), [await brotliSize(feed), byZstd?.linked]),
    );
    independent.push(sizeRow(feed, independentSizes(wasm, feed), [byZstd?.independent]));
    framed.push(sizeRow(feed, frameSizes(wasm, feed)));
  }
  const ours = ["Huffle", "Against deflate", "Against the best"];
  printTable(
    "Bytes a linked message",
    ["Feed", "Unpacked", "Deflate", "brotli", "zstd", ...ours],
    linked,
  );
  printTable(
    "Bytes an independent message",
    ["Feed", "Unpacked", "Deflate", "zstd", ...ours],
    independent,
  );
  printTable("Bytes as one frame", ["Feed", "Unpacked", "gzip", "Huffle", "Against gzip"], framed);
}

async function printSpeeds(feeds: Feed[]): Promise<void> {
  const rows = [];
  for (const { name, messages } of feeds) {
    const results = await race(
      [huffleLink, ...PEERS].map((link) => entrantFor(link, messages)),
      [],
    );
    for (const result of results) {
      const micros = WAYS.map((way) =>
        figure((1e6 * median(result.rounds.map((times) => times[way]))) / messages.length, 2),
      );
      rows.push([
        name,
        result.name,
        ...micros,
        ...WAYS.map((way) => ratio(speedUps(results[0]!, result, way))),
      ]);
    }
  }
  printTable(
    "Time for a linked message, and how many times as fast Huffle is",
    ["Feed", "Codec", "Encode µs", "Decode µs", "Encode", "Decode"],
    rows,
    2,
  );
}

function bytesHeld(messages: Uint8Array[]): Held {
  const script = fileURLToPath(new URL("../feeds/memory.ts", import.meta.url));
  const input = serialize(firstBytes(messages, 2 ** 16));
  const args = [...process.execArgv, "--expose-gc", script];
  return JSON.parse(execFileSync(process.execPath, args, { input, encoding: "utf8" })) as Held;
}

function printTurns(feeds: Feed[]): void {
  const rows = feeds.map(({ name, messages }) => {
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

function feedsIn(samples: Sample[]): Feed[] {
  return samples
    .flatMap(feedsOf)
    .filter(({ messages }) => totalSize(messages.slice(0, messages.length >> 1)) > 0);
}

export function compareFeedSizes(samples: Sample[]): Promise<void> {
  return printSizes(feedsIn(samples));
}

export async function compareFeeds(samples: Sample[]): Promise<void> {
  const feeds = feedsIn(samples);
  await printSpeeds(feeds);
  printTurns(feeds);
}
