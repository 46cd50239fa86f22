// Vite with its defaults, on a folder that has a page and its script, `entry`.

import { dirname, join } from "node:path";
import * as vite from "vite";
import { onTestFinished } from "vitest";
import { emptyFolder } from "./project.js";

/** Returns the folder that it builds. */
export async function viteBuild(entry) {
  const outDir = emptyFolder();
  await vite.build({ root: dirname(entry), logLevel: "error", build: { outDir } });
  return outDir;
}

/** Returns the URL of a dev server, which stops when the test ends. */
export async function viteDev(entry, headers) {
  const server = await vite.createServer({
    root: dirname(entry),
    cacheDir: join(dirname(entry), "node_modules/.vite"),
    logLevel: "error",
    server: { host: "127.0.0.1", port: 0, headers },
  });
  onTestFinished(() => server.close());
  await server.listen();
  return server.resolvedUrls.local[0];
}
