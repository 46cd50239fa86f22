// Reads a file by HTTP range requests.
//
// The only header that a browser adds is `Range: bytes=FIRST-LAST`, which needs no preflight across origins. A suffix
// range or `If-Range` would, and static servers seldom answer one. So the first request is for the
// file's start, and a change of the file shows in the validators of the responses.

import { describe, HuffleError, invalidArgument } from "../errors.js";
import { type Signal, unlessAborted } from "../signal.js";
import {
  bodyOf,
  checkNotEncoded,
  checkSameVersion,
  contentLengthOf,
  contentRangeOf,
  discard,
  PARTIAL,
  refusal,
  UNSATISFIABLE,
  type Validators,
  validatorsOf,
  WHOLE,
} from "./response.js";
import { changed, notDelivered, readFully, type Store } from "./store.js";

/** The options for a source that is a URL. */
export interface HttpOptions {
  /** Sent with every request. */
  headers?: RequestInit["headers"] | undefined;
  /** Takes the place of the global `fetch`. */
  fetch?: ((url: string, init: RequestInit) => Promise<Response>) | undefined;
}

/** The first request is for this many bytes: a frame's header, or all of a small file. */
const FIRST_REQUEST = 2 ** 10;

/** A server that ignores ranges sends the whole file, which is then kept, up to this size. */
const LARGEST_WHOLE = 2 ** 28;

function notFetchable(): HuffleError {
  return invalidArgument("the source is not a URL that fetch takes; for a local file, pass a Blob");
}

function checkOptions({ headers, fetch }: HttpOptions): void {
  if (fetch !== undefined && typeof fetch !== "function")
    throw invalidArgument(`fetch must be a function, not ${describe(fetch)}`);
  try {
    new Headers(headers);
  } catch {
    // The platform's own message quotes the header, which may hold a secret.
    throw invalidArgument("headers must be such as fetch takes");
  }
}

/** A relative URL must go on naming the same file when the page's own address changes. */
function absolute(url: string): string {
  try {
    return new Request(url).url;
  } catch {
    // Its message quotes the URL, which may hold a secret too.
    throw notFetchable();
  }
}

export class HttpStore implements Store {
  readonly isRemote = true;
  /** NaN until a response has told it. */
  size = NaN;
  /** The start of the file, or all of it. */
  private held: Uint8Array = new Uint8Array(0);
  private validators: Validators | undefined;
  private readonly url: string;
  private readonly headers: Headers;
  private readonly fetch: HttpOptions["fetch"];

  private constructor(url: string, { headers, fetch }: HttpOptions) {
    this.url = url;
    this.fetch = fetch;
    this.headers = new Headers(headers);
    // Browsers see to this themselves, and drop the header.
    this.headers.set("accept-encoding", "identity");
  }

  static async open(url: string, options: HttpOptions, signal: Signal): Promise<Store> {
    checkOptions(options);
    const store = new HttpStore(options.fetch ? url : absolute(url), options);
    await store.request("GET", `0-${FIRST_REQUEST - 1}`, signal, async (response) => {
      if (response.status === WHOLE) await store.holdWhole(response, signal);
      // The file is empty, or the server refuses a range that passes its end.
      else if (response.status === UNSATISFIABLE) store.learnSize(contentRangeOf(response)?.size);
      else store.held = await store.partOf(response, 0, FIRST_REQUEST, signal);
    });
    if (Number.isNaN(store.size)) await store.askSize(signal);
    return store;
  }

  async read(position: number, length: number, signal: Signal): Promise<Uint8Array> {
    const end = position + length;
    if (end <= this.held.length) return this.held.subarray(position, end);
    return readFully(position, length, (from, left) =>
      this.request("GET", `${from}-${end - 1}`, signal, async (response) => {
        if (response.status === PARTIAL) return this.partOf(response, from, left, signal);
        if (response.status === UNSATISFIABLE)
          throw changed("the server answered 416, so it is shorter");
        await this.holdWhole(response, signal);
        return this.held.subarray(from, end);
      }),
    );
  }

