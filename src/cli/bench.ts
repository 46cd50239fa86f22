// `huffle bench`: the size and speed of each method on the user's own data.

import { compressBound, compressInto } from "../compress.js";
import { decompressInto } from "../decompress.js";
import type { CompressOptions } from "../options.js";
import { withArrayHeader } from "./arrays.js";
import { type Contender, contendersFor } from "./contenders.js";
import { Failure } from "./failure.js";
import { print, row } from "./print.js";
import type { Request } from "./request.js";
import type { Source } from "./source.js";
import { formatRatio, formatSize, formatSpeed } from "./units.js";

/** Enough to fill the largest block of any method, while the slowest takes about a second. */
const SAMPLE_SIZE = 2 ** 22;

/** A job's first run is partly in unoptimised code, so it is repeated for so many milliseconds. */
const USUAL_TIME = 100;

/** A job that does not fit so many runs in that time is given longer for them. */
const FEW_RUNS = 3;
const LONG_TIME = 400;

const HEADINGS = ["method", "packed", "ratio", "bits/byte", "compress MB/s", "decompress MB/s"];
const WIDTHS = [-9, 9, 8, 9, 13, 15];

/** What `job` returns, and its shortest time in milliseconds. */
function timed(job: () => number): { size: number; time: number } {
  const begin = performance.now();
  let time = Infinity;
  for (let runs = 1; ; runs++) {
    const start = performance.now();
    const size = job();
    const end = performance.now();
    time = Math.min(time, end - start);
    if (end - begin >= (runs < FEW_RUNS ? LONG_TIME : USUAL_TIME)) return { size, time };
  }
}

function measure(sample: Uint8Array, { label, options }: Contender): (string | number)[] {
  const packed = new Uint8Array(compressBound(sample.length, options));
  const restored = new Uint8Array(sample.length);
  const packing = timed(() => compressInto(sample, packed, options));
  const unpacking = timed(() =>
    decompressInto(packed.subarray(0, packing.size), restored, { dictionary: options.dictionary }),
  );
  if (Buffer.compare(restored.subarray(0, unpacking.size), sample) !== 0)
    throw new Error(`${label} did not restore the data, which is a bug in Huffle`);
  return [
    label,
    packing.size,
    formatRatio(sample.length, packing.size),
    ((8 * packing.size) / sample.length).toFixed(3),
    formatSpeed(sample.length, packing.time),
    formatSpeed(sample.length, unpacking.time),
  ];
}

/** What the flags say that the file is, and what its header adds for `auto`. */
function describeArray(given: CompressOptions, sample: Uint8Array): string {
  const { element, shape } = withArrayHeader(given, sample);
  const words = [shape?.join("x"), element].filter(Boolean).join(" ");
  const isFromHeader = element !== given.element || shape !== given.shape;
  return words && `, as ${words}${isFromHeader ? " for auto, by its .npy header" : ""}`;
}

export async function benchFile(source: Source, { options }: Request): Promise<void> {
  // One byte more tells whether the sample is all there is, even of a pipe.
  const head = await source.bytes(SAMPLE_SIZE + 1);
  const sample = head.subarray(0, SAMPLE_SIZE);
  if (sample.length === 0)
    throw new Failure(source.name, "is empty, so there is nothing to compare");

  const extent =
    head.length > SAMPLE_SIZE
      ? `the first ${formatSize(SAMPLE_SIZE)} only (${SAMPLE_SIZE} bytes)`
      : `${sample.length} bytes`;
  await print(`${source.name}: ${extent}${describeArray(options, sample)}`);
  await print(row(WIDTHS, HEADINGS));
  for (const contender of contendersFor(options, sample))
    await print(row(WIDTHS, measure(sample, contender)));
  await print("Every round trip was verified.");
}
