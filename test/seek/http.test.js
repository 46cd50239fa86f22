// Each way that a server may behave gives the right bytes, or an error that names the cause.

import { gzipSync } from "node:zlib";
import { compress } from "huffle";
import { open } from "huffle/seek";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { noise, prose } from "../support/data.js";
import { expectRejection } from "../support/expect.js";
import { properAnswer, serveFile, serveRanges } from "../support/range-server.js";
import { expectSlices, rangesIn } from "./support.js";

const input = prose(200_000);
const pack = (bytes) => compress(bytes, { index: true, restart: 20_000 });
const packed = pack(input);

const proper = (range) => properAnswer(packed, range);
const withHeaders = (answer, headers) => ({
  ...answer,
  headers: { ...answer.headers, ...headers },
});
const hidden = (answer) => ({ ...answer, headers: {} });
const as200 = (range) => ({ ...proper(range), status: 200 });
const refusingLong = (range, file) =>
  properAnswer(file, range[1] >= file.length && range[1] < Infinity ? [Infinity] : range);

/** Answers with `before` while the file is opened, and then with `after`. */
async function openedThen(after, before = proper) {
  let answer = before;
  const { url, log } = await serveRanges((...request) => answer(...request));
  const file = await open(url);
  answer = after;
  return { file, log, mend: () => (answer = before) };
}

const readOf = (file) => file.read(50_000, 50_009);

describe("the bytes are right from a server that", () => {
  it.each([
    ["ignores ranges", () => proper(undefined)],
    [
      "ignores ranges, and sends gzip",
      () => ({ status: 200, headers: { "content-encoding": "gzip" }, body: gzipSync(packed) }),
    ],
    ["sends less than a range", ([first, last]) => proper([first, Math.min(last, first + 4999)])],
    ["hides Content-Range", (range) => hidden(proper(range))],
    [
      "hides it, and ignores the range of a HEAD",
      (range, { method }) => hidden(proper(method === "HEAD" ? undefined : range)),
    ],
    [
      "does not know the size",
      (range) =>
        withHeaders(proper(range), {
          "content-range": proper(range).headers["content-range"].replace(/\d+$/, "*"),
        }),
    ],
    [
      "names the identity encoding",
      (range) => withHeaders(proper(range), { "content-encoding": "Identity" }),
    ],
    [
      "has mirrors with their own dates",
      (range) =>
        withHeaders(proper(range), {
          etag: range[0] ? '"1"' : 'W/"1"',
          "last-modified": new Date(1000 * range[0]).toUTCString(),
        }),
    ],
    [
      "redirects",
      (range, { url }) =>
        url === "/there" ? proper(range) : { status: 302, headers: { location: "/there" } },
    ],
  ])("%s", async (_, answer) => {
    const { url } = await serveRanges(answer);
    await expectSlices(await open(url), input, rangesIn(input.length, 5));
  });

  it.each([
    ["shows", (answer) => answer],
    ["hides", hidden],
  ])("answers 416 to a range that passes the end, and %s Content-Range", async (_, show) => {
    const small = prose(300);
    const { url } = await serveRanges((range) => show(refusingLong(range, pack(small))));
    await expectSlices(await open(url), small, [[10, 20]]);
  });

  it("ignores ranges of a file that is as long as the first request", async () => {
    const sizes = Array.from({ length: 50 }, (_, i) => 1024 - i);
    const content = sizes
      .map((size) => noise(size))
      .find((bytes) => compress(bytes).length === 1024);
    const { url } = await serveRanges(() => properAnswer(compress(content)));
    await expectSlices(await open(url), content, [[0, content.length]]);
  });

  it("stops heeding ranges while several reads are under way", async () => {
    const { file } = await openedThen(() => proper(undefined));
    await Promise.all([0, 50_000, 190_000].map((at) => expectSlices(file, input, [[at, at + 9]])));
  });

  it("stops heeding ranges, and the file is then fetched once", async () => {
    const { file, log } = await openedThen(() => proper(undefined));
    await expectSlices(file, input, rangesIn(input.length, 5));
    expect(log.length).toBe(3);
  });
});

