// Compiles AssemblyScript for the two engines. Entries are paths from the project's root.

import { readFileSync } from "node:fs";
import { bindHeapViews } from "./heap.js";
import { patch, runTool } from "./tools.js";

const COMPILERS = ["editions", "kernels", "heap", "calls", "tools"].map(
  (name) => `scripts/build/${name}.ts`,
);

/** All that a compiled module depends on. */
export const KERNEL_SOURCES = [
  "assembly",
  "src/contract",
  "asconfig.json",
  "package-lock.json",
  ...COMPILERS,
];

/** These change no instruction's cost. Alike functions come to stand together and to number their locals alike. */
const FOR_GZIP = [
  "ssa-nomerge",
  "coalesce-locals-learning",
  "reorder-locals",
  "reorder-functions-by-name",
];

async function compile(
  entry: string,
  target: "simd" | "scalar",
  file: string,
  flags: string[] = [],
): Promise<void> {
  await runTool("assemblyscript/bin/asc.js", [
    entry,
    "--target",
    target,
    "--outFile",
    file,
    "--runPasses",
    FOR_GZIP.join(),
    ...flags,
  ]);
}

/** Writes WebAssembly with SIMD to `file`, and returns it. */
export async function compileToWasm(
  entry: string,
  file: string,
  flags: string[] = [],
): Promise<Uint8Array> {
  await compile(entry, "simd", file, flags);
  return readFileSync(file);
}

/** Returns an ES module that exports `instantiate`, made by way of `file`, a build without SIMD. */
export async function compileToJs(
  entry: string,
  file: string,
  flags: string[] = [],
): Promise<string> {
  await compile(entry, "scalar", file, flags);
  const features = ["bulk-memory", "sign-ext", "nontrapping-float-to-int"].map(
    (name) => `--enable-${name}`,
  );
  const code = await runTool("binaryen/bin/wasm2js", [file, "--emscripten", "-O2", ...features]);
  // As generated, a `memory.grow` that fails throws instead of returning -1.
  const allocation = "var newBuffer = new ArrayBuffer(newPages << 16);";
  return `export ${patch(bindHeapViews(code), allocation, `try { ${allocation} } catch { return -1; }`)}`;
}
