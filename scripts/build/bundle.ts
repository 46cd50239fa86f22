// Bundles the compiled host with the kernels, once for each platform.

import { writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { transform } from "esbuild";
import { type Plugin, rollup } from "rollup";
import { dts } from "rollup-plugin-dts";
import manifest from "../../package.json" with { type: "json" };
import { NOTICE } from "../../src/engine/notice.js";
import { inlineNumbers } from "./constants.js";
import type { Edition, Format, Target } from "./editions.js";
import { patch } from "./tools.js";
import { toText } from "./spelling.js";

/** `/*!` marks a comment that minifiers should keep. */
const LEGAL = `/*! ${NOTICE} */`;

export interface Parts {
  edition: Edition;
  /** The folder of the host, compiled to JavaScript and declarations. */
  host: string;
  wasm: Uint8Array;
  js: string;
}

/** Mends the habits of the AssemblyScript loader that some runtimes cannot bear. */
function tameLoader(code: string): string {
  const decoder = 'new TextDecoder("utf-16le", { fatal: true })';
  // An import must do no work and touch no global.
  code = patch(code, `utf16 = ${decoder}`, `utf16 = { decode: (text) => ${decoder}.decode(text) }`);
  code = patch(code, "Object.hasOwn = Object.hasOwn ||", "const hasOwn =");
  // It would wrap every export, for strings and objects that the kernels do not have.
  code = code.replaceAll("= postInstantiate(extended, instance)", "= instance.exports");
  // And it would supply imports, of which they have none.
  code = code.replaceAll("= preInstantiate(imports)", "= {}");
  // Next.js compiles a module in one realm, and hands it to an edge route in another.
  const isModule = 'Object.prototype.toString.call(src) === "[object WebAssembly.Module]"';
  code = patch(code, "src instanceof WebAssembly.Module", isModule);
  // To name `Response` makes Node load its HTTP client, which is slow, and fatal under --jitless.
  const streaming =
    "if (isResponse(source = await source)) return instantiateStreaming(source, imports);";
  return patch(code, streaming, "");
}

/** A file of src/pool/threads. */
function threadsOf({ platform }: Target, extension: string): string {
  return platform === "node"
    ? "node"
    : platform === "browser" && extension === ".js"
      ? "web"
      : "none";
}

/** Supplies `#platform`, `#threads`, the edition's own modules, and the modules of src/engine/generated.d.ts. */
function supply({ edition, host, wasm, js }: Parts, target: Target, extension: string): Plugin {
  return {
    name: "supply",
    resolveId(id, importer) {
      if (id === "#platform") return join(host, "engine/platforms", `${target.platform}.js`);
      if (id === "#threads")
        return join(host, "pool/threads", `${threadsOf(target, extension)}.js`);
      const link = target.links?.[id];
      if (link) return { id: link + extension, external: "absolute" };
      const own = edition.modules[id];
      if (own) return join(host, own);
      if (id === "#kernels/module")
        return { id: `./${edition.wasm}${target.wasmQuery ?? ""}`, external: "absolute" };
      if (id === "#kernels/js" && importer)
        return { id: `./kernels${extension}`, external: "absolute" };
      return id.startsWith("#kernels/") || id === "#release" ? id : null;
    },
    load(id) {
      if (id === "#release") return `export default ${JSON.stringify(manifest.version)};`;
      if (id === "#kernels/base64")
        return `export default "${Buffer.from(wasm).toString("base64")}";`;
      if (id === "#kernels/text") return `export default ${JSON.stringify(toText(wasm))};`;
      return id === "#kernels/js" ? js : null;
    },
    transform: (code, id) => (/@assemblyscript[\\/]loader/.test(id) ? tameLoader(code) : null),
  };
}

/**
 * Start-up would have to scan the comments, and to decode the file for their few signs beyond ASCII.
 * Node loads its files as they are, so those lose their spaces too, and keep their names.
 */
function compact({ platform }: Target): Plugin {
  const minify = platform === "node";
  const options = {
    legalComments: "inline",
    target: "es2020",
    minifyWhitespace: minify,
    minifySyntax: minify,
    lineLimit: minify ? 200 : 0,
  } as const;
  // Short lines are for error reports, which quote one. A string is quicker to scan unbroken.
  return {
    name: "compact",
    renderChunk: async (code) => (await transform(code, options)).code.replaceAll("\\\n", ""),
  };
}

/** The folders of the host that only an entry of their own needs. */
const UNSHARED = /^(seek|pool|node)[\\/]|#release$/;

async function write(parts: Parts, target: Target, format: Format): Promise<void> {
  const { entries, shared } = target;
  const extension = format === "es" ? ".js" : ".cjs";
  const pathOf = (entry: string): string =>
    entry.startsWith("#") ? entry : join(parts.host, entry);
  const isShared = (id: string): boolean =>
    id !== pathOf("index.js") && !UNSHARED.test(relative(parts.host, id));
  const build = await rollup({
    input: Object.fromEntries(
      Object.entries(entries).map(([name, entry]) => [name, pathOf(entry)]),
    ),
    external: /^node:/,
    plugins: [
      supply(parts, target, extension),
      nodeResolve(),
      target.platform === "browser" && !shared && inlineNumbers,
      compact(target),
    ],
    onwarn(warning) {
      throw new Error(warning.message);
    },
  });
  await build.write({
    dir: parts.edition.folder,
    entryFileNames: `[name]${extension}`,
    chunkFileNames: `[name]${extension}`,
    // The shared file exports the public names as they are, so a page without a bundler needs no other.
    ...(shared && {
      manualChunks: (id) => (isShared(id) ? shared : null),
      minifyInternalExports: false,
    }),
    format,
    banner: "cli" in entries ? `#!/usr/bin/env node\n${LEGAL}` : LEGAL,
    generatedCode: "es2015",
  });
}

/** The declarations of `huffle/websocket` refer to those of this entry. */
const MESSAGES = "#messages";

async function writeTypes({ edition, host }: Parts, name: string, entry: string): Promise<void> {
  const build = await rollup({
    input: join(host, entry),
    external: [/^node:/, MESSAGES],
    plugins: [dts()],
    logLevel: "silent",
  });
  const [{ code }] = (await build.generate({})).output;
  for (const extension of ["", "c"]) {
    const linked = code.replaceAll(`'${MESSAGES}'`, `'./messages/index.${extension}js'`);
    // A script that exports nothing must still be a module.
    writeFileSync(
      join(edition.folder, `${name}.d.${extension}ts`),
      linked.trim() ? linked : "export {};\n",
    );
  }
}

export async function bundle(parts: Parts): Promise<void> {
  for (const target of parts.edition.targets) {
    for (const format of target.formats) await write(parts, target, format);
  }
  for (const [name, entry] of Object.entries(parts.edition.types))
    await writeTypes(parts, name, entry);
}
