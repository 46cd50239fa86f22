// Valid frames to start from: every method and option, on inputs that reach every kind of block.

import { type CompressOptions, Compressor, type Element, type MethodName } from "huffle";
import type { Random } from "./random.js";

const NARROW: Element[] = ["u8", "i8", "u16", "i16", "f16", "u32", "i32", "f32"];

export interface Seed {
  input: Uint8Array;
  options: CompressOptions;
  frame: Uint8Array;
}

function skewed(random: Random, size: number, width: number): Uint8Array {
  const values = Array.from({ length: 1 + random.scaled(300) }, () => random.bytes(width));
  const bytes = new Uint8Array(size + width);
  for (let at = 0; at < size; at += width) bytes.set(values[random.scaled(values.length)]!, at);
  return bytes.subarray(0, size);
}

function repetitive(random: Random, size: number): Uint8Array {
  const bytes = skewed(random, size, 1);
  for (let at = 1 + random.below(20); at < size; at += random.scaled(40)) {
    const offset = 1 + random.scaled(at);
    for (const end = Math.min(size, at + 3 + random.scaled(400)); at < end; at++)
      bytes[at] = bytes[at - offset]!;
  }
  return bytes;
}

function waves(random: Random, size: number, width: number, channels: number): Uint8Array {
  const levels = Array.from({ length: channels }, () => random.below(2 ** 24));
  const step = 2 + random.scaled(2000);
  const bytes = new Uint8Array(size);
  for (let at = 0, i = 0; at < size; i++) {
    const value = (levels[i % channels]! += (i >> 6) % 3 ? random.below(step) - (step >> 1) : 0);
    for (let byte = 0; byte < width; byte++) bytes[at++] = value >> Math.min(8 * byte, 31);
  }
  return bytes;
}

function optionsFor(random: Random, method: MethodName): CompressOptions {
  // Without checksums a mutation is not stopped at the door, so most frames go without.
  const options: CompressOptions = { method, checksum: random.oneIn(4) };
  if (random.oneIn(2))
    options.element = random.pick(method === "auto" ? [...NARROW, "u64", "f64"] : NARROW);
  if (method !== "static" && random.oneIn(4)) options.restart = 200 + random.below(1000);
  if (method === "mplus") options.window = random.oneIn(3) ? "auto" : 1 + random.scaled(2000);
  if (method === "blockwise")
    Object.assign(options, { interval: 16 + random.scaled(2000), rescale: random.oneIn(2) });
  if (method === "auto")
    Object.assign(options, {
      level: random.pick([1, 2, 3]),
      channels: random.pick([1, 1, 2, 3, 20]),
    });
  return options;
}

export function makeSeed(random: Random, method: MethodName): Seed {
  const options = optionsFor(random, method);
  const isFast = method === "auto" || method === "static";
  const size = random.oneIn(60)
    ? 30_000 + random.below(isFast ? 110_000 : 10_000)
    : random.below(isFast || method === "blockwise" ? 4000 : random.pick([300, 1500]));
  const width = options.element
    ? Number(options.element.slice(1)) / 8
    : random.pick([1, 1, 2, 3, 4]);
  const kind = random.below(method === "auto" ? 4 : 3);
  const input =
    kind === 0
      ? skewed(random, size, width)
      : kind === 1
        ? repetitive(random, size)
        : waves(random, size, width, options.channels ?? 1);
  if (random.oneIn(8)) input.set(random.bytes(size >> 2), size >> 1);

  const compressor = new Compressor(options);
  const parts = [];
  for (let at = 0; at < size;) {
    const end = random.oneIn(3) ? at + random.below(size) : size;
    parts.push(compressor.push(input.subarray(at, (at = end))), compressor.flush());
  }
  return { input, options, frame: new Uint8Array(Buffer.concat([...parts, compressor.finish()])) };
}
