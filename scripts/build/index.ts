// Builds build/dist, unless it is already built from these very sources.

import { chmodSync, copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Edition, EDITIONS } from "./editions.js";
import { compileToJs, compileToWasm, KERNEL_SOURCES } from "./kernels.js";
import { BUILD, DIST } from "./paths.js";
import { unlessFresh } from "./stamp.js";
import { buildStandalone, STANDALONE } from "./standalone.js";
import { runTool } from "./tools.js";

const SOURCES = ["src", "tsconfig.json", "package.json", "scripts/build", ...KERNEL_SOURCES];

/** Returns the paths of an edition's kernels, for each engine. They are the slowest part to build. */
async function compileKernels({
  core,
  wasm: name,
  flags: own,
}: Edition): Promise<[string, string]> {
  const folder = join(BUILD, "kernels");
  const [wasm, js] = [join(folder, name), join(folder, `${name}.js`)];
  // HUFFLE_NAMES keeps the kernels' function names, for a profiler.
  const flags = process.env.HUFFLE_NAMES ? [...own, "--debug"] : own;
  mkdirSync(folder, { recursive: true });
  await Promise.all([
    unlessFresh(wasm, KERNEL_SOURCES, async () => void (await compileToWasm(core, wasm, flags))),
    unlessFresh(js, KERNEL_SOURCES, async () => {
      writeFileSync(js, await compileToJs(core, join(folder, `scalar-${name}`), own));
    }),
  ]);
  return [wasm, js];
}

async function buildEdition(edition: Edition, host: Promise<string>): Promise<void> {
  const [[wasm, js], { bundle }, compiledHost] = await Promise.all([
    compileKernels(edition),
    // The bundler is slow to load, so a build that is up to date does without it.
    import("./bundle.js"),
    host,
  ]);
  mkdirSync(edition.folder, { recursive: true });
  copyFileSync(wasm, join(edition.folder, edition.wasm));
  await bundle({
    edition,
    host: compiledHost,
    wasm: readFileSync(wasm),
    js: readFileSync(js, "utf8"),
  });
}

async function compileHost(folder: string): Promise<string> {
  rmSync(folder, { recursive: true, force: true });
  await runTool("typescript/bin/tsc", [
    "--noEmit",
    "false",
    "--declaration",
    "--rootDir",
    "src",
    "--outDir",
    folder,
  ]);
  return folder;
}

await unlessFresh(DIST, SOURCES, async () => {
  console.error("Building huffle...");
  const host = compileHost(join(BUILD, "host"));
  const [standalone] = await Promise.all([
    buildStandalone(),
    ...EDITIONS.map((edition) => buildEdition(edition, host)),
  ]);
  copyFileSync(standalone, join(DIST, STANDALONE));
  chmodSync(join(DIST, "cli.js"), 0o755);
  // Without this, npm would follow the .gitignore here and pack nothing.
  writeFileSync(join(BUILD, ".npmignore"), "");
});
