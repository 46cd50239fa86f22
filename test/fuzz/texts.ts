// Inputs other than arrays: skewed symbols, repeats, messages, and dictionaries for those.

import { type MessageCompressor, trainDictionary } from "huffle";
import {
  CONTEXT_BLOCK,
  MAX_HISTORY,
  MIN_HISTORY,
  SHORT_BLOCK,
} from "../../src/contract/constants.js";
import { FEEDS } from "../support/feeds.js";
import type { Random } from "./random.js";

export function skewed(random: Random, size: number, width: number): Uint8Array {
  const count = 1 + random.scaled(300);
  const values = random.bytes(count * width);
  const bytes = new Uint8Array(size);
  for (let at = 0; at < size;) {
    const from = width * Math.floor((random.below(2 ** 10) / 2 ** 10) ** 3 * count);
    for (let i = 0; i < width; i++) bytes[at++] = values[from + i]!;
  }
  return bytes;
}

export function repetitive(random: Random, size: number): Uint8Array {
  const bytes = skewed(random, size, 1);
  for (let at = 1 + random.below(20); at < size; at += random.scaled(40)) {
    const offset = 1 + random.scaled(at);
    for (const end = Math.min(size, at + 3 + random.scaled(400)); at < end; at++)
      bytes[at] = bytes[at - offset]!;
  }
  return bytes;
}

const KINDS = [FEEDS.json, FEEDS.json, FEEDS.csv, FEEDS.binary, FEEDS.changing];

/** The messages of one feed. */
export function feed(random: Random, count: number): Uint8Array[] {
  return random.pick(KINDS)(count, random.below(2 ** 32));
}

/** A message that is empty, stored, in one piece or in several. */
function unusual(random: Random): Uint8Array {
  const border = random.oneIn(60) ? CONTEXT_BLOCK : SHORT_BLOCK;
  const size = random.pick([random.scaled(600), border - 2 + random.scaled(2000)]);
  return random.oneIn(4) ? random.bytes(random.scaled(size)) : repetitive(random, size);
}

/** Stretches of noise, of text and of earlier messages, which call for far matches and for pieces of every kind. */
function patchwork(random: Random, earlier: Uint8Array[]): Uint8Array {
  const stretch = (): Uint8Array => {
    const size = random.scaled(random.oneIn(3) ? 12_000 : 1500);
    if (random.oneIn(3)) return random.bytes(size);
    if (random.oneIn(3)) return repetitive(random, size);
    return random.pick(earlier).subarray(random.scaled(50));
  };
  return Uint8Array.from(
    Buffer.concat(Array.from({ length: 1 + random.below(4) }, stretch)),
  ).subarray(0, 2 * CONTEXT_BLOCK);
}

/** The sender judges a long message in windows of this size. */
const WINDOW = 2 ** 12;

/** Stretches of noise and of text that end within a few bytes of a window or of a piece. */
function bordering(random: Random): Uint8Array {
  const stretch = (): Uint8Array => {
    const isNoise = random.oneIn(2);
    const border = isNoise && random.oneIn(3) ? CONTEXT_BLOCK : WINDOW * (1 + random.below(3));
    const size = border + random.pick([0, 0, 0, -1, 1, 2]);
    return isNoise ? random.bytes(size) : repetitive(random, size);
  };
  return Uint8Array.from(Buffer.concat(Array.from({ length: 1 + random.below(3) }, stretch)));
}

export function makeMessages(random: Random, most: number): Uint8Array[] {
  const messages: Uint8Array[] = [];
  for (const message of feed(random, 1 + random.scaled(most))) {
    if (random.oneIn(8)) messages.push(random.oneIn(16) ? bordering(random) : unusual(random));
    else
      messages.push(
        messages.length > 0 && random.oneIn(8) ? patchwork(random, messages.slice(-8)) : message,
      );
  }
  return messages;
}

/** The packets of messages, a few of which are stored where the options allow that. */
export function packetsOf(
  random: Random,
  sender: MessageCompressor,
  messages: Uint8Array[],
  { format }: Mode,
): Uint8Array[] {
  return messages.map((message) =>
    sender.compress(message, { store: !format && random.oneIn(20) }),
  );
}

/** The options of both ends of a stream of messages. */
export interface Mode {
  dictionary: Uint8Array | undefined;
  independent: boolean;
  checksum: boolean;
  format: 2 | undefined;
  history: number | undefined;
}

/** Training is slow, so a dictionary serves many cases before another takes its place. */
export class Dictionaries {
  private readonly trained: Uint8Array[] = [];

  pick(random: Random): Uint8Array {
    const slot = random.below(4);
    if (!this.trained[slot] || random.oneIn(100)) {
      const samples = [...feed(random, 1 + random.scaled(1000)), ...makeMessages(random, 40)];
      this.trained[slot] = trainDictionary(samples, { maxSize: 64 + random.scaled(2 ** 15) });
    }
    return this.trained[slot];
  }

  /** Linked with a dictionary or without, or independent. */
  messageOptions(random: Random): Mode {
    const dictionary = random.oneIn(3) ? undefined : this.pick(random);
    const independent = !!dictionary && random.oneIn(2);
    const format = random.oneIn(4) ? 2 : undefined;
    const hasHistory = !independent && !format && random.oneIn(2);
    const history = hasHistory
      ? Math.round(MIN_HISTORY * (MAX_HISTORY / MIN_HISTORY) ** (random.below(101) / 100))
      : undefined;
    return { dictionary, independent, checksum: random.oneIn(2), format, history };
  }
}
