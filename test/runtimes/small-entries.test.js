// `huffle/decode` and `huffle/messages`, on every runtime and condition that `huffle` has.

import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { ENGINES } from "../support/engines.js";
import { bytesOf, sha256 } from "./app/bytes.js";
import { CASES } from "./app/cases.js";
import { exchangePackets, SAMPLES } from "./app/messages.js";
import { RUNTIMES } from "./launch/script.ts";
import { serveFolder } from "./launch/serve.ts";
import { ALL_BROWSERS } from "./launch/visitor.ts";
import { serveWorker } from "./launch/workerd.ts";
import { bundle, bundleWorker, CLOUDFLARE, VERCEL } from "./support/bundle.js";
import { during, pageFor, STRICT, useBrowser, WASM_ONLY } from "./support/pages.js";
import { addFile, PROJECT, reportOf } from "./support/project.js";

const huffle = new Map(ENGINES).get("wasm");
const frames = CASES.map(({ input, options }) =>
  Buffer.from(huffle.compress(input, options)).toString("base64"),
);
const decoded = await Promise.all(
  CASES.map(async ({ input, options: { method = "auto" } }) => {
    const opens = method === "auto" || method === "static";
    return Array(3).fill(opens ? await sha256(bytesOf(input)) : "unsupported-version");
  }),
);

const dictionary = huffle.trainDictionary(SAMPLES);

describe.each([
  {
    small: "decode",
    names: "decompress",
    maxGzipped: 16_000,
    call: `surveyFrames(entry, ${JSON.stringify(frames)})`,
    outcomes: decoded,
  },
  {
    small: "messages",
    names: "MessageCompressor, MessageDecompressor",
    maxGzipped: 13_600,
    call: `exchangePackets(entry, Uint8Array.of(${dictionary.join()}))`,
    outcomes: exchangePackets(huffle, dictionary),
  },
])("huffle/$small", ({ small, names, maxGzipped, call, outcomes }) => {
  const ON_WASM = { engine: "wasm", outcomes };
  const ON_JS = { engine: "js", outcomes };
  const RESCUED = { ...ON_JS, refusal: "engine-unavailable" };

  addFile(
    `${small}-work.js`,
    `import { surveyFrames, surveyEntry } from "./decoding.js";
   import { exchangePackets } from "./messages.js";
   export const work = (entry, callsInit) => surveyEntry(entry, callsInit, () => ${call});`,
  );

  /** A module in which `code` can use `entry` and `work`. */
  function script(name, code, specifier = `huffle/${small}`) {
    return addFile(
      `${small}-${name}.js`,
      `import * as entry from "${specifier}";
     import { work } from "./${small}-work.js";
     ${code}`,
    );
  }

  const PRINT = ".then((report) => console.log(JSON.stringify(report)));";
  const imported = script("import", `work(entry)${PRINT}`);
  const initialised = script("init", `work(entry, true)${PRINT}`);
  const required = addFile(
    `${small}-require.cjs`,
    `import("./${small}-work.js").then(({ work }) => work(require("huffle/${small}")))${PRINT}`,
  );

  describe.each([
    ["import", imported],
    ["require", required],
  ])("through %s", (_, path) => {
    it.each(RUNTIMES)("%s works", async (runtime) => {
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
    ])("works inside a request, under the condition %s", async (_, host) => {
      const url = await during(serveWorker(await bundleWorker(worker, host), "2024-09-23"));
      expect(await (await fetch(url)).json()).toEqual(ON_WASM);
    });
  });

  const SURVEY_PAGE = "globalThis.outcome = work(entry, true);";
  script("page", SURVEY_PAGE, `/node_modules/huffle/build/dist/${small}/browser.js`);
  addFile(`${small}-page.html`, pageFor(`${small}-page.js`));
  const bundled = {
    import: script("bundled", SURVEY_PAGE),
    require: addFile(
      `${small}-bundled.cjs`,
      `globalThis.outcome = require("./${small}-work.js").work(require("huffle/${small}"), true);`,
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
      it("works with no bundler", async () => {
        expect(await open(PROJECT, `${small}-page.html`, policy)).toEqual(expected);
      });

      it.each(Object.entries(bundled))("works in a bundle made through %s", async (_, path) => {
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

  it(`takes at most ${maxGzipped} bytes gzipped`, async ({ annotate }) => {
    const entry = addFile(`${small}-minimal.js`, `export { ${names} } from "huffle/${small}";`);
    const size = gzipSync(readFileSync(await bundle(entry, "main.js"))).length;
    await annotate(`${size} bytes`);
    expect(size).toBeLessThanOrEqual(maxGzipped);
  });
});
