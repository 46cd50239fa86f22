// Peers in C, where a compiler and zstd's static library are present. Samples are named by path.

import { execFileSync, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import type { Entrant } from "../measure.js";

const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

/** Links a codec's file with the `others`, and returns the program's path. */
function compile(codec: string, others = ["harness.c"]): string | undefined {
  const program = pathOf(`../../build/${codec}`);
  const sources = [...others, `${codec}.c`].map(pathOf);
  try {
    execFileSync(
      "cc",
      ["-O3", "-march=native", ...sources, "-l:libzstd.a", "-pthread", "-o", program],
      {
        stdio: "ignore",
      },
    );
    return program;
  } catch {
    console.error(`Native ${codec} is left out: it needs a C compiler and Debian's libzstd-dev.`);
    return undefined;
  }
}

/** `pieceSize` is the most bytes that one call takes, or 0 for a whole file. */
function entrant(name: string, program: string, level: number, pieceSize: number): Entrant {
  return {
    name,
    async prepare(samples) {
      // One process serves every round. Starting one marks all our pages copy-on-write, and the
      // faults that follow would be charged to whichever codec came next.
      const child = spawn(
        program,
        [String(level), String(pieceSize), ...samples.map((sample) => sample.name)],
        { stdio: ["pipe", "pipe", "inherit"] },
      );
      const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
      const nextLine = async (): Promise<string> => {
        const line = await lines.next();
        if (line.done) throw new Error(`${name} has failed`);
        return line.value.trim();
      };
      return {
        packedSizes: (await nextLine()).split(" ").map(Number),
        async time(way) {
          child.stdin.write(way === "encode" ? "e" : "d");
          return Number(await nextLine());
        },
        close: () => void child.stdin.end(),
      };
    },
  };
}

export function nativeHuff0(): Entrant | undefined {
  const program = compile("huff0");
  return program === undefined ? undefined : entrant("Huff0, native", program, 0, 2 ** 15);
}

/** Makes an entrant of zstd at any level, for whole files or for their pieces. */
export function nativeZstd(
  isShuffled = false,
): ((level: number, pieceSize?: number) => Entrant) | undefined {
  const program = compile(isShuffled ? "zstd-shuffled" : "zstd");
  if (program === undefined) return undefined;
  return (level, pieceSize = 0) =>
    entrant(`zstd -${level}, native${isShuffled ? ", shuffled" : ""}`, program, level, pieceSize);
}

/** The bytes that zstd takes for all of a feed, linked, and for its second half, independent. */
export type FeedSizer = (messages: Uint8Array[]) => { linked: number; independent: number };

export function nativeZstdOnFeeds(): FeedSizer | undefined {
  const program = compile("zstd-feed", []);
  if (program === undefined) return undefined;
  return (messages) => {
    const sized = messages.flatMap((message) => [
      new Uint8Array(Uint32Array.of(message.length).buffer),
      message,
    ]);
    const printed = execFileSync(program, { input: Buffer.concat(sized), encoding: "utf8" });
    const [linked = NaN, independent = NaN] = printed.split(" ").map(Number);
    return { linked, independent };
  };
}
