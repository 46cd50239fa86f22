// Gives its standard input to one reader, and prints the outcome and the memory that it took.
// Usage: node peak.js SPECIFIER READER

import { existsSync, readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";

const [specifier, reader] = process.argv.slice(2);
const { decompress, Decompressor, DecompressStream, salvage } = await import(specifier);

const READERS = {
  decompress,
  salvage,
  Decompressor(input) {
    const decompressor = new Decompressor();
    decompressor.push(input);
    decompressor.finish();
  },
  DecompressStream: (input) =>
    buffer(new Blob([input]).stream().pipeThrough(new DecompressStream())),
  async createDecompress(input) {
    const { createDecompress } = await import("huffle/node");
    await buffer(Readable.from([input]).pipe(createDecompress()));
  },
};

/** On Linux, `maxRSS` starts from the size of the parent process. */
function peakKibibytes() {
  if (!existsSync("/proc/self/status")) return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]);
}

let code = "no error";
try {
  await READERS[reader](await buffer(process.stdin));
} catch (error) {
  if (error.name !== "HuffleError") throw error;
  code = error.code;
}
console.log(JSON.stringify({ code, resident: 1024 * peakKibibytes() }));
