// `huffle/zarr` from the packed package, with zarrita.

import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { FROZEN_STORES, FROZEN_VALUES } from "../support/zarr.js";
import { RUNTIMES } from "./launch/script.ts";
import { serveFolder } from "./launch/serve.ts";
import { ALL_BROWSERS } from "./launch/visitor.ts";
import { serveWorker } from "./launch/workerd.ts";
import { bundle, bundleWorker, CLOUDFLARE } from "./support/bundle.js";
import { ROOT } from "./support/npm.js";
import { during, pageFor, STRICT, useBrowser } from "./support/pages.js";
import { addFile, inProject, reportOf } from "./support/project.js";

for (const name of ["zarrita", "@zarrita/storage", "numcodecs", "fflate"]) {
  const to = inProject(`zarr/node_modules/${name}`);
  cpSync(join(ROOT, "node_modules", name), to, { recursive: true });
}

const script = (name, code) =>
  addFile(
    `zarr/${name}.js`,
    `import { register } from "huffle/zarr";
     import * as zarr from "zarrita";
     register(zarr.registry);
     ${code}`,
  );

const ROUND_TRIP = `(async () => {
  const codecs = [{ name: "huffle", configuration: { level: 1 } }];
  const array = await zarr.create(new Map(), { shape: [5], chunkShape: [2], dtype: "int16", codecs });
  await zarr.set(array, null, { data: Int16Array.of(3, -1, 4, -1, 5), shape: [5], stride: [1] });
  return [...(await zarr.get(array)).data];
})()`;
const WRITTEN = [3, -1, 4, -1, 5];

const writer = script("writer", `globalThis.outcome = ${ROUND_TRIP};`);
const reader = script(
  "reader",
  `import { sha256 } from "../bytes.js";
   globalThis.outcome = zarr.open(new zarr.FetchStore(location.origin + "/v3-edges-u1"))
     .then(zarr.get)
     .then(({ data }) => sha256(new Uint8Array(data.buffer)));`,
);

/** A folder with a page for `entry`, the parts that it may load later, and the frozen stores. */
async function siteFor(entry) {
  const folder = dirname(await bundle(entry, "page.js", { splitting: true }));
  writeFileSync(join(folder, "index.html"), pageFor("page.js"));
  cpSync(FROZEN_STORES, folder, { recursive: true });
  return folder;
}

const printer = script("printer", `console.log(JSON.stringify(await ${ROUND_TRIP}));`);

it.each(RUNTIMES)("writes and reads in %s", async (runtime) => {
  expect(await reportOf(runtime, printer)).toEqual(WRITTEN);
});

it("writes and reads in workerd", async () => {
  const code = `export default { fetch: async () => Response.json(await ${ROUND_TRIP}) };`;
  const folder = await bundleWorker(script("worker", code), CLOUDFLARE);
  const url = await during(serveWorker(folder, "2024-09-23"));
  expect(await (await fetch(url)).json()).toEqual(WRITTEN);
});

describe.each(ALL_BROWSERS)("in %s", (name) => {
  const visit = useBrowser(name);

  it.each([
    ["WebAssembly", {}],
    ["a strict policy", STRICT],
  ])("writes and reads, with %s", async (_, headers) => {
    const url = await during(serveFolder(await siteFor(writer), headers));
    expect((await visit(`${url}/`)).outcome).toEqual(WRITTEN);
  });
});

describe("a page that reads", () => {
  const visit = useBrowser("chromium");
  const gzipped = (path) => gzipSync(readFileSync(path), { level: 9 }).length;

  it("loads at most 17 KB gzipped more than zarrita does alone", async () => {
    const folder = await siteFor(reader);
    const url = await during(serveFolder(folder));
    const { outcome, requests } = await visit(`${url}/`);
    expect(outcome).toBe(FROZEN_VALUES["v3-edges-u1"]);

    const code = readFileSync(reader, "utf8").replace(/.*\bregister\b.*/g, "");
    const bare = await siteFor(addFile("zarr/bare.js", code));
    const without = await during(serveFolder(bare));
    const loaded = (from, urls) =>
      urls
        .filter((address) => address.endsWith(".js"))
        .reduce((sum, address) => sum + gzipped(join(from, new URL(address).pathname)), 0);
    const alone = await visit(`${without}/`, () => globalThis.outcome.catch(String));
    expect(alone.outcome).toContain("huffle");
    expect(loaded(folder, requests) - loaded(bare, alone.requests)).toBeLessThanOrEqual(17_000);
  });
});
