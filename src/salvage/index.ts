// Salvage reads its input twice. The first pass finds the size of each frame, from headers and marks
// wherever they are whole, so that the limit is checked before the result is allocated. The second
// takes the same path, and decodes each block straight into its place.

import { type Binary, type Bytes, viewOf } from "../bytes.js";
import { DEFAULT_MAX_OUTPUT } from "../contract/constants.js";
import { GrowingOutput } from "../engine/output.js";
import { invalidArgument } from "../errors.js";
import { walkFrames } from "../frame/walker.js";
import { checkOutputSize, type DecompressOptions, outputLimit } from "../options.js";
import { RescueDecoder } from "./items.js";
import { Mosaic } from "./mosaic.js";
import type { Place } from "./rescue.js";
import { searchFrames } from "./search.js";

/** The bytes from `start` up to, but not including, `end`. */
export interface Range {
  start: number;
  end: number;
}

/** What {@link salvage} recovers. */
export interface Salvaged {
  /** Every byte is at its original offset. What could not be decoded is zero. */
  data: Bytes;
  /**
   * The ranges of `data` that no checksum vouches for, in order. When data of unknown length may be
   * missing from the end, the last range reaches the end, even if that leaves it empty. There are at
   * most 65,536: the last of so many covers all the rest of `data`.
   */
  damaged: Range[];
}

/** Each range is an object, and a few bytes of input are enough to make one. */
const MAX_RANGES = 2 ** 16;

interface Survey {
  /** The size of each frame. */
  readonly frameSizes: Float64Array;
  readonly size: number;
  /** Whether the input is nothing but frames, each found from its header to its end mark. */
  readonly whole: boolean;
}

function survey(input: Uint8Array, decoder: RescueDecoder, limit: number): Survey {
  const frameSizes = new GrowingOutput();
  const entry = new Float64Array(1);
  const entryBytes = new Uint8Array(entry.buffer);
  let size = 0;
  const whole = searchFrames(input, decoder, limit, (frame) => {
    frame.run();
    checkOutputSize((size += frame.size), limit);
    entry[0] = frame.size;
    frameSizes.append(entryBytes);
  });
  // With no header to go by there is nothing to save, and the strict reader says why.
  if (frameSizes.at === 0) walkFrames(input, () => undefined);
  return {
    frameSizes: new Float64Array(frameSizes.bytes.buffer, 0, frameSizes.at / entryBytes.length),
    size,
    whole,
  };
}

function decodeFrames(
  input: Uint8Array,
  decoder: RescueDecoder,
  limit: number,
  { frameSizes, size }: Survey,
): Mosaic {
  const mosaic = new Mosaic(size);
  let [start, frames] = [0, 0];
  searchFrames(input, decoder, limit, (frame, followsGap) => {
    const frameSize = frameSizes[frames++] ?? 0;
    const place: Place = (bytes, offset, verified) => {
      if (offset >= frameSize) return;
      const part =
        offset + bytes.length > frameSize ? bytes.subarray(0, frameSize - offset) : bytes;
      // After a gap of unknown length, bytes may be right but their offsets are a guess.
      if (verified && !followsGap) mosaic.placeVerified(part, start + offset);
      else mosaic.placeUnverified(part, start + offset);
    };
    frame.run(place);
    // Only another thread, writing to a shared buffer, can make the two passes disagree.
    if (frame.size !== frameSize)
      throw invalidArgument("the input changed while it was being read");
    start += frameSize;
  });
  return mosaic;
}

function unverifiedRanges(mosaic: Mosaic, { size, whole }: Survey): Range[] {
  const ranges: Range[] = [];
  for (let start = mosaic.next(false, 0); start < size;) {
    const end = ranges.length + 1 < MAX_RANGES ? mosaic.next(true, start) : size;
    ranges.push({ start, end });
    start = mosaic.next(false, end);
  }
  if (!whole && ranges[ranges.length - 1]?.end !== size) ranges.push({ start: size, end: size });
  return ranges;
}

/**
 * Recovers all that damaged frames still hold. It decodes through damage where it can, and
 * otherwise skips to the next place where decoding can start. A frame without checksums is
 * decoded too, but none of it counts as verified. Throws only if no frame's header can be read, or
 * past `maxOutputSize`.
 *
 * @example
 * ```js
 * import { compress, salvage } from "huffle";
 *
 * const packed = compress("BANANAS ".repeat(20000), { method: "static" });
 * packed[1000] ^= 1;
 * const { data, damaged } = salvage(packed);
 * console.log(data.length, damaged[0].start, damaged[0].end); // 160000 0 65536
 * ```
 */
export function salvage(input: Binary, options: DecompressOptions = {}): Salvaged {
  const limit =
    outputLimit(options, "salvage", ["maxOutputSize", "dictionary"]) ?? DEFAULT_MAX_OUTPUT;
  const bytes = viewOf(input);
  const decoder = new RescueDecoder(options, true);
  const found = survey(bytes, decoder, limit);
  const mosaic = decodeFrames(bytes, decoder, limit, found);
  return { data: mosaic.data, damaged: unverifiedRanges(mosaic, found) };
}
