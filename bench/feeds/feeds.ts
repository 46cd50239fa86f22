// The feeds of messages that a file stands for.

import { basename } from "node:path";
import type { Sample } from "../measure.js";
import { type Json, messagePack } from "./msgpack.js";

export interface Feed {
  name: string;
  messages: Uint8Array[];
  /** The same data as one file. */
  whole: Uint8Array;
  /** Set if the benchmark made it from a recorded feed. Summaries leave it out. */
  isDerived?: true;
}

const PIECE_SIZE = 64;

/** A poll sends the first records of this file again and again. */
const POLLS = { file: "messages-usgs.jsonl", records: [60, 280], times: 8 };

/** Without their line ends. */
function linesOf(bytes: Uint8Array): Uint8Array[] {
  const lines = [];
  for (let start = 0; start < bytes.length;) {
    const found = bytes.indexOf(10, start);
    const end = found < 0 ? bytes.length : found;
    lines.push(bytes.subarray(start, bytes[end - 1] === 13 ? end - 1 : end));
    start = end + 1;
  }
  return lines;
}

/** Each message follows its length, which takes 4 bytes, little-endian. */
function messagesOf(name: string, bytes: Uint8Array): Uint8Array[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const messages = [];
  for (let end = 0; end < bytes.length;) {
    const start = end + 4;
    end = start > bytes.length ? start : start + view.getUint32(end, true);
    if (end > bytes.length) throw new Error(`${name} ends inside a message`);
    messages.push(bytes.subarray(start, end));
  }
  return messages;
}

function piecesOf(bytes: Uint8Array): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / PIECE_SIZE) }, (_, i) =>
    bytes.subarray(i * PIECE_SIZE, (i + 1) * PIECE_SIZE),
  );
}

/** A CSV cell for each value, however deep it lies. */
function cellsOf(value: Json): string[] {
  if (value === null) return [""];
  if (typeof value === "object") return Object.values(value).flatMap(cellsOf);
  const text = String(value);
  return [/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text];
}

/**
 * A typed array gives pieces, a `.msgs` file its messages, and any other file its lines. JSON lines
 * also give CSV and MessagePack.
 */
export function feedsOf({ name: path, bytes, element }: Sample): Feed[] {
  const name = basename(path);
  if (element) return [{ name, messages: piecesOf(bytes), whole: bytes }];
  if (name.endsWith(".msgs")) return [{ name, messages: messagesOf(name, bytes), whole: bytes }];
  const lines = { name, messages: linesOf(bytes), whole: bytes };
  if (!name.endsWith(".jsonl")) return [lines];

  const records = lines.messages
    .filter(({ length }) => length > 0)
    .map((line) => JSON.parse(Buffer.from(line).toString()) as Json);
  const rows = records.map((record) => cellsOf(record).join());
  const packed = records.map((record) => Uint8Array.from(messagePack(record)));
  return [
    lines,
    {
      name: `${name} as CSV`,
      messages: rows.map((row) => new TextEncoder().encode(row)),
      whole: Buffer.from(`${rows.join("\n")}\n`),
      isDerived: true,
    },
    {
      name: `${name} as MessagePack`,
      messages: packed,
      whole: Buffer.concat(packed),
      isDerived: true,
    },
  ];
}

/** The polls that are made from this feed, if any. */
export function pollsOf({ name, messages }: Feed): Feed[] {
  if (name !== POLLS.file) return [];
  return POLLS.records.map((count) => {
    const polled = Array.from({ length: POLLS.times }, () => messages.slice(0, count)).flat();
    return {
      name: `${name}, a poll of ${count}`,
      messages: polled,
      whole: Buffer.concat(polled),
      isDerived: true,
    };
  });
}

/** The feeds of all the samples, but for those whose first half has no bytes to train on. */
export function feedsIn(samples: Sample[]): Feed[] {
  return samples
    .flatMap(feedsOf)
    .filter(({ messages }) =>
      messages.slice(0, messages.length >> 1).some(({ length }) => length > 0),
    );
}

export function recordedFeedsIn(samples: Sample[]): Feed[] {
  return feedsIn(samples).filter(({ isDerived }) => !isDerived);
}
