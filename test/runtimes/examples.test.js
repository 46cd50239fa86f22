import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { prose } from "../support/data.js";
import { ENGINES } from "../support/engines.js";
import { expectSameBytes } from "../support/expect.js";
import { sha256 } from "./app/bytes.js";
import { spawnServer } from "./launch/process.ts";
import { runScript } from "./launch/script.ts";
import { serveWorker } from "./launch/workerd.ts";
import { bundleWorker, CLOUDFLARE } from "./support/bundle.js";
import { during, useBrowser } from "./support/pages.js";
import { addFile, inProject } from "./support/project.js";

const { compress, decompress } = new Map(ENGINES).get("wasm");
const example = (path) => inProject(`examples/${path}`);
const text = prose(500_000);

it("node-pipeline packs a file, and reads it back", async () => {
  const path = addFile("examples/input.txt", text);
  const printed = await runScript("node", example("node-pipeline.js"), { args: [path] });
  expectSameBytes(decompress(readFileSync(`${path}.hfl`)), text);
  expect(printed).toContain(await sha256(text));
});

describe("cloudflare-worker", () => {
  async function start() {
    const config = readFileSync(example("cloudflare-worker/wrangler.toml"), "utf8");
    const [, date] = /compatibility_date = "(.*)"/.exec(config);
    const folder = await bundleWorker(example("cloudflare-worker/worker.js"), CLOUDFLARE);
    const url = await during(serveWorker(folder, date));
    return (path, body) => fetch(url + path, { method: "POST", body });
  }

  it("compresses a body, and restores it", async () => {
    const post = await start();
    const packed = new Uint8Array(await (await post("/compress", text)).arrayBuffer());
    expectSameBytes(packed, compress(text));
    expectSameBytes(new Uint8Array(await (await post("/decompress", packed)).arrayBuffer()), text);
  });

  it.each([
    ["not-huffle", text],
    ["limit-exceeded", compress(new Uint8Array(17 * 2 ** 20))],
  ])("answers 400 with the code %s", async (code, body) => {
    const response = await (await start())("/decompress", body);
    expect([response.status, (await response.text()).split(":")[0]]).toEqual([400, code]);
  });
});

describe("browser-fetch", () => {
  const visit = useBrowser("chromium");

  async function readPage() {
    const textOf = (id) => document.getElementById(id).textContent;
    while (!textOf("log").includes("line 100")) await new Promise(requestAnimationFrame);
    return { samples: textOf("samples"), log: textOf("log") };
  }

  it("shows the samples and the text that it fetched", async () => {
    const server = spawnServer(process.execPath, [example("browser-fetch/server.js")], String);
    expect((await visit(await during(server), readPage)).outcome).toEqual({
      samples: expect.stringContaining("48000 samples, with a peak of 8000,"),
      log: Array.from({ length: 100 }, (_, i) => `line ${i + 1}\n`).join(""),
    });
  });
});
