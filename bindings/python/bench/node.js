// Times the JavaScript package for arrays.py. Each line of input asks for one pass each way over a file.

import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { compress, decompress } from "huffle";

function secondsFor(work) {
  work();
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

for await (const line of createInterface({ input: process.stdin })) {
  const { path, ...options } = JSON.parse(line);
  const bytes = readFileSync(path);
  const packed = compress(bytes, options);
  console.log(
    secondsFor(() => compress(bytes, options)),
    secondsFor(() => decompress(packed)),
  );
}
