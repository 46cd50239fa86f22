import { concat } from "./data.js";

/** All that a `Compressor` or `Decompressor` returns for the chunks, up to its finish. */
export function pushAll(stream, chunks) {
  return concat([...chunks.map((chunk) => stream.push(chunk)), stream.finish()]);
}

/** The chunks of a web or Node stream. */
export async function chunksOf(readable) {
  const chunks = [];
  for await (const chunk of readable) chunks.push(chunk);
  return chunks;
}

/** Lets streams do all that they can do without more help. They wait on no timer and no I/O. */
export function settle() {
  return new Promise((resolve) => setImmediate(resolve));
}
