// Runs the tests that start a browser, where there is no network but loopback.

import { fileURLToPath } from "node:url";
import { isolated, runToEnd, vitest } from "../../test/runtimes/launch/isolate.js";

const config = fileURLToPath(new URL("vitest.config.js", import.meta.url));
runToEnd(isolated(vitest("--config", config, ...process.argv.slice(2))));
