// The places where starting a worker, or talking to one, takes care.

import { spawn } from "node:child_process";
import { copyFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import * as vite7 from "vite7";
import { describe, expect, it, onTestFinished } from "vitest";
import { run } from "./launch/command.ts";
import { findNewestNode } from "./launch/newest-node.ts";
import { serveFolder } from "./launch/serve.ts";
import { bundle } from "./support/bundle.js";
import { during, pageFor, useBrowser } from "./support/pages.js";
import { addFile, inProject, reportOf } from "./support/project.js";
import { viteBuild } from "./support/vite.js";

/** A script that leaves in `outcome`, and prints, what a pool of two with these options did. */
const script = (name, options = "", imports = "") =>
  addFile(
    `threads-${name}/main.js`,
    `import * as huffle from "huffle";
     import { createPool } from "huffle/pool";
     import { surveyPool } from "../threads.js";
     ${imports}
     globalThis.outcome = surveyPool(huffle, () => createPool({ threads: 2, ${options} }));
     outcome.then((report) => console.log(JSON.stringify(report)));`,
  );

function page(name, ...rest) {
  addFile(`threads-${name}/index.html`, pageFor("./main.js"));
  return script(name, ...rest);
}

const plain = page("plain");
const ON_WORKERS = { same: true, pieces: 3, arrays: 0 };
const fellBack = (cause) => ({
  same: true,
  pieces: 0,
  arrays: 0,
  fallback: expect.stringMatching(cause),
});

it("Deno is sent no typed array, each of whose indices it would walk", async () => {
  expect(await reportOf("deno", plain, ["--allow-read"])).toEqual(ON_WORKERS);
});

it("node --watch posts messages of its own, and the call still ends", async () => {
  const child = spawn(findNewestNode(), ["--watch", plain], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  onTestFinished(() => void child.kill());
  for await (const line of createInterface(child.stdout)) {
    expect(line).toMatch(/^\{/);
    return expect(JSON.parse(line)).toEqual(ON_WORKERS);
  }
  expect.fail("it printed nothing");
});

describe.runIf(process.platform === "linux")("under ulimit -v", () => {
  const under = async (kilobytes, ...flags) => {
    const line = `ulimit -v ${kilobytes}; exec "$@"`;
    return JSON.parse(await run("sh", ["-c", line, "sh", process.execPath, ...flags, plain]));
  };

  it.each([11_600_000, 12_000_000, 20_000_000])(
    "of %d, it works without workers",
    async (limit) => {
      expect(await under(limit)).toEqual(fellBack(/ulimit -v/));
    },
  );

  it("with room for one worker, it uses that", async () => {
    expect(await under(26_000_000)).toEqual({ ...fellBack(/ulimit -v/), pieces: 3 });
  });

  it("with room for both, or with a smaller reserve around the memory, it uses both", async () => {
    expect(await under(40_000_000)).toEqual(ON_WORKERS);
    expect(await under(20_000_000, "--disable-wasm-trap-handler")).toEqual(ON_WORKERS);
  });
});

describe.each([
  ["cjs", "server.cjs"],
  ["esm", "server.mjs"],
])("a %s bundle for Node", (format, name) => {
  it("says that the worker's script is missing, and uses it once it is there", async () => {
    const server = await bundle(plain, name, { format, platform: "node" });
    expect(await reportOf("node", server)).toEqual(fellBack(/huffle-worker\.cjs/));
    const worker = "huffle-worker.cjs";
    copyFileSync(
      inProject(`node_modules/huffle/build/dist/${worker}`),
      join(dirname(server), worker),
    );
    expect(await reportOf("node", server)).toEqual(ON_WORKERS);
  });
});

describe("in Chromium", () => {
  const visit = useBrowser("chromium");
  const given = page(
    "given",
    "worker: () => new Huffle()",
    `import Huffle from "huffle/worker?worker";`,
  );

  it.each([
    ["by itself", plain, "/"],
    ["under a base path", page("based"), "/app/"],
    ["by the option worker", given, "/"],
  ])("the pool starts workers in the development server of Vite 7, %s", async (_, entry, base) => {
    const server = await vite7.createServer({
      root: dirname(entry),
      base,
      cacheDir: join(dirname(entry), "node_modules/.vite"),
      logLevel: "error",
      server: { host: "127.0.0.1", port: 0 },
    });
    onTestFinished(() => server.close());
    await server.listen();
    expect((await visit(server.resolvedUrls.local[0])).outcome).toEqual(ON_WORKERS);
  });

  it("the option worker serves in a build by Vite", async () => {
    const url = await during(serveFolder(await viteBuild(given)));
    expect((await visit(url)).outcome).toEqual(ON_WORKERS);
  });
});
