// Linked messages against the clock: beside deflate, and with many ends taking turns.

import * as pako from "pako";
import type { MessageOptions } from "../../build/dist/index.js";
import { type Entrant, type Times, timePass } from "../measure.js";
import type { Huffle } from "../ours.js";
import { wasm } from "../packages.js";
import { median } from "../statistics.js";
import { FLUSH_TRAILER, type Link, through, withoutTrailer } from "./zlib.js";

/** A timed connection carries so many of a feed's first messages, which keeps a round short. */
export const TIMED_MESSAGES = 2000;

type SyncEnd = (bytes: Uint8Array) => Uint8Array;

interface SyncLink extends Link {
  sender(): SyncEnd;
  receiver(): SyncEnd;
}

export function huffleLink(
  huffle: Huffle,
  options: MessageOptions = { checksum: false },
): SyncLink {
  return {
    name: "Huffle",
    sender() {
      const sender = new huffle.MessageCompressor(options);
      return (message) => sender.compress(message);
    },
    receiver() {
      const receiver = new huffle.MessageDecompressor(options);
      return (packet) => receiver.decompress(packet);
    },
  };
}

function flushing(stream: pako.Deflate | pako.Inflate): SyncEnd {
  const chunks: Uint8Array[] = [];
  stream.onData = (chunk) => void chunks.push(chunk);
  return (bytes) => {
    stream.push(bytes, pako.Z_SYNC_FLUSH);
    return chunks.length === 1 ? chunks.pop()! : Buffer.concat(chunks.splice(0));
  };
}

export function pakoLink(name: string, options: { chunkSize: number }): Link {
  return {
    name,
    sender() {
      const deflate = flushing(new pako.Deflate({ raw: true, ...options }));
      return (message) => withoutTrailer(deflate(message));
    },
    receiver() {
      const inflate = flushing(new pako.Inflate({ raw: true, ...options }));
      return (packet) => inflate(Buffer.concat([packet, FLUSH_TRAILER]));
    },
  };
}

/** A pass takes all the messages through a new end, and keeps no result. */
export function entrantFor(link: Link, messages: Uint8Array[]): Entrant {
  const pass = (way: "sender" | "receiver", inputs: Uint8Array[]): Promise<number> =>
    timePass([
      async () => {
        const end = link[way]();
        for (const input of inputs) {
          const output = end(input);
          if (output instanceof Promise) await output;
        }
      },
    ]);
  return {
    name: link.name,
    async prepare() {
      // These ends live through the race. Once a collection finds no object of a class left, V8
      // discards the code that it compiled for them, which would slow pako several times over.
      const ends = [link.sender(), link.receiver()];
      const packets = (await through(ends[0]!, messages)).map((view) => new Uint8Array(view));
      const restored = await through(ends[1]!, packets);
      if (messages.some((message, i) => Buffer.compare(message, restored[i]!) !== 0))
        throw new Error(`${link.name} does not restore each message on arrival`);
      return {
        packedSizes: packets.map(({ length }) => length),
        time: (way) => (way === "encode" ? pass("sender", messages) : pass("receiver", packets)),
        close: () => void ends.splice(0),
      };
    },
  };
}

export const MANY_ENDS = 1000;

const ROUNDS = 21;
const LONE_ENDS = 20;

/** The first messages, of about `size` bytes together. */
export function firstBytes(messages: Uint8Array[], size: number): Uint8Array[] {
  let total = 0;
  const last = messages.findIndex(({ length }) => (total += length + 1) >= size);
  return last < 0 ? messages : messages.slice(0, last + 1);
}

/** Seconds a message, when each input goes to every end before the next does. */
function inTurn(ends: ((bytes: Uint8Array) => unknown)[], inputs: Uint8Array[]): number {
  const start = performance.now();
  for (const input of inputs) for (const end of ends) end(input);
  return (performance.now() - start) / 1000 / inputs.length / ends.length;
}

export interface Turns {
  one: number;
  many: number;
}

/** Every end codes the same messages from the same state. The first half of them is not timed. */
function timeWay(open: () => (bytes: Uint8Array) => unknown, inputs: Uint8Array[]): Turns[] {
  const edge = (round: number): number =>
    Math.floor((inputs.length * (ROUNDS + round)) / (2 * ROUNDS));
  const warmUp = inputs.slice(0, edge(0));
  const rounds = Array.from({ length: ROUNDS }, (_, i) =>
    inputs.slice(edge(i), edge(i + 1)),
  ).filter(({ length }) => length > 0);
  const run = (count: number): number[] => {
    const ends = Array.from({ length: count }, open);
    inTurn(ends, warmUp);
    return rounds.map((timed) => inTurn(ends, timed));
  };
  // The lone ends go first: one that started among the many would move their models.
  const alone = Array.from({ length: LONE_ENDS }, () => run(1));
  return run(MANY_ENDS).map((many, i) => ({ one: median(alone.map((times) => times[i]!)), many }));
}

export function timeTurns(feed: Uint8Array[]): Record<keyof Times, Turns[]> {
  const messages = firstBytes(feed, 2 ** 16);
  const link = huffleLink(wasm);
  return {
    encode: timeWay(() => link.sender(), messages),
    decode: timeWay(() => link.receiver(), messages.map(link.sender())),
  };
}
