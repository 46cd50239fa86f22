import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, extname, join } from "node:path";
import type { Element } from "../build/dist/index.js";
import type { Sample } from "./measure.js";

const ELEMENT = /^(?:[ui](?:8|16|32|64)|b?f16|f32|f64)$/;

/** Arrays of the corpus whose names do not give their shapes. */
const SHAPES = new Map([["raster-dem.i16", "344x403"]]);

/** What a name such as `photo.500x500x4.u8` says that its file is an array of. */
export function arrayNamed(path: string): Pick<Sample, "element" | "shape"> {
  const extension = extname(path).slice(1);
  if (!ELEMENT.test(extension)) return {};
  const dimensions = /\.(\d+(?:x\d+)+)\.\w+$/.exec(path)?.[1] ?? SHAPES.get(basename(path));
  return {
    element: extension as Element,
    ...(dimensions && { shape: dimensions.split("x").map(Number) }),
  };
}

/** The files of a folder that are not empty. */
export function samplesIn(folder: string): Sample[] {
  return readdirSync(folder)
    .sort()
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile() && statSync(path).size > 0)
    .map((path) => ({
      name: path,
      bytes: new Uint8Array(readFileSync(path)),
      ...arrayNamed(path),
    }));
}

/** The samples' bytes, end to end and over again, up to `size`. */
export function tiled(samples: Sample[], size: number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(size);
  for (let at = 0, i = 0; at < size; i++) {
    const part = samples[i % samples.length]!.bytes.subarray(0, size - at);
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

const EXCERPT_STRIDE = 3000;

/** So many short pieces of `size` bytes, from all over the samples. */
export function excerpts(samples: Sample[], count: number, size: number): Sample[] {
  const bytes = tiled(samples, count * EXCERPT_STRIDE);
  return Array.from({ length: count }, (_, i) => ({
    name: `message ${i}`,
    bytes: bytes.slice(i * EXCERPT_STRIDE, i * EXCERPT_STRIDE + size),
  }));
}

/** A sample in pieces of `size` bytes, each with its element and shape. */
export function piecesOf(sample: Sample, size: number): Sample[] {
  return Array.from({ length: Math.ceil(sample.bytes.length / size) }, (_, i) => ({
    ...sample,
    bytes: sample.bytes.subarray(i * size, (i + 1) * size),
  }));
}
