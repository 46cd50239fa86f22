// `huffle/websocket` on the sockets of each runtime. bindings/test has the servers in Python and Go.

import { cpSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { beforeAll, expect, it } from "vitest";
import { installed } from "./launch/command.ts";
import { spawnServer } from "./launch/process.ts";
import { serveWorker } from "./launch/workerd.ts";
import { bundle, bundleWorker, CLOUDFLARE } from "./support/bundle.js";
import { describeServers } from "./support/chat.js";
import { during } from "./support/pages.js";
import { addFile, inProject } from "./support/project.js";

const MAX_GZIPPED = 15_000;

const example = (path) => inProject(`examples/websocket/${path}`);
const run =
  (command, ...args) =>
  () =>
    during(spawnServer(command, args, String));

beforeAll(() => {
  cpSync(fileURLToPath(new URL("node_modules/ws", import.meta.url)), example("node_modules/ws"), {
    recursive: true,
  });
});

const forDeno = addFile(
  "websocket-deno.js",
  `import { PROTOCOL, wrap } from "huffle/websocket";
   Deno.serve({ hostname: "127.0.0.1", port: 0, onListen: ({ port }) => console.log("ws://127.0.0.1:" + port) }, (request) => {
     const protocol = request.headers.get("sec-websocket-protocol") ?? "";
     const { socket: plain, response } = Deno.upgradeWebSocket(request, protocol ? { protocol } : {});
     const socket = wrap(plain, { protocol, maxOutputSize: 2 ** 20 });
     socket.onmessage = ({ data }) => socket.send(data);
     socket.onopen = () => {
       for (let sequence = 1; sequence <= 200; sequence++)
         socket.send(JSON.stringify({ sequence, sensor: "boiler", celsius: 60 + (sequence % 9) }));
     };
     return response;
   });`,
);

const withNode = run(process.execPath, example("server.js"));
describeServers(
  {
    ws: withNode,
    workerd: async () =>
      during(serveWorker(await bundleWorker(example("worker.js"), CLOUDFLARE), "2024-09-23")),
    Bun: run(installed("bun"), example("server.js")),
    Deno: run(installed("deno"), "run", "--allow-net=127.0.0.1", forDeno),
  },
  withNode,
);

it(`takes at most ${MAX_GZIPPED} bytes gzipped`, async ({ annotate }) => {
  const entry = addFile(
    "websocket-minimal.js",
    'export { PROTOCOL, wrap } from "huffle/websocket";',
  );
  const size = gzipSync(readFileSync(await bundle(entry, "main.js"))).length;
  await annotate(`${size} bytes`);
  expect(size).toBeLessThanOrEqual(MAX_GZIPPED);
});
