// The lines of a file, sent as messages by Huffle and by permessage-deflate.

import { MessageCompressor, MessageDecompressor } from "huffle";
import { Deflate, Z_SYNC_FLUSH } from "pako";
import { linesOf } from "../../../src/cli/lines.js";
import { bytesOf, equal } from "./bytes.js";
import { type Run, runReader } from "./runs.js";

export interface Sizes {
  plain: number;
  deflate: number;
  huffle: number;
}

export interface Message {
  sizes: Sizes;
  /** The start of the message, or all of a short one, and the runs that cover that. */
  head: Uint8Array;
  runs: Run[];
}

export interface Feed {
  count: number;
  totals: Sizes;
  /** Whether the file goes on after these lines. */
  hasMore: boolean;
  /** How many of them were too long, and the bytes that each was cut to. */
  cut: { count: number; size: number };
  /** Whether every message came back, byte for byte. */
  verified: boolean;
  /** The first messages. */
  opened: Message[];
}

const MEASURED = { bytes: 4e6, lines: 20_000 };

/** The decoder that can tell what a packet holds is slow, and must start from the first. */
const OPENED = { bytes: 100_000, lines: 1000 };

/** A longer line is cut, since the first message is opened whatever its length. */
const LONGEST_LINE = 2 ** 16;
const LONGEST_HEAD = 1000;

/** Deflate has no checks either. */
const OPTIONS = { checksum: false };

/** A sync flush always ends in the same bytes, which RFC 7692 leaves off. */
const FLUSH_TRAILER = 4;

/** Returns a function that gives the size of each message's packet in permessage-deflate. */
function deflater(): (message: Uint8Array) => number {
  const stream = new Deflate({ raw: true, level: 6 });
  return (message) => {
    let size = 0;
    stream.onData = (chunk) => void (size += chunk.length);
    stream.push(message, Z_SYNC_FLUSH);
    // With nothing to flush, the RFC sends the start of an empty block.
    return size === 0 ? 1 : size - FLUSH_TRAILER;
  };
}

/** The start of a file, up to the end of a line unless that line is too long anyway. */
async function startOf(file: Blob): Promise<Uint8Array> {
  const bytes = await bytesOf(file.slice(0, MEASURED.bytes));
  const end = bytes.lastIndexOf("\n".charCodeAt(0)) + 1;
  const keepsRest = bytes.length === file.size || bytes.length - end > LONGEST_LINE;
  return keepsRest ? bytes : bytes.subarray(0, end);
}

/** A copy of the start of a message, which does not end within a character of UTF-8. */
function headOf(message: Uint8Array): Uint8Array {
  let end = LONGEST_HEAD;
  while (end > LONGEST_HEAD - 3 && (message[end] ?? 0) >> 6 === 0b10) end--;
  return message.slice(0, end);
}

export async function send(file: Blob): Promise<Feed> {
  const start = await startOf(file);
  const sender = new MessageCompressor(OPTIONS);
  const receiver = new MessageDecompressor(OPTIONS);
  const deflate = deflater();
  const runsOf = runReader(OPTIONS);
  const totals = { plain: 0, deflate: 0, huffle: 0 };
  const feed: Feed = {
    count: 0,
    totals,
    hasMore: start.length < file.size,
    cut: { count: 0, size: LONGEST_LINE },
    verified: true,
    opened: [],
  };

  for (const line of linesOf([start], LONGEST_LINE + 1)) {
    if (feed.count === MEASURED.lines) return { ...feed, hasMore: true };
    if (line.length > LONGEST_LINE) feed.cut.count++;
    const message = line.subarray(0, LONGEST_LINE);
    const packet = sender.compress(message);
    feed.verified &&= equal(receiver.decompress(packet), message);
    const sizes = { plain: message.length, deflate: deflate(message), huffle: packet.length };
    if (feed.count < OPENED.lines && totals.plain < OPENED.bytes) {
      const head = headOf(message);
      const runs = runsOf(packet).filter(({ start }) => start < head.length);
      feed.opened.push({ sizes, head, runs });
    }
    feed.count++;
    totals.plain += sizes.plain;
    totals.deflate += sizes.deflate;
    totals.huffle += sizes.huffle;
  }
  return feed;
}
