// Earlier releases, built from git history by their own scripts.

import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { BUILD, ROOT } from "../../scripts/build/paths.ts";

export const FIRST_RELEASE = "ed6589623672a37bd852967bb69f6bdbc3cbcc85";
export const LAST_RELEASE = "7f4b292eb4db59b7ec9b95fd4c5e9a9aa12ef48f";

/** False in a shallow clone, in a copy of the files, and without git. */
export const hasCommit = (commit) =>
  spawnSync("git", ["cat-file", "-e", `${commit}^{tree}`], { cwd: ROOT }).status === 0;

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, stdio: "pipe" });
const packagesOf = (folder) => JSON.parse(readFileSync(join(folder, "package-lock.json"))).packages;

function hasSameTools(folder) {
  const installed = packagesOf(ROOT);
  return Object.entries(packagesOf(folder)).every(
    ([path, { version }]) => path === "" || installed[path]?.version === version,
  );
}

function build(commit, folder) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  run(ROOT, "git", "archive", "--output", join(folder, "sources.tar"), commit);
  run(folder, "tar", "-xf", "sources.tar");
  if (hasSameTools(folder)) {
    symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
    run(folder, "npm", "run", "prepare");
  } else {
    // An install ends by building.
    run(folder, "npm", "ci", "--include=dev", "--no-audit", "--no-fund");
  }
}

/** A release's package on each engine, as in `ENGINES`. It is built once, and kept under build/. */
export async function loadRelease(commit) {
  const folder = join(BUILD, `release-${commit.slice(0, 7)}`);
  const stamp = join(folder, "built.stamp");
  if (!existsSync(stamp)) {
    build(commit, folder);
    writeFileSync(stamp, "");
  }
  const load = (file) => import(pathToFileURL(join(folder, "build", "dist", file)).href);
  return [
    ["wasm", await load("index.js")],
    ["js", await load("js.js")],
  ];
}
