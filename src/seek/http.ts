// Reads a file by HTTP range requests. The first is for the file's start, and its answer tells the size.

import { sameBytes } from "../bytes.js";
import { HuffleError, invalidArgument } from "../errors.js";
import { type Signal, unlessAborted } from "../signal.js";
import { Client, type HttpOptions } from "./client.js";
import { Pages } from "./pages.js";
import {
  bodyOf,
  checkNotEncoded,
  contentLengthOf,
  contentRangeOf,
  discard,
  PARTIAL,
  rangeWithoutStatus,
  refusal,
  UNSATISFIABLE,
  WHOLE,
} from "./response.js";
import { changed, notDelivered, readFully, type Store } from "./store.js";
import { Versions } from "./versions.js";
import { partOfWhole, wholeOf } from "./whole.js";

/** The first request is for this many bytes: a frame's header, or all of a small file. */
const FIRST_REQUEST = 2 ** 10;

/** Where only the first response's validators will do, so many requests look for a mirror that has them. */
const MOST_TRIES = 12;

/** A response, and the header by which it may be of another file. */
type Use<T> = (response: Response, doubt: string | undefined) => T | Promise<T>;

export class HttpStore implements Store {
  readonly isRemote = true;
  /** NaN until a response has told it. */
  size = NaN;
  /** The start of the file, or all of it. */
  private held = new Pages(FIRST_REQUEST);
  private isFetchingWhole = false;
  /** The end of the file as it was first read. That has the index, which sums up all the checksums. */
  private tail: Uint8Array | undefined;
  private readonly versions = new Versions();
  private readonly client: Client;

  private constructor(client: Client) {
    this.client = client;
  }

  static async open(url: string, options: HttpOptions, signal: Signal): Promise<Store> {
    const store = new HttpStore(new Client(url, options));
    await store.readStart(signal);
    if (Number.isNaN(store.size)) await store.askSize(signal);
    return store;
  }

  pinVersion(): void {
    this.versions.isPinned = true;
  }

  async read(position: number, length: number, signal: Signal): Promise<Uint8Array> {
    const end = position + length;
    if (end <= this.held.length) return this.held.slice(position, end);
    const bytes = await readFully(position, length, (from) =>
      this.request("GET", `${from}-${end - 1}`, signal, async (response, doubt) => {
        const part = await this.bytesOf(response, from, end, signal);
        if (this.tail && doubt) await this.checkTail(this.tail, doubt, signal);
        else if (end === this.size) this.versions.trust(response);
        return part;
      }),
    );
    if (end === this.size) this.tail ??= bytes;
    return bytes;
  }

  private async readStart(signal: Signal): Promise<void> {
    await this.request("GET", `0-${FIRST_REQUEST - 1}`, signal, async (response) => {
      if (response.status === WHOLE) await this.holdWhole(response, FIRST_REQUEST, signal);
      // The file is empty, or the server refuses a range that passes its end.
      else if (response.status === UNSATISFIABLE) this.learnSize(contentRangeOf(response)?.size);
      else this.held.append(await this.partOf(response, 0, FIRST_REQUEST, signal));
    });
    if (this.size !== FIRST_REQUEST) return;
    // That may have been the range and not the file. If so, one byte comes alone too.
    await this.request("GET", "0-0", signal, (response) => this.bytesOf(response, 0, 1, signal));
  }

  /** Makes a request, and has `use` read the response. */
  private async request<T>(method: string, range: string, signal: Signal, use: Use<T>): Promise<T> {
    for (let tries = 1; ; tries++) {
      const response = await unlessAborted(this.client.send(method, range, signal), signal);
      try {
        const { status } = response;
        if (![WHOLE, PARTIAL, UNSATISFIABLE].includes(status)) throw refusal(status);
        // The validators of a 416 may be an error page's.
        const doubt = status === UNSATISFIABLE ? undefined : this.versions.doubtAbout(response);
        if (!doubt || !this.versions.isPinned) return await use(response, doubt);
        if (tries === MOST_TRIES)
          throw changed(`it has another ${doubt}, and no checksums to show that it is the same`);
      } finally {
        discard(response);
      }
    }
  }

  /** Tells a mirror from a file that has been replaced. Each read is held to the index besides. */
  private async checkTail(tail: Uint8Array, doubt: string, signal: Signal): Promise<void> {
    const { size } = this;
    const start = size - tail.length;
    const isSame =
      this.held.length === size
        ? sameBytes(this.held.slice(start, size), tail)
        : await this.request("GET", `${start}-${size - 1}`, signal, async (response) => {
            const part = await this.bytesOf(response, start, size, signal);
            if (!sameBytes(part, tail.subarray(0, part.length))) return false;
            this.versions.trust(response);
            return true;
          });
    if (isSame) return;
    this.held = new Pages(FIRST_REQUEST);
    throw changed(`it has another ${doubt}, and other bytes`);
  }

  /** The bytes from `start` up to `end`, or the first of them, however the server has answered. */
  private async bytesOf(
    response: Response,
    start: number,
    end: number,
    signal: Signal,
  ): Promise<Uint8Array> {
    if (response.status === PARTIAL) return this.partOf(response, start, end - start, signal);
    if (response.status === UNSATISFIABLE)
      throw changed("the server answered 416, so it is shorter");
    if (this.isFetchingWhole) return partOfWhole(response, start, end, signal);
    await this.holdWhole(response, end - start, signal);
    return this.held.slice(start, end);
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

  /** Keeps the body of a 200 that answers a request for `asked` bytes. */
  private async holdWhole(response: Response, asked: number, signal: Signal): Promise<void> {
    this.isFetchingWhole = true;
    try {
      const whole = await wholeOf(response, signal);
      if (whole.length === asked && asked < this.size) throw rangeWithoutStatus();
      this.learnSize(whole.length);
      this.held = whole;
    } finally {
      this.isFetchingWhole = false;
    }
  }
}
