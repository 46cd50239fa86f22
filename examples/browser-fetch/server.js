// Serves index.html, and the compressed data that it fetches. Open the address that this prints.
//
//   node examples/browser-fetch/server.js

import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { compress } from "huffle";

const samples = Int16Array.from({ length: 48000 }, (_, i) => Math.round(8000 * Math.sin(i / 20)));
const log = Array.from({ length: 100 }, (_, i) => `line ${i + 1}\n`).join("");
const library = new URL("browser.js", import.meta.resolve("huffle"));

const files = new Map([
  ["/", ["text/html", readFileSync(new URL("index.html", import.meta.url))]],
  ["/huffle.js", ["text/javascript", readFileSync(library)]],
  ["/samples.hfl", ["application/octet-stream", compress(samples)]],
  ["/log.hfl", ["application/octet-stream", compress(log)]],
]);

const server = createServer(({ url }, response) => {
  const [type, body] = files.get(url) ?? [];
  if (body) response.writeHead(200, { "content-type": type }).end(body);
  else response.writeHead(404).end();
});
server.listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}`));
