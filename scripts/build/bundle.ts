// Bundles the compiled host with the kernels, once for each platform.

import { join } from "node:path";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { transform } from "esbuild";
import { type OutputOptions, type Plugin, rollup } from "rollup";
import { dts } from "rollup-plugin-dts";
import { NOTICE } from "../../src/engine/notice.js";
import { patch } from "./tools.js";

/** `/*!` marks a comment that minifiers should keep. */
const LEGAL = `/*! ${NOTICE} */`;

export interface Parts {
  /** The folder of the host, compiled to JavaScript and declarations. */
  host: string;
  wasm: Uint8Array;
  js: string;
  /** The folder to write to. */
  dist: string;
}

interface Target {
  /** A file of src/engine/platforms. */
  platform: string;
  /** Each output's name, and its entry in the host. */
  entries: Record<string, string>;
  /** How the platform's bundler is told to import a compiled module. */
  wasmImport?: string;
}

const API = "index.js";

const TARGETS: Target[] = [
  { platform: "node", entries: { index: API, node: "node/index.js" } },
  { platform: "browser", entries: { browser: API } },
  { platform: "js", entries: { js: API } },
  { platform: "edge", entries: { workerd: API }, wasmImport: "./huffle.wasm" },
  { platform: "edge", entries: { "edge-light": API }, wasmImport: "./huffle.wasm?module" },
];

/** Mends the habits of the AssemblyScript loader that some runtimes cannot bear. */
function tameLoader(code: string): string {
  const decoder = 'new TextDecoder("utf-16le", { fatal: true })';
  // An import must do no work and touch no global.
  code = patch(code, `utf16 = ${decoder}`, `utf16 = { decode: (text) => ${decoder}.decode(text) }`);
  code = patch(code, "Object.hasOwn = Object.hasOwn ||", "const hasOwn =");
  // It would wrap every export, for strings and objects that the kernels do not have.
  code = code.replaceAll("= postInstantiate(extended, instance)", "= instance.exports");
  // Next.js compiles a module in one realm, and hands it to an edge route in another.
  const isModule = 'Object.prototype.toString.call(src) === "[object WebAssembly.Module]"';
  code = patch(code, "src instanceof WebAssembly.Module", isModule);
  // To name `Response` makes Node load its HTTP client, which is slow, and fatal under --jitless.
  const streaming = "if (isResponse(source = await source)) return instantiateStreaming(source, imports);";
  return patch(code, streaming, "");
}

/** Supplies `#platform` and the modules of src/engine/generated.d.ts. */
function supply({ host, wasm, js }: Parts, target: Target, extension: string): Plugin {
  return {
    name: "supply",
    resolveId(id, importer) {
      if (id === "#platform") return join(host, "engine/platforms", `${target.platform}.js`);
      if (id === "#kernels/module") return { id: target.wasmImport ?? id, external: "absolute" };
      if (id === "#kernels/js" && importer) return { id: `./kernels${extension}`, external: "absolute" };
      return id.startsWith("#kernels/") ? id : null;
    },
    load(id) {
      if (id === "#kernels/base64") return `export default "${Buffer.from(wasm).toString("base64")}";`;
      return id === "#kernels/js" ? js : null;
    },
    transform: (code, id) => (/@assemblyscript[\\/]loader/.test(id) ? tameLoader(code) : null),
  };
}

/** Start-up would have to scan the comments, and to decode the file for their few signs beyond ASCII. */
const dropComments: Plugin = {
  name: "drop-comments",
  renderChunk: async (code) => (await transform(code, { legalComments: "inline" })).code,
};

async function write(parts: Parts, target: Target, format: "es" | "cjs"): Promise<void> {
  const extension = format === "es" ? ".js" : ".cjs";
  const entries = Object.entries(target.entries).map(([name, entry]) => [name, entry.startsWith("#") ? entry : join(parts.host, entry)] as const);
  const build = await rollup({
    input: Object.fromEntries(entries),
    external: /^node:/,
    plugins: [supply(parts, target, extension), nodeResolve(), dropComments],
    onwarn(warning) {
      throw new Error(warning.message);
    },
  });
  await build.write({
    dir: parts.dist,
    format,
    entryFileNames: `[name]${extension}`,
    chunkFileNames: `core${extension}`,
    banner: ({ name }) => (name === "cli" ? `#!/usr/bin/env node\n${LEGAL}` : LEGAL),
    generatedCode: "es2015",
    minifyInternalExports: false,
    hoistTransitiveImports: false,
    // Everything that two entries share goes in one file, since each file adds to start-up.
    ...(entries.length > 1 && { manualChunks: (id: string) => (/[\\/]host[\\/](cli|node)[\\/]|[\\/]host[\\/]index\.js$/.test(id) ? null : "core") }),
  });
}

async function writeTypes({ host, dist }: Parts, name: string, entry: string): Promise<void> {
  const build = await rollup({ input: join(host, entry), external: /^node:/, plugins: [dts()] });
  const outputs: OutputOptions[] = [".d.ts", ".d.cts"].map((extension) => ({ file: join(dist, name + extension) }));
  for (const output of outputs) await build.write(output);
}

export async function bundle(parts: Parts): Promise<void> {
  for (const target of [...TARGETS, { platform: "js", entries: { kernels: "#kernels/js" } }]) {
    const command = target.platform === "node" ? { cli: "cli/main.js" } : {};
    await write(parts, { ...target, entries: { ...target.entries, ...command } }, "es");
    if (target.platform !== "edge") await write(parts, target, "cjs");
  }
  await writeTypes(parts, "index", "index.d.ts");
  await writeTypes(parts, "node", "node/index.d.ts");
}