  /** Makes a request, and has `use` read the response if it is of this version of the file. */
  private async request<T>(
    method: string,
    range: string,
    signal: Signal,
    use: (response: Response) => T | Promise<T>,
  ): Promise<T> {
    const response = await unlessAborted(this.send(method, range, signal), signal);
    try {
      if (![WHOLE, PARTIAL, UNSATISFIABLE].includes(response.status))
        throw refusal(response.status);
      // Those of a 416 may be an error page's.
      if (response.status !== UNSATISFIABLE) {
        const validators = validatorsOf(response);
        checkSameVersion((this.validators ??= validators), validators);
      }
      return await use(response);
    } finally {
      discard(response);
    }
  }

  private async send(method: string, range: string, signal: Signal): Promise<Response> {
    const { url, fetch = globalThis.fetch } = this;
    const headers = new Headers(this.headers);
    headers.set("range", `bytes=${range}`);
    let response: unknown;
    try {
      response = await fetch(url, { method, headers, signal: signal ?? null });
    } catch (cause) {
      // Some runtimes fetch `file:` URLs. In one that does not, trying again is of no use.
      if (!this.fetch && !/^https?:/.test(url)) throw notFetchable();
      throw notDelivered(
        "the request failed, for want of a connection, by CORS or by a Content-Encoding",
        cause,
      );
    }
    const { headers: given, body } = Object(response) as Partial<Response>;
    if (typeof given?.get !== "function" || (body && !("getReader" in body)))
      throw invalidArgument("fetch must give a standard Response");
    return response as Response;
  }

  private learnSize(size: number | undefined): void {
    if (size === undefined || size === this.size) return;
    if (!Number.isNaN(this.size)) throw changed(`it had ${this.size} bytes, and has ${size}`);
    this.size = size;
  }

  /** For where `Content-Range` is hidden. The range is the whole, and keeps a browser from asking for gzip. */
  private async askSize(signal: Signal): Promise<void> {
    const unknown = (cause?: HuffleError): HuffleError =>
      new HuffleError(
        cause?.code ?? "invalid-argument",
        "the server does not tell the file's size; have it send Content-Range, and name that in Access-Control-Expose-Headers",
        { cause },
      );
    const size = await this.request("HEAD", "0-", signal, (response) => {
      checkNotEncoded(response);
      return response.status === UNSATISFIABLE ? 0 : contentLengthOf(response);
    }).catch((error: unknown) => {
      throw error instanceof HuffleError && error.code !== "corrupt" ? unknown(error) : error;
    });
    if (size === undefined || size < this.held.length) throw unknown();
    this.size = size;
  }

  /** The body of a 206, which may be only the start of the `length` bytes that were asked for. */
  private async partOf(
    response: Response,
    position: number,
    length: number,
    signal: Signal,
  ): Promise<Uint8Array> {
    checkNotEncoded(response);
    const range = contentRangeOf(response);
    this.learnSize(range?.size);
    const promised = range ? (range.last ?? -1) + 1 - position : length;
    const isAsked = promised > 0 && promised <= length && (!range || range.first === position);
    const body = isAsked ? await bodyOf(response, promised, signal) : undefined;
    if (!body) {
      throw invalidArgument(
        "the server sent other bytes than the range asked for; check that it adds no Content-Encoding",
      );
    }
    if (body.length < (range ? promised : 1))
      throw notDelivered(`the response was cut short, at ${body.length} of ${promised} bytes`);
    return body;
  }

  private async holdWhole(response: Response, signal: Signal): Promise<void> {
    const fits = (contentLengthOf(response) ?? 0) <= LARGEST_WHOLE;
    const body = fits ? await bodyOf(response, LARGEST_WHOLE, signal) : undefined;
    if (!body) {
      throw new HuffleError(
        "limit-exceeded",
        `the server ignores ranges, and the file has more than ${LARGEST_WHOLE} bytes; download it and pass a Blob, or use another server`,
      );
    }
    this.learnSize(body.length);
    this.held = body;
  }
}
