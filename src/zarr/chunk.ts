// A chunk is one frame. Reading takes only the small module, and writing loads the full one.

import { decompress, HuffleError } from "#reader";
import type { CompressOptions } from "../options.js";
import type { Layout } from "./layout.js";

export type Settings = Pick<CompressOptions, "level" | "format">;

/** Reading needs none of the values, so they are checked when a chunk is written. */
export function settingsOf(configuration: unknown): Settings {
  const { level, format, ...others } = (configuration ?? {}) as Settings;
  const [unknown] = Object.keys(others);
  if (unknown === undefined) return { level, format };
  throw new HuffleError(
    "invalid-argument",
    `the codec has no option ${JSON.stringify(unknown.slice(0, 40))}; it takes level, format`,
  );
}

export async function encodeChunk(
  bytes: Uint8Array,
  options: Settings & Layout,
): Promise<Uint8Array> {
  const { compress, init } = await import("#writer");
  await init();
  return compress(bytes, options);
}

function wrongSize(found: number | "more", size: number, cause?: unknown): HuffleError {
  return new HuffleError(
    "corrupt",
    `a chunk of this array has ${size} bytes, but this one decodes to ${found}; ` +
      "it belongs to another array, or the metadata has changed",
    { cause },
  );
}

/** Where the size is known, nothing is allocated for what a chunk claims beyond it. */
export function decodeChunk(packed: Uint8Array, size: number | undefined): Uint8Array {
  if (size === undefined) return decompress(packed);
  let bytes;
  try {
    bytes = decompress(packed, { maxOutputSize: size });
  } catch (error) {
    // Other limits, and a want of memory, have their own causes. This one names an option that the user has not set.
    const isLarger = error instanceof HuffleError && error.message.includes("maxOutputSize");
    throw isLarger ? wrongSize("more", size, error) : error;
  }
  if (bytes.length !== size) throw wrongSize(bytes.length, size);
  return bytes;
}
