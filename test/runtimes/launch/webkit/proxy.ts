// WebDriver tells neither what a page requests nor what it throws. So WebKit browses through this
// proxy, which notes each request, and puts a script that notes errors at the start of each page.
// It passes on plain HTTP and WebSockets to 127.0.0.1 and nothing else, so the browser looks up no host.

import { once } from "node:events";
import { createServer, type IncomingMessage, request, type ServerResponse } from "node:http";
import { type AddressInfo, connect } from "node:net";
import type { Duplex } from "node:stream";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import type { Server } from "../serve.js";

/** An expression for the messages of the errors that a page has not caught. */
export const UNCAUGHT = "globalThis.uncaughtErrors";

/** It seems to come from the page's own origin, which `script-src 'self'` allows. */
const WATCHER_PATH = "/watch-errors.js";
const WATCHER = `
  ${UNCAUGHT} = [];
  addEventListener("error", ({ message }) => ${UNCAUGHT}.push(message));
  addEventListener("unhandledrejection", ({ reason }) => ${UNCAUGHT}.push(String(reason)));`;

async function relay(answer: IncomingMessage, response: ServerResponse): Promise<void> {
  const { statusCode, headers, rawHeaders } = answer;
  if (statusCode !== 200 || !headers["content-type"]?.startsWith("text/html")) {
    return pipeline(answer, response.writeHead(statusCode!, rawHeaders));
  }
  const tag = `<script src="${WATCHER_PATH}"></script>`;
  const page = (await text(answer)).replace(/^(<!doctype html>)?/i, `$&${tag}`);
  delete headers["content-length"];
  response.writeHead(statusCode, headers).end(page);
}

function forward(url: URL, incoming: IncomingMessage, response: ServerResponse): void {
  const { method, headers } = incoming;
  const outgoing = request(url, { method, headers, agent: false });
  const fail = (): void => void response.destroy();
  outgoing.on("response", (answer) => relay(answer, response).catch(fail)).on("error", fail);
  response.on("close", () => outgoing.destroy());
  incoming.pipe(outgoing);
}

/** Passes on the handshake of a WebSocket, and then whatever either side sends. */
function tunnel({ url, rawHeaders }: IncomingMessage, browser: Duplex): void {
  const target = new URL(url!);
  if (target.hostname !== "127.0.0.1") return void browser.destroy();
  const server = connect(Number(target.port), target.hostname);
  const headers = rawHeaders.map((text, i) => (i % 2 ? `${text}\r\n` : `${text}: `)).join("");
  server.write(`GET ${target.pathname}${target.search} HTTP/1.1\r\n${headers}\r\n`);
  pipeline(browser, server, browser).catch(() => browser.destroy());
}

export async function startProxy(onRequest: (url: string) => void): Promise<Server> {
  const server = createServer((incoming, response) => {
    const url = URL.canParse(incoming.url!) ? new URL(incoming.url!) : undefined;
    if (url?.pathname === WATCHER_PATH) {
      response.writeHead(200, { "content-type": "text/javascript" }).end(WATCHER);
      return;
    }
    onRequest(incoming.url!);
    if (url?.protocol === "http:" && url.hostname === "127.0.0.1") forward(url, incoming, response);
    else response.destroy();
  });
  await once(server.on("upgrade", tunnel).listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async close() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}
