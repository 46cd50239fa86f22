// What the build writes. An edition is a module of the core, and a folder of the bundles that run it.

import { join } from "node:path";
import { DIST } from "./paths.js";

export type Format = "es" | "cjs";

/** The files that one run of the bundler writes, which share an engine. */
export interface Target {
  /** The name of each output, and its entry in the host. */
  entries: Record<string, string>;
  /** Where there are several: the file that holds the engine and the whole of the first entry. */
  shared?: string;
  /** The imports that stand for other bundles, and their paths without an extension. */
  links?: Record<string, string>;
  /** A file of src/engine/platforms. */
  platform: string;
  formats: Format[];
  /** How the platform's bundler is told to import a compiled module, if not by its name alone. */
  wasmQuery?: string | undefined;
}

export interface Edition {
  folder: string;
  /** The core's entry, and the name of its compiled module. */
  core: string;
  wasm: string;
  /** For the compiler. */
  flags: string[];
  /** The files of the host that stand for these imports. */
  modules: Record<string, string>;
  targets: Target[];
  /** The name of each file of declarations, and its entry in the host. */
  types: Record<string, string>;
}

const BOTH: Format[] = ["es", "cjs"];

export interface Runtime extends Omit<Target, "entries"> {
  name: string;
  /** Its condition in the package's `exports`, unless it is the default. */
  condition?: string;
}

/** In the order in which their conditions are tried. */
export const RUNTIMES: Runtime[] = [
  { name: "workerd", condition: "workerd", platform: "edge", formats: ["es"] },
  {
    name: "edge-light",
    condition: "edge-light",
    platform: "edge",
    formats: ["es"],
    wasmQuery: "?module",
  },
  { name: "index", condition: "node", platform: "node", formats: BOTH },
  { name: "browser", platform: "browser", formats: BOTH },
];

/** The name of a runtime's file for one of the entries that share the full engine. */
export function sharerName(entry: string, { name }: Runtime): string {
  return name === "index" ? entry : `${entry}-${name}`;
}

/** The JavaScript engine, which the runtimes fall back on. */
const FALLBACK: Target = { entries: { kernels: "#kernels/js" }, platform: "js", formats: BOTH };

function sharersOn(runtime: Runtime): Target {
  const entries = {
    [sharerName("huffle", runtime)]: "index.js",
    [sharerName("seek", runtime)]: "seek/index.js",
    [sharerName("pool", runtime)]: "pool/index.js",
    ...(runtime.platform === "node" && { node: "node/index.js" }),
  };
  return { ...runtime, entries, shared: runtime.name };
}

/** It holds no engine, and calls on two other entries. */
function zarrOn(runtime: Runtime): Target {
  return {
    ...runtime,
    entries: { [sharerName("zarr", runtime)]: "zarr/index.js" },
    links: {
      "#reader": `./decode/${runtime.name}`,
      "#writer": `./${sharerName("huffle", runtime)}`,
    },
  };
}

/** Nor does this, which calls on `huffle/messages`. */
function websocketOn(runtime: Runtime): Target {
  return {
    ...runtime,
    entries: { [sharerName("websocket", runtime)]: "websocket/index.js" },
    links: { "#messages": `./messages/${runtime.name}` },
  };
}

const FULL: Edition = {
  folder: DIST,
  core: "assembly/index.ts",
  wasm: "huffle.wasm",
  flags: [],
  modules: { "#methods": "editions/all-methods.js", "#sentences": "editions/full-sentences.js" },
  targets: [
    ...RUNTIMES.map(sharersOn),
    ...RUNTIMES.map(zarrOn),
    ...RUNTIMES.map(websocketOn),
    FALLBACK,
    { entries: { js: "index.js" }, platform: "js", formats: BOTH },
    { entries: { "huffle-worker": "pool/worker.js" }, platform: "node", formats: ["cjs"] },
    { entries: { "huffle-worker": "pool/worker.js" }, platform: "browser", formats: ["es"] },
    { entries: { cli: "cli/main.js" }, platform: "node", formats: ["es"] },
  ],
  types: {
    index: "index.d.ts",
    node: "node/index.d.ts",
    seek: "seek/index.d.ts",
    pool: "pool/index.d.ts",
    zarr: "zarr/index.d.ts",
    websocket: "websocket/index.d.ts",
    "huffle-worker": "pool/worker.d.ts",
  },
};

/** The flags for a module that has no use for what only frames need. */
export const WITHOUT_FRAMES = ["--use", "WITHOUT_FRAMES=1"];

/** An entry with a module of its own. It is one file for each runtime, since every further file adds to start-up. */
function small(name: string): Edition {
  return {
    folder: join(DIST, name),
    core: `assembly/${name}.ts`,
    wasm: `${name}.wasm`,
    flags: name === "messages" ? WITHOUT_FRAMES : [],
    modules: {
      "#methods": "editions/basic-methods.js",
      "#sentences": `editions/${name}-sentences.js`,
      "@assemblyscript/loader": "engine/bare-loader.js",
    },
    targets: [
      ...RUNTIMES.map((runtime) => ({ ...runtime, entries: { [runtime.name]: `${name}.js` } })),
      FALLBACK,
    ],
    types: { index: `${name}.d.ts` },
  };
}

export const SMALL_ENTRIES = ["decode", "messages"];

export const EDITIONS = [FULL, ...SMALL_ENTRIES.map(small)];
