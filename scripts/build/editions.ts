// What the build writes. An edition is a module of kernels, and a folder of the bundles that run it.

import { join } from "node:path";
import { DIST } from "./paths.js";

export type Format = "es" | "cjs";

/** Each is one file, since every further file adds to start-up. */
export interface Target {
  /** The output's name, and its entry in the host. */
  name: string;
  entry: string;
  /** A file of src/engine/platforms. */
  platform: string;
  /** The target whose engine it shares, which it imports in place of the host's API. */
  borrowsFrom?: string;
  formats: Format[];
  /** How the platform's bundler is told to import a compiled module, if not by its name alone. */
  wasmQuery?: string;
}

export interface Edition {
  folder: string;
  /** The kernels' entry, and the name of their compiled module. */
  kernels: string;
  wasm: string;
  /** The files of the host that stand for these imports. */
  modules: Record<string, string>;
  targets: Target[];
  /** The name of each file of declarations, and its entry in the host. */
  types: Record<string, string>;
}

export const API = "index.js";
const BOTH: Format[] = ["es", "cjs"];

/** The conditions of the package's `exports`. */
const RUNTIMES: Omit<Target, "entry">[] = [
  { name: "index", platform: "node", formats: BOTH },
  { name: "browser", platform: "browser", formats: BOTH },
  { name: "workerd", platform: "edge", formats: ["es"] },
  { name: "edge-light", platform: "edge", formats: ["es"], wasmQuery: "?module" },
];

/** An entry for each runtime, and the JavaScript engine that they fall back on. */
function forEveryRuntime(entry: string): Target[] {
  return [
    ...RUNTIMES.map((runtime) => ({ ...runtime, entry })),
    { name: "kernels", entry: "#kernels/js", platform: "js", formats: BOTH },
  ];
}

/** An entry for each runtime, which shares the engine of the main one. */
function borrowers(name: string): Target[] {
  const entry = `${name}/index.js`;
  return RUNTIMES.map((runtime) => ({
    ...runtime,
    name: runtime.name === "index" ? name : `${name}-${runtime.name}`,
    entry,
    borrowsFrom: runtime.name,
  }));
}

const FULL: Edition = {
  folder: DIST,
  kernels: "assembly/index.ts",
  wasm: "huffle.wasm",
  modules: { "#decoders": "methods/decoders.js" },
  targets: [
    ...forEveryRuntime(API),
    { name: "js", entry: API, platform: "js", formats: BOTH },
    { name: "node", entry: "node/index.js", platform: "node", formats: BOTH, borrowsFrom: "index" },
    ...borrowers("seek"),
    ...borrowers("pool"),
    { name: "huffle-worker", entry: "pool/worker.js", platform: "node", formats: ["cjs"] },
    { name: "huffle-worker", entry: "pool/worker.js", platform: "browser", formats: ["es"] },
    { name: "cli", entry: "cli/main.js", platform: "node", formats: ["es"] },
  ],
  types: {
    index: "index.d.ts",
    node: "node/index.d.ts",
    seek: "seek/index.d.ts",
    pool: "pool/index.d.ts",
    "huffle-worker": "pool/worker.d.ts",
  },
};

const DECODE: Edition = {
  folder: join(DIST, "decode"),
  kernels: "assembly/decode.ts",
  wasm: "decode.wasm",
  modules: {
    "#decoders": "methods/basic-decoders.js",
    "@assemblyscript/loader": "engine/bare-loader.js",
  },
  targets: forEveryRuntime("decode.js"),
  types: { index: "decode.d.ts" },
};

export const EDITIONS = [FULL, DECODE];
