// What an HTTP response says, by RFC 9110. Across origins, any header but `Content-Length` and
// `Last-Modified` may be hidden.

import { type HuffleError, invalidArgument } from "../errors.js";
import { type Signal, unlessAborted } from "../signal.js";
import { Pages } from "./pages.js";
import { changed, notDelivered } from "./store.js";

export const WHOLE = 200;
export const PARTIAL = 206;
export const UNSATISFIABLE = 416;

const PRECONDITION_FAILED = 412;
const REQUEST_TIMEOUT = 408;
const TOO_MANY_REQUESTS = 429;
const SERVER_ERRORS = 500;

export function refusal(status: number): HuffleError {
  const answer = `the server answered ${status}`;
  if (status === PRECONDITION_FAILED) return changed(answer);
  const mayPass =
    status >= SERVER_ERRORS || status === REQUEST_TIMEOUT || status === TOO_MANY_REQUESTS;
  return mayPass
    ? notDelivered(answer)
    : invalidArgument(`${answer}; check the URL and the headers`);
}

export function rangeWithoutStatus(): HuffleError {
  return invalidArgument(
    "the server answers with the range alone but with status 200, which means the whole file; have it answer 206, with a Content-Range",
  );
}

/** `first` and `last` are absent from a 416, and `size` is if the server does not know it. */
export interface ContentRange {
  readonly first: number | undefined;
  readonly last: number | undefined;
  readonly size: number | undefined;
}

function numberIn(text: string | null | undefined): number | undefined {
  return text && /^\d{1,15}$/.test(text) ? Number(text) : undefined;
}

export function contentRangeOf({ headers }: Response): ContentRange | undefined {
  const text = headers.get("content-range");
  if (text === null) return undefined;
  const match = /^bytes (?:(\d{1,15})-(\d{1,15})|\*)\/(\d{1,15}|\*)$/i.exec(text);
  if (!match)
    throw invalidArgument("the server sent a malformed Content-Range; use another server");
  return { first: numberIn(match[1]), last: numberIn(match[2]), size: numberIn(match[3]) };
}

export function contentLengthOf({ headers }: Response): number | undefined {
  return numberIn(headers.get("content-length"));
}

/** The range of an encoded response is one of the encoded bytes, which are of no use. */
export function checkNotEncoded({ headers }: Response): void {
  if ((headers.get("content-encoding") ?? "identity").toLowerCase() === "identity") return;
  throw invalidArgument(
    "the server sends ranges with a Content-Encoding; have it serve the file as it is",
  );
}

/** Gives `take` each chunk of the body while it returns true. False unless it took them all. */
export async function everyChunk(
  response: Response,
  signal: Signal,
  take: (chunk: Uint8Array) => boolean,
): Promise<boolean> {
  const reader = response.body?.getReader();
  const cut = (cause: unknown): never => {
    throw notDelivered("the response was cut short, or has a Content-Encoding that fails", cause);
  };
  try {
    while (reader) {
      const { value } = await unlessAborted(reader.read().catch(cut), signal);
      if (!value) break;
      if (!take(value)) return false;
    }
    return true;
  } finally {
    reader?.releaseLock();
  }
}

/** The body, or undefined if it has more than `limit` bytes. */
export async function bodyOf(
  response: Response,
  limit: number,
  signal: Signal,
): Promise<Uint8Array | undefined> {
  const body = new Pages(limit);
  const fits = await everyChunk(response, signal, (chunk) => body.append(chunk, limit));
  return fits ? body.slice(0, body.length) : undefined;
}

/** Frees the connection of whatever has not been read. */
export function discard({ body }: Response): void {
  body?.cancel().catch(() => undefined);
}
