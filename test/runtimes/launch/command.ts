import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";

export interface RunOptions {
  cwd?: string;
  /** Added to this process's environment. */
  env?: Record<string, string>;
}

/** The path of a command that test/runtimes/package.json installs. */
export function installed(command: string): string {
  return fileURLToPath(new URL(`../node_modules/.bin/${command}`, import.meta.url));
}

/** Returns a command's standard output. If it fails, the error holds all that it printed. */
export function run(command: string, args: string[], options: RunOptions = {}): Promise<string> {
  const env = { ...process.env, ...options.env };
  return new Promise((resolve, reject) => {
    execFile(command, args, { ...options, env, maxBuffer: 2 ** 26 }, (error, stdout) => {
      // The message already has the command line and standard error.
      if (error) reject(new Error(`${error.message}\n${stdout}`));
      else resolve(stdout);
    });
  });
}
