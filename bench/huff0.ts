import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Entrant } from "./measure.js";

const SOURCE = fileURLToPath(new URL("huff0.c", import.meta.url));
const PROGRAM = fileURLToPath(new URL("../build/huff0", import.meta.url));

/** Native Huff0, where a C compiler and zstd's static library are present. Samples are named by path. */
export function nativeHuff0(): Entrant | undefined {
  try {
    execFileSync("cc", ["-O2", SOURCE, "-l:libzstd.a", "-o", PROGRAM], { stdio: "ignore" });
  } catch {
    console.error("Native Huff0 is left out: it needs a C compiler and Debian's libzstd-dev.");
    return undefined;
  }
  return {
    name: "Huff0, native",
    prepare(samples) {
      const paths = samples.map(({ name }) => name);
      const run = (): number[] =>
        execFileSync(PROGRAM, paths, { encoding: "utf8" }).split(" ").map(Number);
      return {
        packedSizes: run().slice(2),
        time() {
          const [encode = NaN, decode = NaN] = run();
          return { encode, decode };
        },
      };
    },
  };
}
