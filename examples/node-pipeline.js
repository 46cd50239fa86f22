// Compresses a file to FILE.hfl and reads it back, in constant memory.
//
//   node examples/node-pipeline.js FILE

import { createHash } from "node:crypto";
import { createReadStream, createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { createCompress, createDecompress } from "huffle/node";

const [path] = process.argv.slice(2);
if (!path) {
  console.error("usage: node node-pipeline.js FILE");
  process.exit(2);
}

const source = createReadStream(path);
const packed = createWriteStream(`${path}.hfl`, { flags: "wx" });
await pipeline(source, createCompress(), packed);
console.log(`${source.bytesRead} bytes packed into ${packed.bytesWritten}`);

const hash = createHash("sha256");
await pipeline(createReadStream(packed.path), createDecompress(), hash);
console.log(`they restore to SHA-256 ${hash.digest("hex")}`);
