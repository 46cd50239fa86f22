import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { serveFolder } from "./launch/serve.ts";
import { bundle } from "./support/bundle.js";
import { during, pageFor, STRICT, useBrowser } from "./support/pages.js";
import { addFile, reportOf } from "./support/project.js";
import { expectRescuedByInit, expectSameAsNode } from "./support/survey.js";
import { viteBuild, viteDev } from "./support/vite.js";
import { webpackBuild } from "./support/webpack.js";

const NOTICE = /algorithms M and M\+ by Steven Pigeon and Yoshua Bengio/;
const MAX_GZIPPED = 56_000;

/** Makes a folder with a page and its script, and returns the script's path. */
function app(name, code) {
  addFile(`bundled-${name}/index.html`, pageFor("./main.js"));
  return addFile(`bundled-${name}/main.js`, code);
}

function surveyApp(work) {
  return app(
    work,
    `import * as huffle from "huffle";
     import { ${work} } from "../survey.js";
     globalThis.outcome = ${work}(huffle);
     if (globalThis.process) outcome.then((report) => console.log(JSON.stringify(report)));`,
  );
}

const plain = surveyApp("survey");
const withInit = surveyApp("surveyAfterInit");
const minimal = app(
  "minimal",
  `import { compress, decompress } from "huffle";
   Object.assign(globalThis, { compress, decompress });`,
);

const visit = useBrowser("chromium");
const open = async (folder, policy) =>
  (await visit(await during(serveFolder(folder, policy)))).outcome;

describe("Vite", () => {
  const openInDev = async (entry, headers) => (await visit(await viteDev(entry, headers))).outcome;

  it("runs in the dev server", async () => {
    expectSameAsNode(await openInDev(plain), "wasm");
  });

  it("finds the JavaScript engine in the dev server, under a strict policy", async () => {
    expectRescuedByInit(await openInDev(withInit, STRICT));
  });

  it("runs in a build", async () => {
    expectSameAsNode(await open(await viteBuild(plain)), "wasm");
  });

  it("finds the JavaScript engine in a build, under a strict policy", async () => {
    expectRescuedByInit(await open(await viteBuild(withInit), STRICT));
  });
});

it("webpack 5 builds what writes the same bytes", async () => {
  expectSameAsNode(await open(await webpackBuild(plain)), "wasm");
});

describe("a minified ES2020 bundle for browsers", () => {
  async function openBundle(entry, format, policy) {
    const folder = dirname(await bundle(entry, "main.js", { format }));
    const type = format === "esm" ? "module" : "text/javascript";
    writeFileSync(join(folder, "index.html"), pageFor("main.js", type));
    return open(folder, policy);
  }

  it.each(["esm", "iife", "cjs"])("runs as %s", async (format) => {
    expectSameAsNode(await openBundle(plain, format), "wasm");
  });

  it("carries the JavaScript engine in its one file, if it imports init", async () => {
    expectRescuedByInit(await openBundle(withInit, "iife", STRICT));
  });

  it("runs when the source uses require", async () => {
    const entry = addFile(
      "bundled-require.cjs",
      `globalThis.outcome = require("./survey.js").surveyAfterInit(require("huffle"));`,
    );
    expectRescuedByInit(await openBundle(entry, "iife", STRICT));
  });
});

describe.each([
  ["esm", "server.mjs"],
  ["cjs", "server.cjs"],
])("a minified %s bundle for Node, away from the package", (format, name) => {
  const bundleServer = (entry) => bundle(entry, name, { format, platform: "node" });

  it("writes the same bytes", async () => {
    expectSameAsNode(await reportOf("node", await bundleServer(plain)), "wasm");
  });

  it("asks for init() under --jitless", async () => {
    expectRescuedByInit(await reportOf("node", await bundleServer(withInit), ["--jitless"]));
  });

  it("keeps the notice", async () => {
    expect(NOTICE.test(readFileSync(await bundleServer(minimal), "utf8"))).toBe(true);
  });
});

describe.each([
  ["esbuild, without code splitting", async () => dirname(await bundle(minimal, "main.js"))],
  ["Vite", async () => join(await viteBuild(minimal), "assets")],
])("compress and decompress, minified by %s", (_, build) => {
  async function scripts() {
    const folder = await build();
    return readdirSync(folder).map((file) => readFileSync(join(folder, file), "utf8"));
  }

  it(`take at most ${MAX_GZIPPED} bytes gzipped, all chunks counted`, async ({ annotate }) => {
    const size = (await scripts()).reduce((sum, script) => sum + gzipSync(script).length, 0);
    await annotate(`${size} bytes`);
    expect(size).toBeLessThanOrEqual(MAX_GZIPPED);
  });

  it("keep the notice", async () => {
    expect((await scripts()).some((script) => NOTICE.test(script))).toBe(true);
  });
});
