// What the calls are given. `make(scale)` gives an input's bytes, at a scale of 1 or 10.

import { compress, Compressor, MessageCompressor, trainDictionary } from "huffle";
import { ANCHOR, assemble, header, stored } from "../support/assemble.js";
import { bytesOf, concat, noise, prose } from "../support/data.js";

const STATIC = { method: "static", checksum: false };
const INDEXED = { ...STATIC, index: true };

const text = (size) => (scale) => prose(size * scale);
const copies = (bytes, count) => Buffer.alloc(count * bytes.length, bytes);

/** One frame with a block for each byte. With `damage`, every second block fails its checksum. */
function oneByteBlocks(count, options, damage = false) {
  const compressor = new Compressor(options);
  const frame = new Uint8Array(8 * count + 256);
  let size = 0;
  function append(bytes) {
    frame.set(bytes, size);
    size += bytes.length;
  }
  for (let i = 0; i < count; i++) {
    append(compressor.push(Uint8Array.of(i)));
    append(compressor.flush());
    if (damage) frame[size - 1] ^= i % 2;
  }
  append(compressor.finish());
  return frame.subarray(0, size);
}

/** A header, and `count` times the parts, with no end mark. */
function endless(count, ...parts) {
  const start = header("static");
  const unit = assemble(start, ...parts).subarray(start.length, -4);
  return concat([Uint8Array.from(start), copies(unit, count)]);
}

const STORED_HEADER = stored(header("static"));

/**
 * Data to compress. It is cut into frames of `frameSize` bytes, and those into blocks of `blockSize`:
 * by flushing in a stream, and by `restart` in one call.
 */
const PLAIN = {
  text: { make: text(1e6) },
  "text in tiny blocks": { make: text(48_000), blockSize: 16, method: "mplus" },
  "text in many frames": { make: text(8000), frameSize: 16 },
};

const TO_INDEX = {
  "noise in short runs, indexed": {
    make: (scale) => noise(1e6 * scale),
    restart: 1024,
    index: true,
  },
  "text in many indexed frames": { make: text(8000), frameSize: 16, index: true },
};

/** Noisy ripples, as f32 with two decimals, in rows of 500. */
function ripples(count) {
  const jitter = noise(count);
  const height = (i) => 900 * Math.sin((i % 500) / 9) + i / 700 + (jitter[i] % 8);
  return bytesOf(new Float32Array(count).map((_, i) => Math.round(height(i)) / 100));
}

const grid = (count, settings) => ({
  make: (scale) => ripples(count * scale),
  element: "f32",
  ...settings,
});

const SHAPED = {
  "a stack of grids": grid(2e5, { shape: [0, 100, 125, 4] }),
  "a grid at level 2": grid(2e5, { shape: [0, 500], level: 2 }),
  "rows longer than a run": grid(2e5, { shape: [0, 2e6] }),
  "a grid in tiny blocks": grid(2e4, { shape: [0, 500], blockSize: 256 }),
};

const SYMBOLS = {
  "distinct u32, flushed": {
    make: (scale) => new Uint8Array(Uint32Array.from({ length: 1e5 * scale }, (_, i) => i).buffer),
    blockSize: 1024,
    method: "m",
    element: "u32",
  },
  "a short text": { make: text(200), method: "vitter" },
  "many short texts": { make: text(1600), frameSize: 16, method: "vitter" },
  "distinct u16": {
    make: (scale) => new Uint8Array(Uint16Array.from({ length: 204 * scale }, (_, i) => i).buffer),
    method: "vitter",
    element: "u16",
    // Each step has a tree of all the symbols so far.
    degree: 2,
  },
  "a large alphabet": { make: (scale) => noise(50_000 * scale) },
  "many small alphabets": { make: (scale) => noise(32_000 * scale), frameSize: 32 },
};

const PACKED = {
  "an ordinary frame": { make: (scale) => compress(prose(1e6 * scale)) },
  "tiny blocks": { make: (scale) => oneByteBlocks(25_000 * scale, STATIC) },
  "one long run": {
    make: (scale) => compress(prose(1e6 * scale), { method: "blockwise", restart: Infinity }),
  },
  "many frames": { make: (scale) => copies(compress("a", STATIC), 10_000 * scale) },
};

const FORMAT_2 = {
  "a frame with predictions": {
    make: (scale) => compress(ripples(2e5 * scale), { element: "f32", shape: [0, 500], level: 2 }),
  },
  "a frame with steps": {
    make: (scale) => compress(ripples(2e5 * scale), { element: "f32", shape: [0, 500] }),
  },
  "many segments": {
    make: (scale) => compress(noise(1e6 * scale), { restart: 1024, index: true }),
  },
  "tiny blocks, indexed": { make: (scale) => oneByteBlocks(25_000 * scale, INDEXED) },
  "many indexed frames": { make: (scale) => copies(compress("a", INDEXED), 10_000 * scale) },
};

