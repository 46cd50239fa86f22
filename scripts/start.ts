// `npm start -- FILE`: compresses a file by every method, verifies, and prints a table.

import { spawnSync } from "node:child_process";
import { join, relative, resolve } from "node:path";
import { DIST, ROOT } from "./build/paths.js";

/** Text that every checkout has, once it is installed. */
const AT_HAND = join(ROOT, "node_modules/typescript/lib/lib.dom.d.ts");

// npm runs a script in the package's folder, and says where it was called from.
const cwd = resolve(process.env.INIT_CWD ?? ".");
const given = process.argv.slice(2);
const files = given.length > 0 ? given : [relative(cwd, AT_HAND)];
const { status } = spawnSync(process.execPath, [join(DIST, "cli.js"), "bench", ...files], {
  cwd,
  stdio: "inherit",
});
process.exitCode = status ?? 1;
