// Runs a race of portable.ts in a browser or in a process of Node, Deno or Bun, beside a copy of the package.

import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";
import { DIST } from "../scripts/build/paths.js";
import { type BrowserName, launchBrowser } from "../test/runtimes/launch/browser.js";
import { runScript, type RuntimeName as AnyRuntime } from "../test/runtimes/launch/script.js";
import { serveFolder } from "../test/runtimes/launch/serve.js";
import type { Result, Sample } from "./measure.js";
import type * as Portable from "./portable.js";

export type Outcome = [host: string, results: Result[]];

/** One of portable.ts's races, and the folder that has it and its samples. */
interface Task {
  race: keyof typeof Portable;
  folder: string;
  names: string[];
}

/** These give a page a finer timer. */
const ISOLATED = {
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-embedder-policy": "require-corp",
};

type RuntimeName = Exclude<AnyRuntime, "newest-node">;

const RUNTIMES: Record<RuntimeName, { flags: string[]; version: string }> = {
  node: { flags: ["--expose-gc"], version: '"Node " + process.versions.node' },
  deno: {
    flags: ["--allow-read", "--v8-flags=--expose-gc"],
    version: '"Deno " + Deno.version.deno',
  },
  bun: { flags: ["--expose-gc"], version: '"Bun " + Bun.version' },
};

const isRuntime = (name: string): name is RuntimeName => Object.hasOwn(RUNTIMES, name);

/** `read` is the source of a function that loads the file at a URL. */
function expression({ race, names }: Task, base: string, read: string): string {
  const place = `{ base: ${JSON.stringify(base)}, names: ${JSON.stringify(names)}, read: ${read} }`;
  return `import(${JSON.stringify(`${base}/portable.js`)}).then(({ ${race} }) => ${race}(${place}))`;
}

async function inBrowser(name: BrowserName, task: Task): Promise<Outcome> {
  const server = await serveFolder(task.folder, ISOLATED);
  const browser = await launchBrowser(name);
  try {
    const page = await browser.newPage();
    await page.goto(`${server.url}/`);
    const version = /\d+/.exec(await browser.version())?.[0];
    const read = "async (url) => (await fetch(url)).arrayBuffer()";
    const results = (await page.evaluate(expression(task, server.url, read))) as Result[];
    return [`${name[0]!.toUpperCase()}${name.slice(1)} ${version}`, results];
  } finally {
    await browser.close();
    await server.close();
  }
}

async function inRuntime(name: RuntimeName, task: Task): Promise<Outcome> {
  const { flags, version } = RUNTIMES[name];
  const script = join(task.folder, "main.mjs");
  const results = expression(
    task,
    pathToFileURL(task.folder).href,
    "(url) => readFile(new URL(url))",
  );
  writeFileSync(
    script,
    `import { readFile } from "node:fs/promises";
    console.log(JSON.stringify([${version}, await ${results}]));`,
  );
  return JSON.parse(await runScript(name, script, { flags })) as Outcome;
}

/** Runs the race in each host, one after another. */
export async function raceIn(
  hosts: (BrowserName | RuntimeName)[],
  race: Task["race"],
  samples: Sample[],
): Promise<Outcome[]> {
  const folder = mkdtempSync(join(tmpdir(), "huffle-"));
  try {
    const entry = fileURLToPath(new URL("portable.ts", import.meta.url));
    await build({ entryPoints: [entry], bundle: true, format: "esm", outdir: folder });
    cpSync(DIST, folder, { recursive: true });
    writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
    writeFileSync(join(folder, "index.html"), "<!doctype html><title>Benchmark</title>");
    samples.forEach(({ bytes }, i) => writeFileSync(join(folder, String(i)), bytes));
    const task = { race, folder, names: samples.map(({ name }) => name) };
    const outcomes = [];
    for (const host of hosts)
      outcomes.push(await (isRuntime(host) ? inRuntime(host, task) : inBrowser(host, task)));
    return outcomes;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
