// Seeded inputs shaped to reach the corners of the format.

import { bytesOf, concat, noise, prose, random } from "./data.js";

/** Little-endian integers of `width` bytes: small ones of either sign, and now and then an extreme. */
export function integers(size, width, seed = 1) {
  const next = random(seed);
  const top = 1n << BigInt(8 * width - 1);
  const bytes = new Uint8Array(size);
  let value;
  for (let at = 0; at < size; at++) {
    if (at % width === 0) {
      // The range widens as the input goes on, and extremes come late, so that literals widen too.
      const range = 4 + Math.sqrt(at);
      const isExtreme = at > size / 2 && next() < 0.01;
      value = BigInt(Math.round((next() - next()) * next() * range)) + (isExtreme ? top : 0n);
    }
    bytes[at] = Number(value & 255n);
    value >>= 8n;
  }
  return bytes;
}

/** Symbols of `width` bytes: text, which suits a long window, around a drift, which suits a short. */
export function textAroundDrift(width) {
  const drift = noise(2 ** 16).map((byte, at) => (byte % 2) + 2 * ((at >> 7) % 64));
  const symbols = concat([prose(2 ** 17), drift, prose(3 * 2 ** 15)]);
  const bytes = new Uint8Array(symbols.length * width);
  symbols.forEach((symbol, i) => (bytes[i * width] = symbol));
  return bytes;
}

/** 1, 2, 3, 5, ...: with one more count of 1, the smallest counts for a Huffman tree of this depth. */
export function fibonacci(depth) {
  const counts = [1, 2];
  while (counts.length < depth) counts.push(counts.at(-1) + counts.at(-2));
  return counts;
}

/** Each byte `counts[byte]` times, shuffled. */
export function withCounts(counts, seed = 1) {
  const next = random(seed);
  const bytes = concat(counts.map((count, byte) => new Uint8Array(count).fill(byte)));
  for (let i = bytes.length - 1; i > 0; i--) {
    const j = Math.floor(next() * (i + 1));
    [bytes[i], bytes[j]] = [bytes[j], bytes[i]];
  }
  return bytes;
}

/** `bytes` cut into messages whose sizes go round `sizes`. */
export function cut(bytes, sizes) {
  const messages = [];
  for (let at = 0; at < bytes.length; at += messages.at(-1).length) {
    messages.push(bytes.subarray(at, at + sizes[messages.length % sizes.length]));
  }
  return messages;
}

/** Compresses `input`, which is bytes, or a list of messages with a flush after each. */
export function write(huffle, input, options) {
  if (!Array.isArray(input)) return huffle.compress(input, options);
  const compressor = new huffle.Compressor(options);
  const parts = input.flatMap((message) => [compressor.push(message), compressor.flush()]);
  return concat([...parts, compressor.finish()]);
}

/** Little-endian integers of `width` bytes, each `valueAt(index, next)` rounded or a BigInt. */
export function series(count, width, valueAt, seed = 1) {
  const next = random(seed);
  const bytes = new Uint8Array(count * width);
  for (let i = 0; i < count; i++) {
    const given = valueAt(i, next);
    let value = typeof given === "bigint" ? given : BigInt(Math.round(given));
    for (let p = 0; p < width; p++, value >>= 8n) bytes[i * width + p] = Number(value & 255n);
  }
  return bytes;
}

/** White noise of either sign, summed `times` over: it takes as many differences to undo. */
export function summed(count, width, times, seed = 1) {
  const sums = new Array(times).fill(0n);
  const valueAt = (_, next) => {
    const step = BigInt(Math.round((next() - next()) * (width === 1 ? 4 : 40)));
    return sums.reduce((value, _, i) => (sums[i] += value), step);
  };
  return series(count, width, valueAt, seed);
}

/** Interleaved random walks, far apart. */
export function walks(count, width, channels, seed = 1) {
  const levels = Array.from(noise(channels, seed), (byte) => byte * 256 ** Math.min(width - 1, 4));
  return series(count, width, (i, next) => (levels[i % channels] += 9 * (next() - next())), seed);
}

/** Floats of either sign and of like size, as a model's weights are. */
export function weights(count, Type, seed = 1) {
  const next = random(seed);
  return bytesOf(Type.from({ length: count }, () => (next() - next()) / 50));
}

/** Lines of one length that differ in a few places, so that matches keep one offset. */
export function records(count, seed = 1) {
  const next = random(seed);
  const digit = () => Math.floor(10 * next());
  const line = () =>
    `{"sensor":"${digit()}","state":"ready","load":${digit()},"spare":${digit()}}\n`;
  return new TextEncoder().encode(Array.from({ length: count }, line).join(""));
}
