// Valid frames from the encoders: every method and option, on inputs that reach every kind of block.

import type * as Huffle from "huffle";
import type { CompressOptions, MethodName } from "huffle";
import { ELEMENTS } from "../../src/contract/names.js";
import { widthOf } from "../../src/elements.js";
import { makeArray, type Sample } from "./arrays.js";
import type { Random } from "./random.js";
import { feed, repetitive, skewed } from "./texts.js";

const NARROW = ELEMENTS.filter((element) => widthOf(element) < 8);

function sizeFor(random: Random, method: MethodName): number {
  const isFast = method === "auto" || method === "static";
  if (random.oneIn(isFast ? 100 : 200)) return 30_000 + random.below(isFast ? 110_000 : 40_000);
  return random.below(isFast ? 4000 : random.pick([300, 300, 1500]));
}

/** An array with its options for `auto`. Floats have the most steps, and get the most turns. */
export function arraySample(random: Random, size = sizeFor(random, "auto")): Sample {
  const element = random.pick([...ELEMENTS, "f32", "f32", "f64", "f64", undefined] as const);
  const { bytes, options } = makeArray(random, size, element);
  return { bytes, options: { ...options, element, level: random.pick([1, 1, 2, 3]) } };
}

function otherSample(random: Random, method: MethodName): Sample {
  const size = sizeFor(random, method);
  const element = random.oneIn(2) ? random.pick(NARROW) : undefined;
  const bytes = random.pick([
    () => skewed(random, size, widthOf(element)),
    () => repetitive(random, size),
    () => makeArray(random, size, element).bytes,
    () => new Uint8Array(Buffer.concat(feed(random, size >> 6))),
  ])();
  const options: CompressOptions = { method, element };
  if (method === "auto") options.level = random.pick([1, 2, 3]);
  if (method === "mplus") options.window = random.oneIn(3) ? "auto" : 1 + random.scaled(2000);
  if (method === "blockwise")
    Object.assign(options, { interval: 16 + random.scaled(2000), rescale: random.oneIn(2) });
  return { bytes, options };
}

export function makeSample(random: Random, method: MethodName): Sample {
  const { bytes, options } =
    method === "auto" && !random.oneIn(4) ? arraySample(random) : otherSample(random, method);
  if (random.oneIn(8)) bytes.set(random.bytes(bytes.length >> 2), bytes.length >> 1);
  // Without checksums a mutation is not stopped at the door, so most frames go without.
  options.checksum = random.oneIn(4);
  if (method !== "static" && random.oneIn(4))
    options.restart = Math.max(200, bytes.length >> 4) + random.below(1000);
  if (method === "auto" && random.oneIn(8)) options.format = 1;
  else options.index = random.oneIn(8);
  if (method === "auto" && random.oneIn(8)) options.format ??= 2;
  return { bytes, options };
}

/** Where a stream of `size` bytes is flushed, and then its end. */
export function makeFlushes(random: Random, size: number): number[] {
  const ends = [];
  for (let at = 0; at < size;)
    ends.push((at = random.oneIn(3) ? Math.min(size, at + random.below(size + 1)) : size));
  return ends;
}

/** Bytes cut at a few places, some of them close together. */
export function chunksOf(random: Random, bytes: Uint8Array): Uint8Array[] {
  const chunks = [];
  for (let at = 0; at < bytes.length;)
    chunks.push(bytes.subarray(at, (at += 1 + random.scaled(2 * bytes.length))));
  return chunks;
}

export function write(
  huffle: typeof Huffle,
  { bytes, options }: Sample,
  ends: number[],
): Uint8Array {
  const compressor = new huffle.Compressor(options);
  const parts = ends.flatMap((end, i) => [
    compressor.push(bytes.subarray(ends[i - 1] ?? 0, end)),
    compressor.flush(),
  ]);
  return new Uint8Array(Buffer.concat([...parts, compressor.finish()]));
}
