// Huffle's entrants, all through its public API.

import type * as Package from "../build/dist/index.js";
import { codec, type Entrant } from "./measure.js";

export type Huffle = typeof Package;

/** `compress` and `decompress`. `auto` is told each sample's element. */
export function ours(huffle: Huffle, name: string, options: Package.CompressOptions): Entrant {
  return codec(name, ({ bytes, element }) => {
    const all = options.method ? options : { ...options, element };
    return {
      encode: () => huffle.compress(bytes, all),
      decode: (packed) => huffle.decompress(packed),
    };
  });
}

/** `static` doing just what Huff0 does: buffers reused, and no checksums. */
export function staticInto(huffle: Huffle): Entrant {
  const options = { method: "static", checksum: false } as const;
  return codec("static, Into, no checksums", ({ bytes }) => {
    const packed = new Uint8Array(huffle.compressBound(bytes.length, options));
    const restored = new Uint8Array(bytes.length);
    return {
      encode: () => packed.subarray(0, huffle.compressInto(bytes, packed, options)),
      decode: (input) => restored.subarray(0, huffle.decompressInto(input, restored)),
    };
  });
}
