import { execFile } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "./paths.js";

/** Runs a script of node_modules in a process of its own, so that several can run at once. */
export function runTool(script: string, args: string[]): Promise<string> {
  return new Promise((resolve, reject) => {
    const command = [join(ROOT, "node_modules", script), ...args];
    execFile(process.execPath, command, { cwd: ROOT, maxBuffer: 2 ** 26 }, (error, stdout, stderr) => {
      if (error || stderr.includes("WARNING AS")) reject(new Error(`${script} failed:\n${stdout}${stderr}`));
      else resolve(stdout);
    });
  });
}

/** Replaces a piece of a tool's output, and fails if a new version no longer writes it. */
export function patch(code: string, before: string, after: string): string {
  if (!code.includes(before)) throw new Error(`expected to find: ${before}`);
  return code.replace(before, () => after);
}
