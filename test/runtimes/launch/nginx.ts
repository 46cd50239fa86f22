// Serves a folder with the system's nginx.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFile } from "node:fs/promises";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { freePort } from "./port.js";
import type { Server } from "./serve.js";

function configFor(folder: string, port: number, sites: Record<string, string>): string {
  const temporaries = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
  const locations = Object.entries(sites).map(
    ([name, directives]) => `location /${name}/ { alias ${folder}/; ${directives} }`,
  );
  return `
    daemon off;
    master_process off;
    error_log stderr notice;
    pid nginx.pid;
    events {}
    http {
      log_format brief "$request_method $status $body_bytes_sent";
      access_log access.log brief;
      ${temporaries.map((name) => `${name}_temp_path temporary;`).join("\n")}
      server { listen 127.0.0.1:${port}; ${locations.join("\n")} }
    }`;
}

/**
 * Serves `folder` under each name of `sites`, with that site's directives. Each request adds its
 * method, status and bytes to access.log in the folder.
 */
export async function serveWithNginx(
  folder: string,
  sites: Record<string, string>,
): Promise<Server> {
  const port = await freePort();
  await writeFile(join(folder, "nginx.conf"), configFor(folder, port, sites));
  const child = spawn("nginx", ["-p", folder, "-c", "nginx.conf", "-e", "stderr"], {
    env: { PATH: [process.env.PATH, "/usr/sbin"].join(delimiter) },
    stdio: ["ignore", "ignore", "pipe"],
  });
  const exited = once(child, "exit");
  // It listens before it says anything.
  const [line] = (await Promise.race([once(createInterface(child.stderr), "line"), exited]).catch(
    (cause: unknown) => {
      throw new Error("nginx is not on PATH; install it (on Debian, apt-get install nginx-light)", {
        cause,
      });
    },
  )) as unknown[];
  if (!String(line).includes("[notice]")) throw new Error(`nginx did not start: ${String(line)}`);
  return {
    url: `http://127.0.0.1:${port}`,
    async close() {
      child.kill("SIGKILL");
      await exited;
    },
  };
}
