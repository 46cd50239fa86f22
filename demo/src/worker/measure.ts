import { compress, type CompressOptions, decompress } from "huffle";
import { type Bytes, bytesOf, equal, pipe } from "./bytes.js";

/** Huffle with these options, or the browser's own `CompressionStream`. */
export type Coder = CompressOptions | "gzip";

export interface Measurement {
  size: number;
  compressMs: number;
  decompressMs: number;
  /** Whether the input came back, byte for byte. */
  verified: boolean;
}

type Conversion = (input: Bytes) => Bytes | Promise<Bytes>;

/** Browsers blur their clocks, so a quick call is repeated until it fills a batch. */
const BATCH_MS = 8;
const BATCHES = 4;

/** After so long, another batch would cost more patience than it would gain precision. */
const PATIENCE_MS = 200;

function conversionsOf(coder: Coder): [Conversion, Conversion] {
  if (coder !== "gzip") return [(input) => compress(input, coder), (input) => decompress(input)];
  return [
    (input) => pipe(input, new CompressionStream(coder)),
    (input) => pipe(input, new DecompressionStream(coder)),
  ];
}

/** The output, and the time that a call takes in the fastest batch. */
async function time(convert: Conversion, input: Bytes): Promise<{ output: Bytes; ms: number }> {
  const deadline = performance.now() + PATIENCE_MS;
  let output = input;
  let ms = Infinity;
  for (let batch = 0; batch < BATCHES && performance.now() < deadline; batch++) {
    const start = performance.now();
    let calls = 0;
    do {
      output = await convert(input);
      calls++;
    } while (performance.now() - start < BATCH_MS);
    ms = Math.min(ms, (performance.now() - start) / calls);
  }
  return { output, ms };
}

export async function measure(blob: Blob, coder: Coder): Promise<Measurement> {
  const input = await bytesOf(blob);
  const [forth, back] = conversionsOf(coder);
  const packed = await time(forth, input);
  const again = await time(back, packed.output);
  return {
    size: packed.output.length,
    compressMs: packed.ms,
    decompressMs: again.ms,
    verified: equal(input, again.output),
  };
}