const EXTREME = {
  "2 million blocks": { make: (scale) => oneByteBlocks(2e5 * scale, STATIC) },
  "1.1 GiB in 280 frames": {
    make: (scale) => copies(compress(new Uint8Array(2 ** 22), { method: "forward" }), 28 * scale),
  },
};

const DAMAGED = {
  "every second block damaged": {
    make: (scale) => oneByteBlocks(20_000 * scale, { method: "static" }, true),
  },
  "nested frames with anchors": {
    make: (scale) => endless(800 * scale, STORED_HEADER, STORED_HEADER, { ...ANCHOR, offset: 1 }),
  },
  "nested frames without marks": { make: (scale) => endless(2000 * scale, STORED_HEADER) },
  "frames without ends": {
    make: (scale) => copies(compress("a", { method: "static" }).subarray(0, -4), 2000 * scale),
  },
  "indexes cut short": {
    make: (scale) => copies(compress("a", INDEXED).subarray(0, -3), 2000 * scale),
  },
  "bad headers": {
    make: (scale) => concat([compress("a"), copies(Buffer.of(0x89, 0x48, 0x46), 2000 * scale)]),
  },
  "a frame that ends in zeros": {
    make: (scale) => concat([compress("a").subarray(0, -4), new Uint8Array(1e5 * scale)]),
  },
};

const cut = (bytes, size) =>
  Array.from({ length: bytes.length / size }, (_, i) => bytes.subarray(i * size, (i + 1) * size));

function withLength(packet) {
  const length = Buffer.alloc(4);
  length.writeUInt32LE(packet.length);
  return Buffer.concat([length, packet]);
}

function linked(messages) {
  const sender = new MessageCompressor({ checksum: false });
  return Buffer.concat(messages.map((message) => withLength(sender.compress(message))));
}

/** The header for no checks, tiny stored pieces, and the ending that says there are pieces. */
const tinyPieces = (count, flags = 0x21, piece = [1, 0, 97]) =>
  withLength(Buffer.concat([Buffer.of(flags), copies(Buffer.from(piece), count), Buffer.of(1, 0)]));

const PATTERN = noise(2 ** 16);

const LARGEST = { maxSize: 2 ** 20 };

const MESSAGES = {
  "one byte repeated": { make: (scale) => new Uint8Array(1e6 * scale) },
  noise: { make: (scale) => noise(3e5 * scale) },
  "ever longer prefixes": {
    make: (scale) =>
      concat(
        Array.from({ length: 1000 * scale }, (_, i) => PATTERN.subarray(0, 32 * (i % 2000))),
      ).subarray(0, 3e6 * scale),
  },
  "a short period with flaws": {
    make: (scale) =>
      new Uint8Array(1e6 * scale).map((_, i) => (i % 997 ? PATTERN[i % 37] : i >> 10)),
  },
  "repeats among noise": {
    make: (scale) =>
      concat(cut(noise(1e5 * scale), 900).flatMap((part) => [PATTERN.subarray(0, 130), part])),
  },
  "tiny kept pieces": { make: (scale) => tinyPieces(1e5 * scale, 0x31, [2, 3, 97, 98]) },
  "one long packet": { make: (scale) => linked([prose(1e6 * scale)]) },
  "one stored packet": { make: (scale) => linked([noise(3e5 * scale)]) },
  "tiny packets": { make: (scale) => linked(cut(prose(1e5 * scale), 4)) },
  "a packet of tiny pieces": { make: (scale) => tinyPieces(1e5 * scale) },
  "a trained dictionary": {
    make: (scale) => trainDictionary(cut(prose(1e5 * scale), 16), LARGEST),
  },
  "a dictionary of long repeats": {
    make: (scale) => trainDictionary(cut(new Uint8Array(12 * 2 ** 16 * scale), 2 ** 16), LARGEST),
  },
  "many lines": { make: (scale) => copies(Buffer.from("a short line\n"), 2e5 * scale) },
  "one long line": { make: (scale) => Buffer.alloc(3e7 * scale, "a") },
};

export const INPUTS = {
  ...MESSAGES,
  ...PLAIN,
  ...TO_INDEX,
  ...SHAPED,
  ...SYMBOLS,
  ...PACKED,
  ...FORMAT_2,
  ...EXTREME,
  ...DAMAGED,
};
