// Bundles a file of the project with esbuild, into a folder from which the package is out of reach.

import { copyFileSync } from "node:fs";
import { basename, join, parse } from "node:path";
import { build } from "esbuild";
import { emptyFolder } from "./project.js";

/** Returns the path of the minified bundle, which is called `name`. A warning is a failure. */
export async function bundle(entry, name, options = {}) {
  const outfile = join(emptyFolder(), name);
  const { dir: outdir, name: entryNames } = parse(outfile);
  const { warnings } = await build({
    entryPoints: [entry],
    ...(options.splitting ? { outdir, entryNames } : { outfile }),
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2020",
    logLevel: "silent",
    ...options,
  });
  if (warnings.length > 0) throw new Error(warnings[0].text);
  return outfile;
}

/** How each host's bundler is set: its export conditions, and which imports are compiled modules. */
export const CLOUDFLARE = { conditions: ["workerd", "worker", "browser"], wasm: /\.wasm$/ };
export const VERCEL = { conditions: ["edge-light", "worker", "browser"], wasm: /\.wasm\?module$/ };

/** Returns a folder for `serveWorker`: the bundle, with each compiled module left beside it. */
export async function bundleWorker(entry, { wasm, ...options }) {
  const files = [];
  const leaveOutWasm = {
    name: "leave-out-wasm",
    setup(bundler) {
      bundler.onResolve({ filter: wasm }, ({ path, resolveDir }) => {
        const file = join(resolveDir, path.replace(/\?.*/, ""));
        files.push(file);
        return { path: `./${basename(file)}`, external: true };
      });
    },
  };
  const script = await bundle(entry, "worker.js", { ...options, plugins: [leaveOutWasm] });
  const folder = join(script, "..");
  for (const file of files) copyFileSync(file, join(folder, basename(file)));
  return folder;
}
