// `huffle/decode`, on every runtime and condition that `huffle` has.

import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { ENGINES } from "../support/engines.js";
import { bytesOf, sha256 } from "./app/bytes.js";
import { CASES } from "./app/cases.js";
import { RUNTIMES } from "./launch/script.ts";
import { serveFolder } from "./launch/serve.ts";
import { ALL_BROWSERS } from "./launch/visitor.ts";
import { serveWorker } from "./launch/workerd.ts";
import { bundle, bundleWorker, CLOUDFLARE, VERCEL } from "./support/bundle.js";
import { during, pageFor, STRICT, useBrowser, WASM_ONLY } from "./support/pages.js";
import { addFile, PROJECT, reportOf } from "./support/project.js";

const MAX_GZIPPED = 14_000;

const { compress } = new Map(ENGINES).get("wasm");
const frames = CASES.map(({ input, options }) =>
  Buffer.from(compress(input, options)).toString("base64"),
);
const outcomes = await Promise.all(
  CASES.map(async ({ input, options: { method = "auto" } }) => {
    const opens = method === "auto" || method === "static";
    return Array(3).fill(opens ? await sha256(bytesOf(input)) : "unsupported-version");
  }),
);

const ON_WASM = { engine: "wasm", outcomes };
const ON_JS = { engine: "js", outcomes };
const RESCUED = { ...ON_JS, refusal: "engine-unavailable" };

addFile(
  "decode-work.js",
  `import { surveyDecoding } from "./decoding.js";
   export const work = (entry, callsInit) => surveyDecoding(entry, ${JSON.stringify(frames)}, callsInit);`,
);

/** A module in which `code` can use `entry` and `work`. */
function script(name, code, specifier = "huffle/decode") {
  return addFile(
    `decode-${name}.js`,
    `import * as entry from "${specifier}";
     import { work } from "./decode-work.js";
     ${code}`,
  );
}

const PRINT = ".then((report) => console.log(JSON.stringify(report)));";
const imported = script("import", `work(entry)${PRINT}`);
const initialised = script("init", `work(entry, true)${PRINT}`);
const required = addFile(
  "decode-require.cjs",
  `import("./decode-work.js").then(({ work }) => work(require("huffle/decode")))${PRINT}`,
);

describe.each([
  ["import", imported],
  ["require", required],
])("through %s", (_, path) => {
  it.each(RUNTIMES)("%s decodes", async (runtime) => {
    const flags = runtime === "deno" && path === required ? ["--allow-read"] : [];
    expect(await reportOf(runtime, path, flags)).toEqual(ON_WASM);
  });

  it("node --jitless switches to the JavaScript engine by itself", async () => {
    expect(await reportOf("node", path, ["--jitless"])).toEqual(ON_JS);
  });
});

describe("workerd", () => {
  const worker = script(
    "worker",
    "export default { fetch: async () => Response.json(await work(entry)) };",
  );

  it.each([
    ["workerd", CLOUDFLARE],
    ["edge-light", VERCEL],
  ])("decodes inside a request, under the condition %s", async (_, host) => {
    const url = await during(serveWorker(await bundleWorker(worker, host), "2024-09-23"));
    expect(await (await fetch(url)).json()).toEqual(ON_WASM);
  });
});

const SURVEY_PAGE = "globalThis.outcome = work(entry, true);";
script("page", SURVEY_PAGE, "/node_modules/huffle/build/dist/decode/browser.js");
addFile("decode-page.html", pageFor("decode-page.js"));
const bundled = {
  import: script("bundled", SURVEY_PAGE),
  require: addFile(
    "decode-bundled.cjs",
    `globalThis.outcome = require("./decode-work.js").work(require("huffle/decode"), true);`,
  ),
};

describe.each(ALL_BROWSERS)("%s", (name) => {
  const visit = useBrowser(name);
  const open = async (folder, path, policy) =>
    (await visit(`${await during(serveFolder(folder, policy))}/${path}`)).outcome;

  describe.each([
    ["that allows WebAssembly", WASM_ONLY, ON_WASM],
    ["that forbids it", STRICT, RESCUED],
  ])("under a policy %s", (_, policy, expected) => {
    it("decodes with no bundler", async () => {
      expect(await open(PROJECT, "decode-page.html", policy)).toEqual(expected);
    });

    it.each(Object.entries(bundled))("decodes in a bundle made through %s", async (_, path) => {
      const folder = dirname(await bundle(path, "main.js", { format: "iife" }));
      writeFileSync(join(folder, "index.html"), pageFor("main.js", "text/javascript"));
      expect(await open(folder, "index.html", policy)).toEqual(expected);
    });
  });
});

it("a bundle for Node runs away from the package, and asks for init() under --jitless", async () => {
  const path = await bundle(initialised, "server.mjs", { platform: "node" });
  expect(await reportOf("node", path)).toEqual(ON_WASM);
  expect(await reportOf("node", path, ["--jitless"])).toEqual(RESCUED);
});

it(`decompress takes at most ${MAX_GZIPPED} bytes gzipped`, async ({ annotate }) => {
  const entry = addFile("decode-minimal.js", `export { decompress } from "huffle/decode";`);
  const size = gzipSync(readFileSync(await bundle(entry, "main.js"))).length;
  await annotate(`${size} bytes`);
  expect(size).toBeLessThanOrEqual(MAX_GZIPPED);
});
