import { execFileSync, spawn } from "node:child_process";
import { createInterface } from "node:readline";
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
    async prepare(samples) {
      // One process serves every round. Starting one marks all our pages copy-on-write, and the
      // faults that follow would be charged to whichever codec came next.
      const child = spawn(
        PROGRAM,
        samples.map(({ name }) => name),
        { stdio: ["pipe", "pipe", "inherit"] },
      );
      const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
      const run = async (): Promise<number[]> => {
        child.stdin.write("\n");
        const line = await lines.next();
        if (line.done) throw new Error("Huff0 has failed");
        return line.value.split(" ").map(Number);
      };
      return {
        packedSizes: (await run()).slice(2),
        async time() {
          const [encode = NaN, decode = NaN] = await run();
          return { encode, decode };
        },
        close: () => void child.stdin.end(),
      };
    },
  };
}
