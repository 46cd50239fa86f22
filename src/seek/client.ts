// Sends the requests for one URL.
//
// The only header that a page adds is `Range: bytes=FIRST-LAST`, which needs no preflight across origins. A suffix
// range or `If-Range` would, and static servers seldom answer one.

import { describe, type HuffleError, invalidArgument } from "../errors.js";
import type { Signal } from "../signal.js";
import { notDelivered } from "./store.js";

/** The options for a source that is a URL. */
export interface HttpOptions {
  /** Sent with every request. */
  headers?: RequestInit["headers"] | undefined;
  /** Takes the place of the global `fetch`. */
  fetch?: ((url: string, init: RequestInit) => Promise<Response>) | undefined;
}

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

/**
 * A browser's cache makes the ranges of one URL wait for each other, and answers for a file that has been
 * replaced. Only browsers have IndexedDB. An edge runtime would refuse the option, or pass by its CDN.
 */
function pastTheCache(): RequestInit {
  return "indexedDB" in globalThis ? { cache: "no-store" } : {};
}

export class Client {
  private readonly url: string;
  private readonly headers: Headers;
  private readonly fetch: HttpOptions["fetch"];

  constructor(url: string, options: HttpOptions) {
    checkOptions(options);
    this.fetch = options.fetch;
    this.url = this.fetch ? url : absolute(url);
    this.headers = new Headers(options.headers);
    // Browsers see to this themselves, and drop the header.
    this.headers.set("accept-encoding", "identity");
  }

  async send(method: string, range: string, signal: Signal): Promise<Response> {
    const { url, fetch = globalThis.fetch } = this;
    const headers = new Headers(this.headers);
    headers.set("range", `bytes=${range}`);
    let response: unknown;
    try {
      response = await fetch(url, { method, headers, signal: signal ?? null, ...pastTheCache() });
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
}
