// `huffle/seek` and `huffle/pool` in every runtime and bundler, and ranges from a real server.

import { readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, describe, expect, it, vi } from "vitest";
import { compress } from "../../build/dist/index.js";
import { open } from "../../build/dist/seek.js";
import { heights } from "./app/large.js";
import { serveWithNginx } from "./launch/nginx.ts";
import { RUNTIMES } from "./launch/script.ts";
import { serveFolder } from "./launch/serve.ts";
import { ALL_BROWSERS } from "./launch/visitor.ts";
import { serveWorker } from "./launch/workerd.ts";
import { bundle, bundleWorker, CLOUDFLARE } from "./support/bundle.js";
import { during, pageFor, STRICT, useBrowser } from "./support/pages.js";
import { addFile, emptyFolder, PROJECT, reportOf } from "./support/project.js";
import { viteBuild, viteDev } from "./support/vite.js";
import { webpackBuild } from "./support/webpack.js";

const packed = compress(heights(), { index: true });

const ANY_ORIGIN = "add_header Access-Control-Allow-Origin * always;";
const EXPOSED = `${ANY_ORIGIN} add_header Access-Control-Expose-Headers "Content-Range, ETag, Content-Encoding" always;`;
const GZIP = "gzip on; gzip_types *;";
const SITES = {
  exposed: EXPOSED,
  hidden: ANY_ORIGIN,
  closed: "",
  whole: `${ANY_ORIGIN} max_ranges 0;`,
  gzip: `${ANY_ORIGIN} ${GZIP}`,
  encoded: `${EXPOSED} add_header Content-Encoding gzip;`,
  "encoded-hidden": `${ANY_ORIGIN} add_header Content-Encoding gzip;`,
};

const folder = emptyFolder();
const FILES = {
  "a.hfl": packed,
  "a.hfl.gz": gzipSync(packed),
  "old.hfl": compress(heights(), { format: 1 }),
  "empty.hfl": "",
};
for (const [name, bytes] of Object.entries(FILES)) writeFileSync(join(folder, name), bytes);
const nginx = await serveWithNginx(folder, SITES);
afterAll(() => nginx.close());

const FILE = JSON.stringify(`${nginx.url}/exposed/a.hfl`);
const IMPORTS = `
  import * as huffle from "huffle";
  import * as pool from "huffle/pool";
  import * as seek from "huffle/seek";`;

/** Three pieces go each way. */
const report = ({ onWorkers = 6, engine = "wasm" } = {}) => ({
  engine,
  same: true,
  onWorkers,
  cancelled: "enough",
  ranges: [true, true, true],
});

const OUTCOMES = {
  "exposed/a.hfl": true,
  "exposed/old.hfl": true,
  "hidden/a.hfl": true,
  "whole/a.hfl": true,
  "gzip/a.hfl": true,
  "encoded/a.hfl.gz": expect.stringContaining("Content-Encoding"),
  "encoded-hidden/a.hfl.gz": expect.stringContaining("Content-Encoding"),
  "hidden/empty.hfl": expect.stringMatching(/^truncated: the data ends/),
  "hidden/missing.hfl": expect.stringMatching(/^invalid-argument: the server answered 404/),
};

/** Code that leaves in `outcomes` what became of a read of each path. */
const readingEach = (paths) => `
  const outcomes = {};
  for (const path of ${JSON.stringify(paths)}) outcomes[path] = await readsRight(seek.open, "${nginx.url}/" + path);`;

describe.each(RUNTIMES)("%s", (runtime) => {
  const flags = runtime === "deno" ? ["--allow-net=127.0.0.1", "--allow-read"] : [];
  const run = (name, code) => reportOf(runtime, addFile(`large-${runtime}-${name}`, code), flags);

  it("works through import, and exits with a pool left open", async () => {
    const code = `${IMPORTS}
      import { surveyLarge } from "./large.js";
      console.log(JSON.stringify(await surveyLarge(huffle, seek, pool, ${FILE})));`;
    expect(await run("import.js", code)).toEqual(report());
  });

  it("works through require", async () => {
    const code = `import("./large.js")
      .then(({ surveyLarge }) => surveyLarge(require("huffle"), require("huffle/seek"), require("huffle/pool"), ${FILE}))
      .then((report) => console.log(JSON.stringify(report)));`;
    expect(await run("require.cjs", code)).toEqual(report());
  });

  it("reads from nginx, however it is set", async () => {
    const code = `${IMPORTS}
      import { readsRight } from "./large.js";
      ${readingEach(Object.keys(OUTCOMES))}
      console.log(JSON.stringify(outcomes));`;
    expect(await run("nginx.js", code)).toEqual(OUTCOMES);
  });
});

describe("nginx", () => {
  const requests = () => readFileSync(join(folder, "access.log"), "utf8").split("\n").slice(0, -1);

  it("is asked three times for a range", async () => {
    const before = requests().length;
    await (await open(`${nginx.url}/closed/a.hfl`)).read(2e6, 2e6 + 4096);
    await vi.waitUntil(() => requests().length >= before + 3);
    expect(requests().slice(before)).toEqual([
      "GET 206 1024",
      "GET 206 8206",
      expect.stringMatching(/^GET 206/),
    ]);
  });

  it("shows that a file has been replaced by one of the same size", async () => {
    const path = join(folder, "changing.hfl");
    writeFileSync(path, packed);
    utimesSync(path, 1e9, 1e9);
    const file = await open(`${nginx.url}/closed/changing.hfl`);
    writeFileSync(path, packed.toReversed());
    await expect(file.read(2e6, 2e6 + 1)).rejects.toThrow(
      /has changed since it was opened: it has another ETag/,
    );
  });
});

