import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import type { Server } from "./serve.js";

/** Starts a server that prints a line once it listens. `urlOf` finds its origin in that line. */
export async function spawnServer(
  command: string,
  args: string[],
  urlOf: (line: string) => string,
): Promise<Server> {
  const child = spawn(command, args, { stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(child, "exit");
  const line = await new Promise<string>((resolve, reject) => {
    createInterface(child.stdout).once("line", resolve);
    exited.then(() => reject(new Error(`${command} ended before it listened`)), reject);
  });
  return {
    url: urlOf(line),
    async close() {
      // Asked politely, a server may wait for idle connections to close.
      child.kill("SIGKILL");
      await exited;
    },
  };
}
