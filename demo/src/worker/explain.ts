// An array's size beside gzip's, and how Huffle came to it.

import { compress, decompress } from "huffle";
import { equal, pipe } from "./bytes.js";
import { type Grid, readGrid } from "./grid.js";
import { type Savings, savingsIn } from "./savings.js";
import { thumbnailOf } from "./thumbnail.js";

export interface Explanation extends Omit<Grid, "bytes"> {
  sizes: { plain: number; gzip: number; huffle: number };
  /** Whether the array came back, byte for byte. */
  verified: boolean;
  savings: Savings;
  thumbnail: ImageData | undefined;
}

export async function explain(source: Blob | Grid, level: 1 | 2): Promise<Explanation> {
  const grid = source instanceof Blob ? await readGrid(source) : source;
  const { bytes, kind, element, shape } = grid;
  // One dimension would only stop the search for channels.
  const frame = compress(bytes, { element, level, ...(shape.length > 1 && { shape }) });
  const gzipped = await pipe(bytes, new CompressionStream("gzip"));
  return {
    kind,
    element,
    shape,
    sizes: { plain: bytes.length, gzip: gzipped.length, huffle: frame.length },
    verified: equal(decompress(frame), bytes),
    savings: savingsIn(frame, bytes),
    thumbnail: kind === "picture" ? thumbnailOf(grid) : undefined,
  };
}
