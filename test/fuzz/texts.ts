// Inputs other than arrays: skewed symbols, repeats, messages, and dictionaries for those.

import { trainDictionary } from "huffle";
import { CONTEXT_BLOCK, SHORT_BLOCK } from "../../src/contract/constants.js";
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

export function makeMessages(random: Random, most: number): Uint8Array[] {
  return feed(random, 1 + random.scaled(most)).map((message) =>
    random.oneIn(8) ? unusual(random) : message,
  );
}

/** The options of both ends of a stream of messages. */
export interface Mode {
  dictionary: Uint8Array | undefined;
  independent: boolean;
  checksum: boolean;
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
    return { dictionary, independent: !!dictionary && random.oneIn(2), checksum: random.oneIn(2) };
  }
}