describe("a read names the cause, and works again once the server does, when it", () => {
  const other = pack(prose(200_000, 2));
  const cutOff = (range, _, response) => {
    const { status, headers, body } = proper(range);
    response.writeHead(status, { ...headers, "content-length": body.length });
    response.write(body.subarray(0, 100), () => response.destroy());
  };
  const endless = (range, _, response) => {
    response.writeHead(206, proper(range).headers);
    const more = () => response.write(noise(60_000), (error) => error || setImmediate(more));
    more();
  };
  const withBody = (change) => (range) => ({ ...proper(range), body: change(proper(range).body) });
  const encoded = (range) => withHeaders(withBody(gzipSync)(range), { "content-encoding": "gzip" });

  it.each([
    ["cuts the connection", cutOff, "truncated", /cut short/],
    ["drops the request", (_, { socket }) => void socket.destroy(), "truncated", /request failed/],
    [
      "sends a short body",
      withBody((body) => body.subarray(0, 100)),
      "truncated",
      /cut short, at 100 of/,
    ],
    ["sends no body, and hides the range", () => ({ status: 206 }), "truncated", /cut short/],
    ["sends a body without end", endless, "invalid-argument", /other bytes than the range/],
    [
      "sends another range",
      ([first, last]) => proper([first + 1, last]),
      "invalid-argument",
      /other bytes than the range/,
    ],
    [
      "sends more than the range, and says so",
      ([first, last]) => proper([first, last + 1]),
      "invalid-argument",
      /other bytes than the range/,
    ],
    ["sends the range with status 200", as200, "invalid-argument", /status 200.*206/],
    [
      "sends another range, and hides it",
      ([first, last]) => hidden(proper([first - 1, last - 1])),
      "corrupt",
      /not as the file listed/,
    ],
    [
      "sends a malformed range",
      (range) => withHeaders(proper(range), { "content-range": "bytes 1" }),
      "invalid-argument",
      /Content-Range/,
    ],
    ["encodes a range", encoded, "invalid-argument", /Content-Encoding/],
    ["answers 403", () => ({ status: 403 }), "invalid-argument", /403/],
    ["answers 503", () => ({ status: 503 }), "truncated", /503; try again/],
    ["answers 412", () => ({ status: 412 }), "corrupt", /has changed/],
    [
      "has a shorter file",
      (range) => properAnswer(pack(prose(100)), range),
      "corrupt",
      /has changed.*416/,
    ],
    [
      "has a file of another size",
      (range) => properAnswer(other, range),
      "corrupt",
      /has changed.*it had \d+ bytes/,
    ],
    ["sends the whole of another", () => properAnswer(other), "corrupt", /has changed/],
    [
      "has another file, and hides it",
      (range) => hidden(properAnswer(other, range)),
      "corrupt",
      /has changed/,
    ],
  ])("%s", async (_, answer, code, message) => {
    const { file, mend } = await openedThen(answer);
    await expectRejection(readOf(file), code, message);
    mend();
    await expectSlices(file, input, [[50_000, 50_009]]);
  });
});

describe.each([
  ["ETag", (n) => `"${n}"`],
  ["Last-Modified", (n) => new Date(1000 * n).toUTCString()],
])("where the %s differs", (name, valueOf) => {
  const from = (file, n) => (range) =>
    withHeaders(properAnswer(file, range), { [name]: valueOf(n) });
  const inTurn = (file, mirrors) => {
    let requests = 0;
    return (range) => from(file, requests++ % mirrors)(range);
  };

  it.each([
    [{ index: true }, 2],
    [{ index: true }, Infinity],
    [{ format: 1 }, 2],
    [{ index: true, checksum: false }, 3],
    [{ checksum: false }, 2],
  ])("a file of %o is read from %d mirrors in turn", async (options, mirrors) => {
    const { url } = await serveRanges(
      inTurn(compress(input, { restart: 20_000, ...options }), mirrors),
    );
    await expectSlices(await open(url), input, rangesIn(input.length, 5));
  });

  it("a new mirror costs one request more, once", async () => {
    const { file, log } = await openedThen(from(packed, 1), from(packed, 0));
    await expectSlices(file, input, [
      [50_000, 50_009],
      [150_000, 150_009],
    ]);
    expect(log.length).toBe(2 + 3);
  });

  // Noise is stored, so the two files have one size and one layout.
  describe.each([true, false])("a file with checksum: %s is refused after a change", (checksum) => {
    const before = noise(200_000);
    const packedNoise = (bytes) => compress(bytes, { index: true, restart: 20_000, checksum });

    it.each([
      ["in the range", 50_001],
      ["elsewhere", 150_000],
    ])("%s", async (_, at) => {
      const [old, now] = [before, before.with(at, ~before[at])].map(packedNoise);
      const whole = () => from(now, 1)(undefined);
      for (const answer of [from(now, 1), whole]) {
        const { file, mend } = await openedThen(answer, from(old, 0));
        await expectRejection(readOf(file), "corrupt", `has changed.*${name}`);
        mend();
        await expectSlices(file, before, [[50_000, 50_009]]);
      }
    });
  });
});

