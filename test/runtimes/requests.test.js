// Ranges beside a browser's cache, and files and pools that outlive a request in workerd.

import { describe, expect, it } from "vitest";
import { compress } from "../../build/dist/index.js";
import { properAnswer, serveRanges } from "../support/range-server.js";
import { serveFolder } from "./launch/serve.ts";
import { serveWorker } from "./launch/workerd.ts";
import { bundleWorker, CLOUDFLARE } from "./support/bundle.js";
import { during, pageFor, useBrowser } from "./support/pages.js";
import { addFile, PROJECT } from "./support/project.js";

describe("Chromium's cache", () => {
  const visit = useBrowser("chromium");
  const RUN = 2 ** 15;
  const fileOf = (runs) =>
    compress(
      Int32Array.from({ length: (runs * RUN) / 4 }, (_, i) => Math.imul(i * i, 0x9e3779b1)),
      { index: true, restart: RUN },
    );
  const cacheable = ({ headers, ...answer }, tag) => ({
    ...answer,
    headers: {
      ...headers,
      etag: `"${tag}"`,
      "cache-control": "max-age=3600",
      "access-control-allow-origin": "*",
      "access-control-expose-headers": "content-range, etag",
    },
  });

  async function outcomeOf(name, code) {
    addFile(
      `requests-${name}.js`,
      `import { open } from "/node_modules/huffle/build/dist/seek-browser.js";
       globalThis.outcome = (async () => { ${code} })();`,
    );
    addFile(`requests-${name}.html`, pageFor(`requests-${name}.js`));
    return (await visit(`${await during(serveFolder(PROJECT))}/requests-${name}.html`)).outcome;
  }

  it("does not make six reads wait for each other", async () => {
    const file = fileOf(16);
    const waiting = [];
    let [requests, most] = [0, 0];
    const answerAll = () => waiting.splice(0).forEach((answer) => answer());
    // After the two of the opening, requests are held until there are six, or no more come.
    const { url } = await serveRanges((range, _, response) => {
      const { status, headers, body } = cacheable(properAnswer(file, range), 1);
      waiting.push(() =>
        response.writeHead(status, { ...headers, "content-length": body.length }).end(body),
      );
      most = Math.max(most, waiting.length);
      if (++requests <= 2 || waiting.length === 6) answerAll();
      else setTimeout(answerAll, 5000).unref();
    });
    await outcomeOf(
      "six",
      `const file = await open("${url}");
       await Promise.all([2, 4, 6, 8, 10, 12].map((run) => file.read(run * ${RUN}, run * ${RUN} + 4)));`,
    );
    expect(most).toBe(6);
  });

  it("does not answer for a file that has been replaced", async () => {
    let runs = 4;
    const { url } = await serveRanges((range) => {
      if (!range) runs = 6;
      return cacheable(properAnswer(fileOf(runs), range), runs);
    });
    const sizes = await outcomeOf(
      "replaced",
      `const before = await open("${url}");
       await fetch("${url}?replace");
       return [before.size, (await open("${url}")).size];`,
    );
    expect(sizes).toEqual([4 * RUN, 6 * RUN]);
  });
});

describe.each(["2024-09-23", "2026-01-01"])("in workerd as of %s, kept in a global", (date) => {
  const entry = addFile(
    `requests-workerd-${date}.js`,
    `import { compress } from "huffle";
     import { createPool } from "huffle/pool";
     import { open } from "huffle/seek";
     import { sameBytes } from "./bytes.js";
     import { heights } from "./large.js";

     const pool = createPool();
     const packed = compress(heights(), { index: true });
     const after = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
     let [file, fetches, delay] = [undefined, 0, 0];
     async function read(offset, length) {
       fetches++;
       await after(delay);
       return packed.subarray(offset, offset + length);
     }
     const readsRight = async (signal) =>
       sameBytes(await file.read(1.5e6, 1.5e6 + 8, { signal }), heights().subarray(375000, 375002));

     const ACTIONS = {
       async open() {
         file = await open({ size: packed.length, read });
         [fetches, delay] = [0, 300];
       },
       leaveRead: () => void readsRight(),
       abortRead: () => readsRight(AbortSignal.timeout(150)).catch(({ name }) => name),
       read: () => readsRight(),
       readTogether: async () => [await Promise.all([readsRight(), readsRight()]), fetches],
       async leaveCalls() {
         for (let i = 0; i < 4; i++) void pool.compress(heights(), { method: "m" });
         await after(1);
       },
       call: async () => sameBytes(await pool.compress(heights(), { index: true }), packed),
       smallCall: async () => sameBytes(await pool.compress("BANANAS"), compress("BANANAS")),
     };
     export default {
       async fetch({ url }) {
         const outcome = await (async () => ACTIONS[url.split("/").pop()]())().catch(String);
         return Response.json(outcome ?? null);
       },
     };`,
  );

  async function start() {
    const url = await during(serveWorker(await bundleWorker(entry, CLOUDFLARE), date));
    const ask = async (action) =>
      (await fetch(`${url}/${action}`, { signal: AbortSignal.timeout(30_000) })).json();
    await ask("open");
    return ask;
  }

  it("a file outlasts a request that left a read under way", async () => {
    const ask = await start();
    await ask("leaveRead");
    expect([await ask("read"), await ask("read")]).toEqual([true, true]);
  });

  it("one request's signal leaves another's read alone", async () => {
    const ask = await start();
    expect(await Promise.all([ask("abortRead"), ask("read")])).toEqual(["TimeoutError", true]);
  });

  it("reads that one request begins together still share a fetch", async () => {
    expect(await (await start())("readTogether")).toEqual([[true, true], 1]);
  });

  it("a pool outlasts a request that left calls under way", async () => {
    const ask = await start();
    await ask("leaveCalls");
    expect([await ask("call"), await ask("smallCall")]).toEqual([true, true]);
  });
});
