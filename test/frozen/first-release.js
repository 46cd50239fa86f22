// The first release, built from git history by its own scripts.

import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { BUILD, ROOT } from "../../scripts/build/paths.ts";

export const COMMIT = "ed6589623672a37bd852967bb69f6bdbc3cbcc85";

const FOLDER = join(BUILD, `release-${COMMIT.slice(0, 7)}`);

/** False in a shallow clone, in a copy of the files, and without git. */
export const hasHistory =
  spawnSync("git", ["cat-file", "-e", `${COMMIT}^{tree}`], { cwd: ROOT }).status === 0;

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, stdio: "pipe" });
const packagesOf = (folder) => JSON.parse(readFileSync(join(folder, "package-lock.json"))).packages;

function hasSameTools() {
  const installed = packagesOf(ROOT);
  return Object.entries(packagesOf(FOLDER)).every(
    ([path, { version }]) => path === "" || installed[path]?.version === version,
  );
}

function build() {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER);
  run(ROOT, "git", "archive", "--output", join(FOLDER, "sources.tar"), COMMIT);
  run(FOLDER, "tar", "-xf", "sources.tar");
  if (hasSameTools()) {
    symlinkSync(join(ROOT, "node_modules"), join(FOLDER, "node_modules"), "junction");
    run(FOLDER, "npm", "run", "prepare");
  } else {
    // An install ends by building.
    run(FOLDER, "npm", "ci", "--include=dev", "--no-audit", "--no-fund");
  }
}

/** Its package on each engine, as in `ENGINES`. It is built once, and kept under build/. */
export async function firstRelease() {
  // Its build writes this file last.
  if (!existsSync(join(FOLDER, "build", "fingerprint"))) build();
  const load = (file) => import(pathToFileURL(join(FOLDER, "build", "dist", file)).href);
  return [
    ["wasm", await load("index.js")],
    ["js", await load("js.js")],
  ];
}
