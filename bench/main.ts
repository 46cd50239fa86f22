import "./collector.js";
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
import { compareChunks } from "./suites/chunks.js";
import { measureCrowds, measureEnds } from "./suites/ends.js";
import { compareFeedSizes } from "./suites/feed-sizes.js";
import { compareFeeds } from "./suites/feeds.js";
import { measureLarge } from "./suites/large.js";
import { compareMessages } from "./suites/messages.js";
import { compareMethods } from "./suites/methods.js";
import { compareRelease } from "./suites/release.js";
import { compareScale } from "./suites/scale.js";
import { measureStartUp } from "./suites/startup.js";
import { compareZstd } from "./suites/zstd.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    chart: { type: "string" },
    only: { type: "string" },
    megabytes: { type: "string" },
    seconds: { type: "string" },
    stores: { type: "string", default: "stores" },
  },
});

/** npm runs a script in the package's folder, and says where it was called from. */
const fromCaller = (path: string): string => resolve(process.env.INIT_CWD ?? ".", path);

const [megabytes, seconds] = [values.megabytes, values.seconds].map((text) =>
  text === undefined ? undefined : Number(text),
);

/** The launchers of browsers and other runtimes are installed only for the suites that need them. */
function installLaunchers(): void {
  const script = fileURLToPath(new URL("../scripts/ready.js", import.meta.url));
  execFileSync(process.execPath, [script, "test/runtimes"], { stdio: "inherit" });
}

const SUITES: Record<string, (samples: Sample[]) => void | Promise<void>> = {
  methods: (samples) => compareMethods(samples, values.chart && fromCaller(values.chart)),
  auto: compareAuto,
  arrays: compareArrays,
  chunks: (samples) => compareChunks(samples, seconds),
  zstd: compareZstd,
  messages: compareMessages,
  "feed-sizes": compareFeedSizes,
  feeds: (samples) => compareFeeds(samples, seconds),
  ends: measureEnds,
  crowds: measureCrowds,
  scale: compareScale,
  large: measureLarge,
  startup: measureStartUp,
  release: (samples) => compareRelease(samples, seconds),
  async runtimes(samples) {
    installLaunchers();
    await (await import("./suites/runtimes.js")).compareRuntimes(samples);
  },
  async pool(samples) {
    installLaunchers();
    await (await import("./suites/pool.js")).comparePools(samples, megabytes);
  },
  async zarr(samples) {
    installLaunchers();
    await (await import("./suites/zarr.js")).compareStores(samples, fromCaller(values.stores));
  },
};

const USAGE = `Usage: npm run bench -- DIR... [SUITE...] [OPTION...]

Measures the files in each DIR.
Suites: ${Object.keys(SUITES).join(", ")}. The default is methods.

  --only PATTERN    take only the files whose names match
  --chart FILE.svg  methods: draw size against speed
  --megabytes N     pool: the size of the input, 64 by default
  --seconds N       release, feeds, chunks: the time for each row, feed or size
  --stores DIR      zarr: where stores.py has kept its stores, "stores" by default`;

const isFolder = (word: string): boolean =>
  statSync(fromCaller(word), { throwIfNoEntry: false })?.isDirectory() ?? false;

// The first word is a folder even if a suite has its name.
const firstSuite = positionals.findIndex((word, i) => i > 0 && Object.hasOwn(SUITES, word));
const folders = firstSuite < 0 ? positionals : positionals.slice(0, firstSuite);
const named = positionals.slice(folders.length);
const samples = (folders.every(isFolder) ? folders : [])
  .flatMap((folder) => samplesIn(fromCaller(folder)))
  .filter(({ name }) => new RegExp(values.only ?? "").test(name));
const hasBadNumber = [megabytes, seconds].some((value = 1) => !(value > 0 && value < Infinity));
if (samples.length === 0 || hasBadNumber || named.some((name) => !Object.hasOwn(SUITES, name))) {
  console.error(USAGE);
  process.exit(2);
}

console.log(
  `${samples.length} files; Node ${process.versions.node}; ${cpus()[0]?.model ?? "unknown processor"}`,
);
for (const name of named.length > 0 ? named : ["methods"]) await SUITES[name]!(samples);
