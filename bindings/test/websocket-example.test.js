// The servers of examples/websocket that are not JavaScript.

import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { DIST, ROOT } from "../../scripts/build/paths.ts";
import { spawnServer } from "../../test/runtimes/launch/process.ts";
import { serveFolder } from "../../test/runtimes/launch/serve.ts";
import { describeServers } from "../../test/runtimes/support/chat.js";
import { during } from "../../test/runtimes/support/pages.js";

const example = (name) => join(ROOT, "examples/websocket", name);
const run = (command, argument) => () => during(spawnServer(command, [argument], String));

const site = mkdtempSync(join(tmpdir(), "huffle-site-"));
afterAll(() => rmSync(site, { recursive: true }));
cpSync(example("index.html"), join(site, "index.html"));
for (const file of ["websocket-browser.js", "messages/browser.js"])
  cpSync(join(DIST, file), join(site, file));

describeServers(
  {
    Python: run(process.env.HUFFLE_PYTHON, example("server.py")),
    Go: run(process.env.HUFFLE_GO_SERVER, join(DIST, "huffle-standalone.wasm")),
  },
  () => during(serveFolder(site)),
);
