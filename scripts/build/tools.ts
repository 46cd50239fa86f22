import { execFile, execFileSync } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "./paths.js";

let quickFlags: string[] | undefined;

/**
 * Binaryen is itself WebAssembly, and V8 would spend longer optimising it than a run lasts. Node
 * refuses to start with a flag that its V8 does not know, so it is asked first.
 */
function flagsForQuickStart(): string[] {
  const known = execFileSync(process.execPath, ["--v8-options"], { encoding: "utf8" });
  const features = ["wasm-tier-up", "wasm-dynamic-tiering"];
  return features.every((name) => known.includes(`--${name} `))
    ? features.map((name) => `--no-${name}`)
    : [];
}

/** Runs a script of node_modules in a process of its own, so that several can run at once. */
export function runTool(script: string, args: string[]): Promise<string> {
  return new Promise((resolve, reject) => {
    quickFlags ??= flagsForQuickStart();
    const command = [...quickFlags, join(ROOT, "node_modules", script), ...args];
    execFile(
      process.execPath,
      command,
      { cwd: ROOT, maxBuffer: 2 ** 26 },
      (error, stdout, stderr) => {
        if (error || stderr.includes("WARNING AS"))
          reject(new Error(`${script} failed:\n${stdout}${stderr}`));
        else resolve(stdout);
      },
    );
  });
}

/** Replaces a piece of a tool's output, and fails if a new version no longer writes it. */
export function patch(code: string, before: string, after: string): string {
  if (!code.includes(before)) throw new Error(`expected to find: ${before}`);
  return code.replace(before, () => after);
}
