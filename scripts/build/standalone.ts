// Builds huffle-standalone.wasm, the module for hosts other than JavaScript.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FURTHER_OPTION_NAMES, OPTION_NAMES, WINDOW_NAME } from "../../src/contract/names.js";
import { forStandalone } from "../../src/contract/sentences.js";
import { sentences } from "../../src/editions/full-sentences.js";
import { compileToWasm, KERNEL_SOURCES } from "./kernels.js";
import { BUILD } from "./paths.js";
import { unlessFresh } from "./stamp.js";

export const STANDALONE = "huffle-standalone.wasm";

const SOURCES = [...KERNEL_SOURCES, "src/editions", "scripts/build/standalone.ts"];

/** The table of assembly/standalone/errors.ts. There, an option and its value are the last two results. */
function sentenceTable(): number[] {
  const names = [...OPTION_NAMES, ...FURTHER_OPTION_NAMES].map((name) =>
    name === "window" ? WINDOW_NAME : name,
  );
  return Object.entries({ ...sentences(), ...forStandalone() }).flatMap(([reason, sentence]) => [
    ...new Uint8Array(Int16Array.of(Number(reason)).buffer),
    ...Buffer.from(sentence.replace("{name}", `{2:${names.join("|")}}`).replace("{value}", "{3}")),
    0,
  ]);
}

/** Returns the module's path. */
export async function buildStandalone(): Promise<string> {
  const [generated, kernels] = [join(BUILD, "generated"), join(BUILD, "kernels")];
  const wasm = join(kernels, STANDALONE);
  await unlessFresh(wasm, SOURCES, async () => {
    for (const folder of [generated, kernels]) mkdirSync(folder, { recursive: true });
    const table = `export const SENTENCES: usize = memory.data<u8>([${sentenceTable().join()}]);\n`;
    writeFileSync(join(generated, "sentences.ts"), table);
    await compileToWasm(
      "assembly/standalone/index.ts",
      wasm,
      process.env.HUFFLE_NAMES ? ["--debug"] : [],
    );
  });
  return wasm;
}
