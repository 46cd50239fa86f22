// The part of the benchmark that runs anywhere. suites/runtimes.ts bundles it for each runtime.

import { codec, type Entrant, race, type Result, type Sample, sum } from "./measure.js";
import { type Huffle, ours, staticInto } from "./ours.js";

/** Straight in and out: a `Blob` or a `Response` at either end would cost more than the codec. */
async function through(
  bytes: Uint8Array<ArrayBuffer>,
  stream: CompressionStream,
): Promise<Uint8Array> {
  const writer = stream.writable.getWriter();
  void writer.write(bytes);
  void writer.close();
  const chunks = [];
  const reader = stream.readable.getReader();
  for (let next; !(next = await reader.read()).done;) chunks.push(next.value);
  const result = new Uint8Array(sum(chunks.map(({ length }) => length)));
  let at = 0;
  for (const chunk of chunks) {
    result.set(chunk, at);
    at += chunk.length;
  }
  return result;
}

const builtIn = codec("CompressionStream, gzip", ({ bytes }) => ({
  encode: () => through(bytes, new CompressionStream("gzip")),
  decode: (packed) => through(packed, new DecompressionStream("gzip")),
}));

/** `base` is the URL of a folder that has browser.js, and the samples named by their numbers. */
export async function run(base: string, count: number): Promise<Result[]> {
  const huffle = (await import(`${base}/browser.js`)) as Huffle;
  const samples: Sample[] = [];
  for (let i = 0; i < count; i++) {
    samples.push({
      name: `sample ${i}`,
      bytes: new Uint8Array(await (await fetch(`${base}/${i}`)).arrayBuffer()),
    });
  }
  const entrants: Entrant[] = [
    builtIn,
    ours(huffle, "auto, level 1", {}),
    staticInto(huffle),
    ...(["static", "m", "vitter"] as const).map((method) => ours(huffle, method, { method })),
  ];
  return race(entrants, samples);
}
