// An HTTP server for one file, on loopback, which a test can make misbehave.

import { once } from "node:events";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";

/** What RFC 9110 has a server answer. `range` is `[first, last]`, or undefined for the whole. */
export function properAnswer(file, range) {
  if (!range) return { status: 200, headers: {}, body: file };
  const [first, last] = [range[0], Math.min(range[1], file.length - 1)];
  if (first >= file.length)
    return { status: 416, headers: { "content-range": `bytes */${file.length}` }, body: "" };
  const headers = { "content-range": `bytes ${first}-${last}/${file.length}` };
  return { status: 206, headers, body: file.subarray(first, last + 1) };
}

/**
 * Serves until the test ends. `answer(range, request, response)` gives `{ status, headers, body }`, or
 * nothing if it has seen to the response. `log` has each request's method, headers and `sent` bytes.
 */
export async function serveRanges(answer) {
  const log = [];
  const server = createServer((request, response) => {
    const [, first, last] = /^bytes=(\d+)-(\d*)$/.exec(request.headers.range) ?? [];
    const entry = { method: request.method, headers: request.headers, sent: 0 };
    log.push(entry);
    const answered = answer(first && [Number(first), Number(last || Infinity)], request, response);
    if (!answered) return;
    const { status, headers, body = "" } = answered;
    if (request.method === "GET") entry.sent = body.length;
    response.writeHead(status, { "content-length": body.length, ...headers }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/file.hfl`, log };
}

export const serveFile = (file) => serveRanges((range) => properAnswer(file, range));
