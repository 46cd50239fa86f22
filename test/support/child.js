import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));

/** The specifier that gives each engine. */
export const ENTRIES = [
  ["wasm", "huffle"],
  ["js", "huffle/js"],
];

/**
 * Runs a module in a Node process of its own, which has a fresh engine and `gc`, and returns what it
 * prints, as JSON. Paths in it start from the project's root.
 */
export function inFreshProcess(source, flags = []) {
  const args = ["--expose-gc", ...flags, "--input-type=module", "--eval", source];
  return JSON.parse(execFileSync(process.execPath, args, { cwd: root, stdio: "pipe" }).toString());
}
