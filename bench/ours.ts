// Huffle's entrants, all through its public API.

import type * as Package from "../build/dist/index.js";
import { codec, type Entrant, type Sample } from "./measure.js";

export type Huffle = typeof Package;

/** `auto`, the default method, is told the sample's element and shape. */
export function optionsFor(
  { element, shape }: Sample,
  options: Package.CompressOptions,
): Package.CompressOptions {
  return options.method ? options : { ...options, element, shape };
}

/** `compress` and `decompress`. */
export function ours(huffle: Huffle, name: string, options: Package.CompressOptions): Entrant {
  return codec(name, (sample) => {
    const all = optionsFor(sample, options);
    return {
      encode: () => huffle.compress(sample.bytes, all),
      decode: (packed) => huffle.decompress(packed),
    };
  });
}

/** `compressInto` and `decompressInto`, with buffers reused. */
export function oursInto(huffle: Huffle, name: string, given: Package.CompressOptions): Entrant {
  return codec(name, (sample) => {
    const { bytes } = sample;
    const options = optionsFor(sample, given);
    const packed = new Uint8Array(huffle.compressBound(bytes.length, options));
    const restored = new Uint8Array(bytes.length);
    return {
      encode: () => packed.subarray(0, huffle.compressInto(bytes, packed, options)),
      decode: (input) => restored.subarray(0, huffle.decompressInto(input, restored)),
    };
  });
}

/** `static` doing just what Huff0 does: buffers reused, and no checksums. */
export function staticInto(huffle: Huffle): Entrant {
  return oursInto(huffle, "static, Into, no checksums", { method: "static", checksum: false });
}
