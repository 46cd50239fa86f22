// Installs and builds whatever is missing or out of date: the root package, and the packages
// in the folders named. With --c, it builds only the C of the core. Plain JavaScript, because it runs before anything is installed.

import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

/**
 * Whatever a step prints goes to standard error, to keep it out of the next command's results.
 * @param {string} command
 * @param {string} cwd
 */
async function run(command, cwd) {
  const [status] = await once(
    spawn(command, { cwd, shell: true, stdio: ["ignore", 2, 2] }),
    "exit",
  );
  if (status !== 0) throw new Error(`${command} failed in ${cwd}`);
}

/** @param {string} folder */
async function install(folder) {
  const lock = createHash("sha256")
    .update(readFileSync(join(folder, "package-lock.json")))
    .digest("hex");
  const stamp = join(folder, "node_modules", ".installed-lock");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === lock) return;
  // The root's own script would build everything, which is not always wanted.
  const flags = folder === join(root, ".") ? " --ignore-scripts" : "";
  await run(`npm ci --include=dev --no-audit --no-fund${flags}`, folder);
  writeFileSync(stamp, lock);
}

const words = process.argv.slice(2);
const folders = [".", ...words.filter((word) => word !== "--c")];
await Promise.all(folders.map((folder) => install(join(root, folder))));
await run(`npm run --silent ${words.includes("--c") ? "prepare:c" : "prepare"}`, root);
