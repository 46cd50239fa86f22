// Serves a worker in workerd, the runtime of Cloudflare Workers.

import { readdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { installed } from "./command.js";
import { spawnServer } from "./process.js";
import type { Server } from "./serve.js";

const MAIN = "worker.js";

function configFor(wasmFiles: string[], compatibilityDate: string): string {
  const modules = [
    `(name = "${MAIN}", esModule = embed "${MAIN}")`,
    ...wasmFiles.map((file) => `(name = "${file}", wasm = embed "${file}")`),
  ];
  // The service named "internet" is where `fetch` goes. This one allows no address.
  return `
    using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [
        (name = "main", worker = (
          modules = [${modules.join(", ")}],
          compatibilityDate = "${compatibilityDate}",
        )),
        (name = "internet", network = (allow = [])),
      ],
      sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
    );`;
}

/** `folder` holds a bundle named worker.js, and the .wasm files that it imports. */
export async function serveWorker(folder: string, compatibilityDate: string): Promise<Server> {
  const wasmFiles = (await readdir(folder)).filter((file) => file.endsWith(".wasm"));
  const config = join(folder, "config.capnp");
  await writeFile(config, configFor(wasmFiles, compatibilityDate));
  return spawnServer(
    installed("workerd"),
    ["serve", config, "--control-fd=1"],
    (line) => `http://127.0.0.1:${(JSON.parse(line) as { port: number }).port}`,
  );
}
