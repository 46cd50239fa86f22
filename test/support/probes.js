import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { compileToJs, compileToWasm } from "../../scripts/build/kernels.ts";

const ENTRY = "test/support/assembly/probe.ts";

/** Compiles that module for one engine, and returns an instance. */
export async function probeOn(engine) {
  const folder = mkdtempSync(join(tmpdir(), "huffle-"));
  const file = join(folder, "probe.wasm");
  try {
    if (engine === "wasm")
      return (await WebAssembly.instantiate(await compileToWasm(ENTRY, file))).instance.exports;
    const code = await compileToJs(ENTRY, file);
    return new Function(`${code.replace("export ", "")}; return instantiate()`)();
  } finally {
    rmSync(folder, { recursive: true });
  }
}
