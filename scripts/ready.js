// Installs and builds whatever is missing or out of date: the root package, and then the packages
// in the folders named. Plain JavaScript, because it runs before anything is installed.

import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

/**
 * Whatever a step prints goes to standard error, to keep it out of the next command's results.
 * @param {string} command
 * @param {string} cwd
 */
function run(command, cwd) {
  execSync(command, { cwd, stdio: ["ignore", 2, 2] });
}

/** @param {string} folder */
function install(folder) {
  const lock = createHash("sha256")
    .update(readFileSync(join(folder, "package-lock.json")))
    .digest("hex");
  const stamp = join(folder, "node_modules", ".installed-lock");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === lock) return;
  run("npm ci --include=dev --no-audit --no-fund", folder);
  writeFileSync(stamp, lock);
}

for (const folder of [".", ...process.argv.slice(2)]) install(join(root, folder));
run("npm run --silent prepare", root);
