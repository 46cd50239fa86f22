// The README's two jobs, each from one end to the other. test/docs.test.js runs its other JavaScript.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { afterAll, expect, it } from "vitest";
import { ROOT } from "../../scripts/build/paths.ts";
import { freePort } from "../../test/runtimes/launch/port.ts";
import { spawnServer } from "../../test/runtimes/launch/process.ts";
import { serveFolder } from "../../test/runtimes/launch/serve.ts";
import { during, pageFor, useBrowser } from "../../test/runtimes/support/pages.js";

const readme = readFileSync(join(ROOT, "README.md"), "utf8").replaceAll("8080", await freePort());
const fences = [...readme.matchAll(/^```(.+)\n([^]*?)^```$/gm)];
const [, server, listener, writer, reader] = fences.map(([, , code]) => code);

const visit = useBrowser("chromium");
const site = mkdtempSync(join(tmpdir(), "huffle-site-"));
afterAll(() => rmSync(site, { recursive: true }));

async function bundled(contents, name, options) {
  const outfile = join(site, name);
  const nodePaths = [join(ROOT, "test/runtimes/node_modules")];
  await build({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    outfile,
    nodePaths,
    ...options,
  });
  return outfile;
}

/** A comment after `console.log(...);` is what the page must print first. */
async function expectPageToPrint(code) {
  const js = "globalThis.outcome = new Promise((resolve) => (console.log = resolve));";
  await bundled(code, "page.js", { format: "esm", banner: { js } });
  writeFileSync(join(site, "index.html"), pageFor("page.js"));
  const { outcome } = await visit(await during(serveFolder(site)));
  expect(String(outcome)).toBe(/console\.log\(.*\); \/\/ (.*)/.exec(code)[1]);
}

it("has no sample that no test runs", () => {
  const kinds = ["sh", "js server", "js browser", "python", "js browser", "js"];
  expect(fences.map(([, kind]) => kind)).toEqual(kinds);
});

it("sends a message from its server to its page", async () => {
  const code = `${server}server.on("listening", () => console.log("listening"));`;
  const script = await bundled(code, "server.cjs", { platform: "node" });
  await during(spawnServer(process.execPath, [script], String));
  await expectPageToPrint(listener);
});

it("writes an array in Python that its page reads", async () => {
  execFileSync(process.env.HUFFLE_PYTHON, ["-c", writer], { cwd: site });
  await expectPageToPrint(reader);
});
