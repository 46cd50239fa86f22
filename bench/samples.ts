import { readdirSync, readFileSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import type { Element } from "../build/dist/index.js";
import type { Sample } from "./measure.js";

const ELEMENT = /^(?:[ui](?:8|16|32|64)|b?f16|f32|f64)$/;

/** The files of a folder that are not empty. An extension such as `.i16` names a file's element. */
export function samplesIn(folder: string): Sample[] {
  return readdirSync(folder)
    .sort()
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile() && statSync(path).size > 0)
    .map((path) => {
      const extension = extname(path).slice(1);
      return {
        name: path,
        bytes: new Uint8Array(readFileSync(path)),
        ...(ELEMENT.test(extension) && { element: extension as Element }),
      };
    });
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
