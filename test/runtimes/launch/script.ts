// Runs a script under this Node, the newest Node, Deno or Bun.

import { dirname } from "node:path";
import { installed, run } from "./command.js";
import { findNewestNode } from "./newest-node.js";

export const RUNTIMES = ["node", "newest-node", "deno", "bun"] as const;

export type RuntimeName = (typeof RUNTIMES)[number];

/** Left to themselves, Deno and Bun would download any package that they miss. */
const COMMANDS: Record<RuntimeName, () => [string, ...string[]]> = {
  node: () => [process.execPath],
  "newest-node": () => [findNewestNode()],
  deno: () => [installed("deno"), "run", "--cached-only", "--no-lock", "--no-prompt"],
  bun: () => [installed("bun"), "run", "--no-install"],
};

/** No update checks and no crash reports. */
const QUIET = { DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1", NO_COLOR: "1" };

export interface ScriptOptions {
  /** For the runtime. Deno has no permissions but those given here. */
  flags?: string[];
  /** For the script. */
  args?: string[];
}

/** Runs the script at an absolute `path`, from its own folder, and returns what it printed. */
export async function runScript(
  runtime: RuntimeName,
  path: string,
  { flags = [], args = [] }: ScriptOptions = {},
): Promise<string> {
  const [command, ...fixed] = COMMANDS[runtime]();
  return run(command, [...fixed, ...flags, path, ...args], { cwd: dirname(path), env: QUIET });
}
