// Every public call. An entry has the names of its `inputs`, and either `run(bytes, input)` or the
// `args` of the command. `limited` names the inputs to which `limit-exceeded` is a right answer.

import { once } from "node:events";
import { Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import * as huffle from "huffle";
import { createCompress, createDecompress } from "huffle/node";
import { createPool } from "huffle/pool";
import { open } from "huffle/seek";
import { PROTOCOL, wrap } from "huffle/websocket";
import { register } from "huffle/zarr";
import * as zarr from "zarrita";
import { Host } from "../standalone/host.js";
import { socketPair } from "../support/sockets.js";

const plain = ["text", "text in tiny blocks", "text in many frames"];
const packed = ["an ordinary frame", "tiny blocks", "many frames"];
const toIndex = ["noise in short runs, indexed", "text in many indexed frames"];
const indexed = ["many segments", "many indexed frames"];
const damaged = [
  "every second block damaged",
  "nested frames with anchors",
  "nested frames without marks",
  "frames without ends",
  "indexes cut short",
  "bad headers",
  "a frame that ends in zeros",
];
const alphabets = ["a large alphabet", "many small alphabets"];
const messages = [
  "text",
  "text in tiny blocks",
  "text in many frames",
  "one byte repeated",
  "noise",
];
const MILLIONS = "2 million blocks";
const TOO_LARGE = "1.1 GiB in 280 frames";

function* pieces(bytes, size = bytes.length) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

const eachFrame = (call) => async (bytes, input) => {
  for (const frame of pieces(bytes, input.frameSize)) await call(frame, input);
};

const codingOptions = ({ method, element, shape, index, restart, level }) => ({
  level,
  method,
  element,
  shape,
  index,
  restart,
});
const callOptions = (input) => codingOptions({ restart: input.blockSize, ...input });
const streamOptions = ({ method, blockSize }) => ({ method, flush: blockSize && "chunk" });

async function throughWeb(chunks, stream) {
  await ReadableStream.from(chunks).pipeThrough(stream).pipeTo(new WritableStream());
}

function throughNode(chunks, stream) {
  const sink = new Writable({ write: (_chunk, _encoding, done) => done() });
  return pipeline(Readable.from(chunks), stream, sink);
}

async function inPool(work) {
  const pool = createPool({ threads: 2 });
  try {
    await work(pool);
  } finally {
    await pool.close();
  }
}

/** Opens a file, and reads `length` bytes at each of the places that `startsOf` gives for its size. */
const reading = (length, startsOf) => async (bytes) => {
  const file = await open(bytes);
  for (const start of startsOf(file.size)) await file.read(start, start + length);
};

const every = (step, end) => Array.from({ length: Math.ceil(end / step) }, (_, i) => i * step);

/** Each packet follows its length, in 4 bytes. */
function* packetsOf(bytes) {
  for (let at = 0; at < bytes.length;) {
    const start = at + 4;
    at = start + bytes.readUInt32LE(at);
    yield bytes.subarray(start, at);
  }
}

export const CALLS = {
  compress: {
    inputs: [
      ...plain,
      ...toIndex,
      "a stack of grids",
      "a grid at level 2",
      "rows longer than a run",
    ],
    run: eachFrame((bytes, input) => huffle.compress(bytes, callOptions(input))),
  },
  compressInto: {
    inputs: plain,
    run: eachFrame((bytes, input) => {
      const options = callOptions(input);
      const output = new Uint8Array(huffle.compressBound(bytes.length, options));
      huffle.compressInto(bytes, output, options);
    }),
  },
  decompress: {
    inputs: [...packed, ...indexed, "a frame with steps", "a frame with predictions", TOO_LARGE],
    limited: [TOO_LARGE],
    run: (bytes) => huffle.decompress(bytes),
  },
  decompressInto: {
    inputs: [...packed, TOO_LARGE],
    limited: [TOO_LARGE],
    run: (bytes) => huffle.decompressInto(bytes, new Uint8Array(2 ** 27)),
  },
  inspect: {
    inputs: [...packed, "many indexed frames", MILLIONS],
    limited: [MILLIONS],
    run: (bytes) => huffle.inspect(bytes),
  },
  frameLength: {
    inputs: packed,
    run(bytes) {
      for (let at = 0; at < bytes.length;) at += huffle.frameLength(bytes.subarray(at));
    },
  },
  salvage: {
    inputs: [...packed, ...indexed, MILLIONS, TOO_LARGE, ...damaged],
    limited: [TOO_LARGE],
    run: (bytes) => huffle.salvage(bytes),
  },
  analyze: {
    inputs: plain,
    run: eachFrame((bytes, input) => huffle.analyze(bytes, callOptions(input))),
  },
  trace: {
    inputs: ["a short text", "many short texts", "distinct u16"],
    run: eachFrame((bytes, { method, element }) => huffle.trace(bytes, { method, element })),
  },
  codeLengths: {
    inputs: alphabets,
    run: eachFrame((frequencies) => huffle.codeLengths(frequencies, 20)),
  },
  canonicalCodes: {
    inputs: alphabets,
    run: eachFrame((bytes) => huffle.canonicalCodes(bytes.map((byte) => 20 + (byte % 12)))),
  },
  Compressor: {
    inputs: [
      ...plain,
      "distinct u32, flushed",
      "noise in short runs, indexed",
      "a grid in tiny blocks",
    ],
    run: eachFrame((bytes, input) => {
      const compressor = new huffle.Compressor(codingOptions(input));
      for (const block of pieces(bytes, input.blockSize)) {
        compressor.push(block);
        compressor.flush();
      }
      compressor.finish();
    }),
  },
  Decompressor: {
    inputs: [...packed, "many indexed frames", TOO_LARGE],
    limited: [TOO_LARGE],
    run(bytes) {
      const decompressor = new huffle.Decompressor();
      decompressor.push(bytes);
      decompressor.finish();
    },
  },
  CompressStream: {
    inputs: plain,
    run: eachFrame((bytes, input) =>
      throughWeb(pieces(bytes, input.blockSize), new huffle.CompressStream(streamOptions(input))),
    ),
  },
  DecompressStream: {
    inputs: packed,
    run: (bytes) => throughWeb([bytes], new huffle.DecompressStream()),
  },
  createCompress: {
    inputs: plain,
    run: eachFrame((bytes, input) =>
      throughNode(pieces(bytes, input.blockSize), createCompress(streamOptions(input))),
    ),
  },
  createDecompress: { inputs: packed, run: (bytes) => throughNode([bytes], createDecompress()) },
  "open and read all": {
    inputs: [...packed, ...indexed, "tiny blocks, indexed", TOO_LARGE],
    limited: [TOO_LARGE],
    run: reading(Infinity, () => [0]),
  },
  "read in sequence": {
    inputs: ["an ordinary frame", "one long run", "tiny blocks", ...indexed],
    run: reading(100, (size) => every(100, size)),
  },
  "read backwards": {
    inputs: ["many frames", ...indexed],
    run: reading(100, (size) => every(1000, size).reverse()),
  },
  "pool.compress": {
    inputs: [...plain, "noise in short runs, indexed"],
    run: (bytes, input) =>
      inPool((pool) =>
        eachFrame((frame) => pool.compress(frame, callOptions(input)))(bytes, input),
      ),
  },
  "pool.decompress": {
    inputs: [...packed, ...indexed, "one long run", TOO_LARGE],
    limited: [TOO_LARGE],
    run: (bytes) => inPool((pool) => pool.decompress(bytes)),
  },
  MessageCompressor: {
    inputs: messages,
    run: eachFrame((bytes, { blockSize }) => {
      const sender = new huffle.MessageCompressor();
      for (const message of pieces(bytes, blockSize)) sender.compress(message);
    }),
  },
  "a long history": {
    inputs: ["text", "ever longer prefixes", "a short period with flaws", "repeats among noise"],
    run(bytes) {
      const sender = new huffle.MessageCompressor({ history: 2 ** 22 });
      const receiver = new huffle.MessageDecompressor({ history: 2 ** 22 });
      for (const message of pieces(bytes, 100_000)) receiver.decompress(sender.compress(message));
    },
  },
  MessageDecompressor: {
    inputs: [
      "one long packet",
      "one stored packet",
      "tiny packets",
      "a packet of tiny pieces",
      "tiny kept pieces",
    ],
    run(bytes) {
      const receiver = new huffle.MessageDecompressor({ checksum: false });
      for (const packet of packetsOf(bytes)) receiver.decompress(packet);
    },
  },
  "independent packets": {
    inputs: ["noise", "text in tiny blocks"],
    run(bytes, { blockSize }) {
      const dictionary = huffle.trainDictionary(pieces(bytes.subarray(0, 8000), 100));
      const sender = new huffle.MessageCompressor({ dictionary, independent: true });
      const receiver = new huffle.MessageDecompressor({ dictionary, independent: true });
      for (const message of pieces(bytes, blockSize)) receiver.decompress(sender.compress(message));
    },
  },
  trainDictionary: {
    inputs: ["text", "text in tiny blocks", "one byte repeated", "noise"],
    run: (bytes, { blockSize = 1000 }) => huffle.trainDictionary(pieces(bytes, blockSize)),
  },
  "a dictionary": {
    inputs: ["a trained dictionary", "a dictionary of long repeats"],
    // It is loaded for the first end, and not again.
    run(dictionary) {
      for (let i = 0; i < 20; i++)
        new huffle.MessageCompressor({ dictionary, independent: true }).compress("a message");
    },
  },
  "standalone encoder": {
    inputs: [...plain, "noise in short runs, indexed"],
    run(bytes, input) {
      const host = new Host();
      const encoder = host.open("encoder", callOptions(input));
      for (const frame of pieces(bytes, input.frameSize))
        host.stream(encoder, [...pieces(frame, 1000)]);
    },
  },
  "standalone decoder": {
    inputs: [...packed, "many indexed frames"],
    run(bytes) {
      const host = new Host();
      const decoder = host.open("decoder");
      host.callOn("decompress", decoder, bytes);
      host.stream(decoder, [...pieces(bytes, 100)]);
    },
  },
  "standalone ends": {
    inputs: ["text", "text in tiny blocks", "text in many frames"],
    run(bytes, { frameSize, blockSize }) {
      const host = new Host();
      for (const frame of pieces(bytes, frameSize)) {
        const inputs = host.run({ role: "sender", inputs: [...pieces(frame, blockSize)] });
        host.run({ role: "receiver", inputs });
      }
    },
  },
  websocket: {
    inputs: ["text", "text in tiny blocks"],
    async run(bytes, { blockSize }) {
      const pair = socketPair(PROTOCOL);
      const [socket] = [pair.client, pair.server].map((end) => wrap(end));
      pair.open();
      // These all wait for the server's start.
      for (const message of pieces(bytes, blockSize)) socket.send(message);
      socket.close();
      await once(socket, "close");
    },
  },
  zarr: {
    inputs: ["a grid at level 2", "a grid in tiny blocks"],
    async run(bytes, { level, blockSize = bytes.length }) {
      register(zarr.registry);
      const data = new Float32Array(new Uint8Array(bytes).buffer);
      const shape = [data.length];
      const codecs = [{ name: "huffle", configuration: { level } }];
      const array = await zarr.create(new Map(), {
        shape,
        chunkShape: [blockSize / 4],
        dtype: "float32",
        codecs,
      });
      await zarr.set(array, null, { data, shape, stride: [1] });
      await zarr.get(array);
    },
  },
  "huffle train": { inputs: ["many lines", "one long line"], args: ["train", "-c"] },
  "huffle -l": { inputs: [...packed, MILLIONS], args: ["-l"] },
  "huffle -d": { inputs: packed, args: ["-dc"] },
};
