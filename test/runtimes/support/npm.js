import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { run } from "../launch/command.ts";

/** The checkout. */
export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

const QUIET = {
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_update_notifier: "false",
  npm_config_prefer_offline: "true",
};

export function npm(cwd, ...args) {
  return run("npm", args, { cwd, env: QUIET });
}

/** Runs an installed command. It never fetches a package of that name instead. */
export function npx(cwd, ...args) {
  return run("npx", ["--offline", "--no", "--", ...args], { cwd, env: QUIET });
}

/** Makes a new project in `folder`, and installs `source` there as a user would. */
export async function createProject(folder, source) {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  await npm(folder, "install", source);
}
