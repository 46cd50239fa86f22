// Reads the answers of a server that ignores ranges, and sends the whole file.

import { HuffleError } from "../errors.js";
import type { Signal } from "../signal.js";
import { Pages } from "./pages.js";
import { contentLengthOf, everyChunk, rangeWithoutStatus } from "./response.js";

const LARGEST_WHOLE = 2 ** 28;

const LEAST_PAGE = 2 ** 10;

export async function wholeOf(response: Response, signal: Signal): Promise<Pages> {
  const told = contentLengthOf(response) ?? 0;
  const body = new Pages(Math.max(told, LEAST_PAGE));
  const take = (chunk: Uint8Array): boolean => body.append(chunk, LARGEST_WHOLE);
  if (told <= LARGEST_WHOLE && (await everyChunk(response, signal, take))) return body;
  throw new HuffleError(
    "limit-exceeded",
    `the server ignores ranges, and the file has more than ${LARGEST_WHOLE} bytes; download it and pass a Blob, or use another server`,
  );
}

/** For while another request is bringing the file: keeps only the bytes from `start` up to `end`. */
export async function partOfWhole(
  response: Response,
  start: number,
  end: number,
  signal: Signal,
): Promise<Uint8Array> {
  const part = new Pages(end - start);
  let position = 0;
  await everyChunk(response, signal, (chunk) => {
    part.append(chunk.subarray(Math.max(start - position, 0), end - position));
    return (position += chunk.length) < end;
  });
  if (position === end - start && start > 0) throw rangeWithoutStatus();
  return part.slice(0, part.length);
}