it("workerd works on its one thread", async () => {
  // A worker here may reach no address, so it answers its own requests.
  const entry = addFile(
    "large-workerd.js",
    `${IMPORTS}
     import { heights, surveyLarge } from "./large.js";
     export default {
       async fetch() {
         const packed = huffle.compress(heights(), { index: true });
         const fetch = async (url, init) => {
           const [first, last] = new Request(url, init).headers.get("range").match(/\\d+/g).map(Number);
           const headers = { "content-range": "bytes " + first + "-" + last + "/" + packed.length };
           return new Response(packed.subarray(first, last + 1), { status: 206, headers });
         };
         return Response.json(await surveyLarge(huffle, seek, pool, ${FILE}, { fetch }));
       },
     };`,
  );
  const url = await during(serveWorker(await bundleWorker(entry, CLOUDFLARE), "2024-09-23"));
  expect(await (await fetch(url)).json()).toEqual(report({ onWorkers: 0 }));
});

addFile("large-app/index.html", pageFor("./main.js"));
const app = addFile(
  "large-app/main.js",
  `${IMPORTS}
   import { surveyLarge } from "../large.js";
   globalThis.outcome = surveyLarge(huffle, seek, pool, ${FILE});`,
);

/** A page with no bundler, which runs `code`. */
function page(name, code) {
  const imports = IMPORTS.replace(
    /"huffle(?:\/(\w+))?"/g,
    (_, entry) => `"/node_modules/huffle/build/dist/${entry ? `${entry}-` : ""}browser.js"`,
  );
  addFile(
    `large-${name}.js`,
    `${imports}
    import { readsRight, surveyLarge } from "./large.js";
    globalThis.outcome = (async () => { ${code} })();`,
  );
  addFile(`large-${name}.html`, pageFor(`large-${name}.js`));
  return `large-${name}.html`;
}

const surveying = page("survey", `return surveyLarge(huffle, seek, pool, ${FILE});`);
const ACROSS_ORIGINS = { ...OUTCOMES, "closed/a.hfl": expect.stringContaining("CORS") };
const reading = page("nginx", `${readingEach(Object.keys(ACROSS_ORIGINS))} return outcomes;`);

describe.each(ALL_BROWSERS)("%s", (browser) => {
  const visit = useBrowser(browser);
  const outcomeOf = async (root, path = "", policy = {}) =>
    (await visit(`${await during(serveFolder(root, policy))}/${path}`)).outcome;

  it("works with no bundler", async () => {
    expect(await outcomeOf(PROJECT, surveying)).toEqual(report());
  });

  it("reads from nginx across origins, however it is set, and with no preflight", async () => {
    expect(await outcomeOf(PROJECT, reading)).toEqual(ACROSS_ORIGINS);
    expect(readFileSync(join(folder, "access.log"), "utf8")).not.toContain("OPTIONS");
  });

  it("works on the page's thread under a policy that forbids workers", async () => {
    const policy = { "content-security-policy": "worker-src 'none'" };
    expect(await outcomeOf(PROJECT, surveying, policy)).toEqual(report({ onWorkers: 0 }));
  });

  it("works on the JavaScript engine under a policy that forbids WebAssembly", async () => {
    expect(await outcomeOf(PROJECT, surveying, STRICT)).toEqual(
      report({ onWorkers: 0, engine: "js" }),
    );
  });

  if (browser !== "chromium") return;

  it("works in Vite's dev server", async () => {
    expect((await visit(await viteDev(app))).outcome).toEqual(report());
  });

  it("works in a build by Vite", async () => {
    expect(await outcomeOf(await viteBuild(app))).toEqual(report());
  });

  it("works in a build by webpack 5", async () => {
    expect(await outcomeOf(await webpackBuild(app))).toEqual(report());
  });
});

describe("a bundle", () => {
  const MARKS = { seek: "content-range", pool: "huffle-worker", engine: "WebAssembly.Module(" };
  async function marksIn(name, code) {
    const output = dirname(await bundle(addFile(`large-marks-${name}.js`, code), "main.js"));
    const text = readdirSync(output)
      .map((file) => readFileSync(join(output, file), "utf8"))
      .join();
    return Object.fromEntries(
      Object.entries(MARKS).map(([part, mark]) => [part, text.split(mark).length - 1]),
    );
  }

  it("of all of huffle has neither entry, and one of all three has one engine", async () => {
    const alone = await marksIn("alone", `export * from "huffle";`);
    const all = await marksIn(
      "all",
      ["", "/seek", "/pool"].map((entry) => `export * from "huffle${entry}";`).join(""),
    );
    expect(alone).toEqual({ seek: 0, pool: 0, engine: 1 });
    expect(all).toEqual({ seek: 1, pool: 1, engine: 1 });
  });

  it("for Node that leaves the worker's script behind works on the caller's thread", async () => {
    const entry = addFile(
      "large-moved.js",
      readFileSync(app, "utf8").replace("../", "./") +
        "outcome.then((report) => console.log(JSON.stringify(report)));",
    );
    expect(await reportOf("node", await bundle(entry, "server.mjs", { platform: "node" }))).toEqual(
      report({ onWorkers: 0 }),
    );
  });
});
