// The work on which two releases are compared. Each release does it through its own public API.

import type { CompressOptions, MessageOptions } from "../../build/dist/index.js";
import { Random } from "../../test/fuzz/random.js";
import { recordedFeedsIn } from "../feeds/feeds.js";
import { entrantFor, firstBytes, huffleLink, TIMED_MESSAGES } from "../feeds/speed.js";
import { type Link, through } from "../feeds/zlib.js";
import type { Entrant, Sample } from "../measure.js";
import { type Huffle, optionsFor, ours } from "../ours.js";
import { METHODS } from "../packages.js";
import { excerpts } from "../samples.js";

export interface Workload {
  name: string;
  /** What the entrant is timed on. */
  samples: Sample[];
  entrant(huffle: Huffle): Entrant;
  /** What a release writes, over the whole input even where only a part is timed. */
  written(huffle: Huffle): Uint8Array[] | Promise<Uint8Array[]>;
}

/** Slow codecs are timed on about so many bytes, since short rounds pair more closely. */
const SLOW_BYTES = 2 ** 18;

function calls(name: string, options: CompressOptions, all: Sample[], timed = all): Workload {
  return {
    name,
    samples: timed,
    entrant: (huffle) => ours(huffle, name, options),
    written: (huffle) =>
      all.map((sample) => huffle.compress(sample.bytes, optionsFor(sample, options))),
  };
}

function connection(
  name: string,
  messages: Uint8Array[],
  linkOf: (huffle: Huffle) => Link,
): Workload {
  const timed = firstBytes(messages.slice(0, TIMED_MESSAGES), SLOW_BYTES);
  return {
    name,
    samples: [],
    entrant: (huffle) => entrantFor(linkOf(huffle), timed),
    written: (huffle) => through(linkOf(huffle).sender(), messages),
  };
}

/** A stream that is flushed after each message. */
function flushedLink(huffle: Huffle, options: CompressOptions): Link {
  return {
    name: "A flushed stream",
    sender() {
      const stream = new huffle.Compressor(options);
      return (message) => Buffer.concat([stream.push(message), stream.flush()]);
    },
    receiver() {
      const stream = new huffle.Decompressor();
      return (packet) => stream.push(packet);
    },
  };
}

function onFiles(samples: Sample[]): Workload[] {
  const share = Math.ceil(SLOW_BYTES / samples.length);
  const heads = samples.map(({ name, bytes }) => ({ name, bytes: bytes.subarray(0, share) }));
  return METHODS.flatMap((method) => {
    if (method === "auto")
      return ([1, 2, 3] as const).map((level) => calls(`auto, level ${level}`, { level }, samples));
    const isFast = method === "static" || method === "blockwise";
    return calls(method, { method }, samples, isFast ? samples : heads);
  });
}

function onShortInputs(samples: Sample[]): Workload[] {
  const short = excerpts(samples, 1000, 200);
  return (["auto", "static"] as const).map((method) =>
    calls(`200 bytes, ${method}`, { method }, short),
  );
}

/** Every feed is linked, and so is one message of noise. The rest use the first feed. */
function onMessages(samples: Sample[]): Workload[] {
  const feeds = recordedFeedsIn(samples);
  const [feed] = feeds;
  if (!feed) return [];
  const noise = { name: "4 MB of noise", messages: [new Random(1).bytes(4e6)] };
  const { name, messages } = feed;
  const half = messages.length >> 1;
  const independent = (huffle: Huffle): MessageOptions => ({
    dictionary: huffle.trainDictionary(messages.slice(0, half)),
    independent: true,
  });
  return [
    ...(["auto", "mplus"] as const).map((method) =>
      connection(`${name}, flushed ${method}`, messages, (huffle) =>
        flushedLink(huffle, { method }),
      ),
    ),
    ...[...feeds, noise].map((each) =>
      connection(`${each.name}, linked`, each.messages, huffleLink),
    ),
    connection(`${name}, independent`, messages.slice(half), (huffle) =>
      huffleLink(huffle, independent(huffle)),
    ),
  ];
}

export function workloadsFor(samples: Sample[]): Workload[] {
  return [...onFiles(samples), ...onShortInputs(samples), ...onMessages(samples)];
}