describe("opening names the cause when the server", () => {
  const gzipped = gzipSync(packed);
  it.each([
    ["has no such file", () => ({ status: 404 }), "invalid-argument", /404/],
    [
      "has an empty one",
      (range) => properAnswer(new Uint8Array(0), range),
      "truncated",
      /ends before/,
    ],
    ["sends ranges with status 200", as200, "invalid-argument", /status 200.*206/],
    [
      "does so, and hides Content-Range",
      (range) => hidden(as200(range)),
      "invalid-argument",
      /status 200.*206/,
    ],
    [
      "sends a page instead",
      () => ({ status: 200, body: "<!doctype html>" }),
      "not-huffle",
      /not Huffle/,
    ],
    [
      "sends ranges of the file's gzip",
      (range) => withHeaders(properAnswer(gzipped, range), { "content-encoding": "gzip" }),
      "invalid-argument",
      /Content-Encoding/,
    ],
    [
      "hides Content-Range and refuses HEAD",
      (range, { method }) => (method === "HEAD" ? { status: 405 } : hidden(proper(range))),
      "invalid-argument",
      /Access-Control-Expose-Headers/,
    ],
    [
      "hides Content-Range and is too busy for a HEAD",
      (range, { method }) => (method === "HEAD" ? { status: 503 } : hidden(proper(range))),
      "truncated",
      /Access-Control-Expose-Headers/,
    ],
    [
      "ignores ranges of a huge file",
      (_, __, response) => void response.writeHead(200, { "content-length": 2 ** 40 }).write("H"),
      "limit-exceeded",
      /ignores ranges/,
    ],
  ])("%s", async (_, answer, code, message) => {
    await expectRejection(open((await serveRanges(answer)).url), code, message);
  });
});

describe("requests", () => {
  it("carry the caller's headers, and go through the caller's fetch", async () => {
    const { url, log } = await serveFile(packed);
    const ours = vi.fn(fetch);
    await readOf(
      await open(url, { headers: { authorization: "Bearer x", range: "bytes=0-0" }, fetch: ours }),
    );
    expect(log.map(({ headers }) => headers.authorization)).toEqual(Array(3).fill("Bearer x"));
    expect(ours).toHaveBeenCalledTimes(3);
  });

  it.each([
    [{ headers: { "a b": "secret" } }, /^headers must be such as fetch takes$/],
    [{ fetch: 1 }, /fetch must be a function/],
    [{ fetch: async () => undefined }, /standard Response/],
  ])("are refused with %o", async (options, message) => {
    await expectRejection(
      open((await serveFile(packed)).url, options),
      "invalid-argument",
      message,
    );
  });

  it("for a relative URL go to the same file after the page's address has changed", async () => {
    const { url, log } = await serveRanges((range, request) =>
      request.url === "/file.hfl" ? proper(range) : { status: 404 },
    );
    // Node's fetch takes this for the page's address.
    const address = Symbol.for("undici.globalOrigin.1");
    onTestFinished(() => vi.unstubAllGlobals());
    vi.stubGlobal(address, new URL(url));
    const file = await open("file.hfl");
    vi.stubGlobal(address, new URL("/elsewhere/", url));
    await expectSlices(file, input, [[50_000, 50_009]]);
    expect(log.length).toBe(3);
  });

  it("are ended when their read is cancelled", async () => {
    const controller = new AbortController();
    const closed = vi.fn();
    const { file } = await openedThen((range, _, response) => {
      response
        .on("close", closed)
        .writeHead(206, proper(range).headers)
        .write("H", () => controller.abort("enough"));
    });
    await expect(file.read(50_000, 50_009, { signal: controller.signal })).rejects.toBe("enough");
    await vi.waitUntil(() => closed.mock.calls.length > 0, { timeout: 30_000 });
  });
});
