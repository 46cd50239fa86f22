// Bytes beside deflate's, for the benchmark and the tests on the corpus. Every round trip is verified.

import zlib from "node:zlib";
import type * as Package from "../../build/dist/index.js";
import { sum } from "../statistics.js";
import type { Feed } from "./feeds.js";
import { through, zlibLink } from "./zlib.js";

type Huffle = typeof Package;

export interface Sizes {
  plain: number;
  ours: number;
  peer: number;
  /** How many messages, or frames, those bytes make up. */
  count: number;
}

const DEFLATE_WINDOW = 2 ** 15;

export function totalSize(messages: Uint8Array[]): number {
  return sum(messages.map(({ length }) => length));
}

/** Each packet is decoded before the next is made. Checks are off unless `options` ask for them. */
export function packedSize(
  huffle: Huffle,
  messages: Uint8Array[],
  options: Package.MessageOptions,
): number {
  const sender = new huffle.MessageCompressor({ checksum: false, ...options });
  const receiver = new huffle.MessageDecompressor({ checksum: false, ...options });
  return sum(
    messages.map((message, i) => {
      const packet = sender.compress(message);
      if (Buffer.compare(receiver.decompress(packet), message) !== 0)
        throw new Error(`message ${i} is not restored`);
      return packet.length;
    }),
  );
}

export async function linkedSizes(huffle: Huffle, { messages }: Feed): Promise<Sizes> {
  return {
    plain: totalSize(messages),
    ours: packedSize(huffle, messages, {}),
    peer: totalSize(await through(zlibLink.sender(), messages)),
    count: messages.length,
  };
}

/** Both learn from the first half of the feed, and are measured on the second. */
export function independentSizes(huffle: Huffle, { messages }: Feed): Sizes {
  const half = Math.ceil(messages.length / 2);
  const [samples, rest] = [messages.slice(0, half), messages.slice(half)];
  const options = { level: 6, dictionary: Buffer.concat(samples).subarray(-DEFLATE_WINDOW) };
  return {
    plain: totalSize(rest),
    ours: packedSize(huffle, rest, {
      dictionary: huffle.trainDictionary(samples),
      independent: true,
    }),
    peer: sum(rest.map((message) => zlib.deflateRawSync(message, options).length)),
    count: rest.length,
  };
}

export function frameSizes(huffle: Huffle, { whole }: Feed): Sizes {
  const frame = huffle.compress(whole, { method: "context" });
  if (Buffer.compare(huffle.decompress(frame), whole) !== 0)
    throw new Error("the frame is not restored");
  return { plain: whole.length, ours: frame.length, peer: zlib.gzipSync(whole).length, count: 1 };
}
