// Bundles the playground into static files that any server can host.

import { join } from "node:path";
import { build, type BuildOptions } from "esbuild";
import { BUILD, DIST, ROOT } from "../../scripts/build/paths.js";

const COMMON = {
  absWorkingDir: join(ROOT, "demo", "src"),
  alias: { huffle: join(DIST, "browser.js") },
  bundle: true,
  format: "iife",
  minify: true,
  target: "es2022",
} satisfies BuildOptions;

/** Returns the folder that holds the page. */
export async function buildPage(): Promise<string> {
  const outdir = join(BUILD, "demo");
  const worker = await build({ ...COMMON, entryPoints: ["worker/main.ts"], write: false });
  await build({
    ...COMMON,
    entryPoints: { index: "index.html", page: "page/main.ts", style: "styles/main.css" },
    define: { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0]!.text) },
    loader: { ".html": "copy" },
    outdir,
  });
  return outdir;
}
