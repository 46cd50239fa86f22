// The part of the benchmark that runs anywhere. hosts.ts bundles it for each runtime.

import type * as Pools from "../build/dist/pool.js";
import type * as Zarr from "../build/dist/zarr.js";
import { codec, race, type Result, type Sample } from "./measure.js";
import { type Huffle, ours, staticInto } from "./ours.js";
import { sum } from "./statistics.js";
import { readersOf, registry } from "./stores.js";

const SECONDS = 12;

/** Where the package's bundles and the samples are. */
interface Place {
  /** The URL of their folder, in which the samples are named by their numbers. */
  base: string;
  names: string[];
  read(url: string): Promise<ArrayBuffer | Uint8Array<ArrayBuffer>>;
}

async function samplesAt({ base, names, read }: Place): Promise<Sample[]> {
  const samples = [];
  for (const [i, name] of names.entries())
    samples.push({ name, bytes: new Uint8Array(await read(`${base}/${i}`)) });
  return samples;
}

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

/** The runtime's own gzip, and then some of our methods. */
export async function raceCodecs(place: Place): Promise<Result[]> {
  const huffle = (await import(`${place.base}/browser.js`)) as Huffle;
  const entrants = [
    builtIn,
    ours(huffle, "auto, level 1", {}),
    staticInto(huffle),
    ours(huffle, "static", { method: "static" }),
  ];
  return race(entrants, await samplesAt(place), SECONDS);
}

/** One call, and then a pool of two threads, at level 2. */
export async function racePool(place: Place): Promise<Result[]> {
  // Node, Deno and Bun all resolve the package by its "node" condition.
  const [main, pools] = "document" in globalThis ? ["browser", "pool-browser"] : ["index", "pool"];
  const huffle = (await import(`${place.base}/${main}.js`)) as Huffle;
  const { createPool } = (await import(`${place.base}/${pools}.js`)) as typeof Pools;
  const pool = createPool({ threads: 2 });
  const pooled = codec("pool", ({ bytes }) => ({
    encode: () => pool.compress(bytes, { level: 2 }),
    decode: (packed) => pool.decompress(packed),
  }));
  try {
    return await race(
      [ours(huffle, "one call", { level: 2 }), pooled],
      await samplesAt(place),
      SECONDS,
    );
  } finally {
    await pool.close();
  }
}

/** The samples are the files of Zarr stores. Each array has a result for each codec, in turn. */
export async function raceStores(place: Place): Promise<Result[]> {
  const { register } = (await import(`${place.base}/zarr-browser.js`)) as typeof Zarr;
  register(registry);
  const files = await samplesAt(place);
  const results = [];
  for (const array of new Set(place.names.map((key) => key.split("/")[2]!)))
    results.push(...(await race(readersOf(array, files), [], 1)));
  return results;
}
