// A static file server for pages under test.

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type OutgoingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, resolve, sep } from "node:path";

export interface Server {
  /** The origin, with no slash at the end. */
  url: string;
  close(): Promise<void>;
}

const TYPES: Record<string, string> = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

function fileFor(root: string, target: string): string {
  const path = decodeURIComponent(new URL(target, "http://127.0.0.1").pathname);
  const file = join(root, path, path.endsWith("/") ? "index.html" : "");
  if (!file.startsWith(root + sep)) throw new Error(`${path} is outside the folder`);
  return file;
}

/** Serves `folder` on a free loopback port. `headers` go on every file: a policy, for one. */
export async function serveFolder(
  folder: string,
  headers: OutgoingHttpHeaders = {},
): Promise<Server> {
  const server = createServer(async (request, response) => {
    try {
      const file = fileFor(resolve(folder), request.url!);
      const body = await readFile(file);
      const type = TYPES[extname(file)] ?? "application/octet-stream";
      response.writeHead(200, { "content-type": type, ...headers }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async close() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}
