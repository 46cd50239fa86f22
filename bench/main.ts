import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { cpus } from "node:os";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import type { Sample } from "./measure.js";
import { samplesIn } from "./samples.js";
import { compareArrays } from "./suites/arrays.js";
import { compareAuto } from "./suites/auto.js";
import { compareFeeds, compareFeedSizes } from "./suites/feeds.js";
import { measureLarge } from "./suites/large.js";
import { compareMessages } from "./suites/messages.js";
import { compareMethods } from "./suites/methods.js";
import { compareScale } from "./suites/scale.js";
import { measureStartUp } from "./suites/startup.js";
import { compareZstd } from "./suites/zstd.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { chart: { type: "string" }, only: { type: "string" } },
});

/** npm runs a script in the package's folder, and says where it was called from. */
const fromCaller = (path: string): string => resolve(process.env.INIT_CWD ?? ".", path);

const SUITES: Record<string, (samples: Sample[]) => void | Promise<void>> = {
  methods: (samples) => compareMethods(samples, values.chart && fromCaller(values.chart)),
  auto: compareAuto,
  arrays: compareArrays,
  zstd: compareZstd,
  messages: compareMessages,
  "feed-sizes": compareFeedSizes,
  feeds: compareFeeds,
  scale: compareScale,
  large: measureLarge,
  startup: measureStartUp,
  // Its launchers are installed only when it is asked for.
  async runtimes(samples) {
    execFileSync(
      process.execPath,
      [fileURLToPath(new URL("../scripts/ready.js", import.meta.url)), "test/runtimes"],
      { stdio: "inherit" },
    );
    await (await import("./suites/runtimes.js")).compareRuntimes(samples);
  },
};

const USAGE = `Usage: npm run bench -- DIR... [SUITE...] [--only PATTERN] [--chart FILE.svg]

Measures the files in each DIR, or those whose names match PATTERN.
Suites: ${Object.keys(SUITES).join(", ")}. The default is methods.`;

const isFolder = (word: string): boolean =>
  statSync(fromCaller(word), { throwIfNoEntry: false })?.isDirectory() ?? false;

// The first word is a folder even if a suite has its name.
const firstSuite = positionals.findIndex((word, i) => i > 0 && Object.hasOwn(SUITES, word));
const folders = firstSuite < 0 ? positionals : positionals.slice(0, firstSuite);
const named = positionals.slice(folders.length);
const samples = (folders.every(isFolder) ? folders : [])
  .flatMap((folder) => samplesIn(fromCaller(folder)))
  .filter(({ name }) => new RegExp(values.only ?? "").test(name));
if (samples.length === 0 || named.some((name) => !Object.hasOwn(SUITES, name))) {
  console.error(USAGE);
  process.exit(2);
}

console.log(
  `${samples.length} files; Node ${process.versions.node}; ${cpus()[0]?.model ?? "unknown processor"}`,
);
for (const name of named.length > 0 ? named : ["methods"]) await SUITES[name]!(samples);
