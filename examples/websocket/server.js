// A WebSocket server that sends readings to a page, and then echoes what it is sent. It also serves that
// page, at the address that it prints. worker.js, server.py and go/ are the same server in other runtimes.
//
//   npm install --no-save ws
//   node examples/websocket/server.js

import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { wrap } from "huffle/websocket";
import { WebSocketServer } from "ws";

const MAX_MESSAGE = 2 ** 20;
/** A client that sends and does not read must not fill the server's memory. */
const MAX_UNSENT = 8 * MAX_MESSAGE;

const script = (path) => [
  "text/javascript",
  readFileSync(new URL(path, import.meta.resolve("huffle"))),
];
const files = new Map([
  ["/", ["text/html", readFileSync(new URL("index.html", import.meta.url))]],
  ["/websocket-browser.js", script("websocket-browser.js")],
  ["/messages/browser.js", script("messages/browser.js")],
]);

const server = createServer(({ url }, response) => {
  const [type, body] = files.get(url.split("?")[0]) ?? [];
  if (body) response.writeHead(200, { "content-type": type }).end(body);
  else response.writeHead(404).end();
});

new WebSocketServer({ server, maxPayload: 2 * MAX_MESSAGE }).on("connection", (plain) => {
  const socket = wrap(plain, { maxOutputSize: MAX_MESSAGE });
  socket.onerror = ({ message }) => console.error(message);
  socket.onmessage = ({ data }) =>
    socket.bufferedAmount > MAX_UNSENT ? plain.terminate() : socket.send(data);
  for (let sequence = 1; sequence <= 200; sequence++)
    socket.send(JSON.stringify({ sequence, sensor: "boiler", celsius: 60 + (sequence % 9) }));
});

server.listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}`));
