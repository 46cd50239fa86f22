import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import webpack from "webpack";
import { pageFor } from "./pages.js";
import { emptyFolder } from "./project.js";

/** Builds a script as for production, and returns a folder with a page for it. A warning is a failure. */
export async function webpackBuild(entry) {
  const path = emptyFolder();
  const stats = await promisify(webpack)({
    mode: "production",
    entry,
    output: { path },
    performance: false,
  });
  if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString("errors-warnings"));
  writeFileSync(join(path, "index.html"), pageFor("main.js", "text/javascript"));
  return path;
}
