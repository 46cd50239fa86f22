// Whether the engine's memory stays level as the input grows. `npm run test:growth` checks the time.

import type { Sample } from "../measure.js";
import type { Huffle } from "../ours.js";
import { METHODS } from "../packages.js";
import { figure, printTable } from "../report.js";
import { tiled } from "../samples.js";

const SMALL = 1e7;
const LARGE = 1e8;

/** A copy of the package with an instance of its own, and that instance's memory. */
async function freshEngine(tag: string): Promise<{ huffle: Huffle; memory: WebAssembly.Memory }> {
  const huffle = (await import(
    new URL(`../../build/dist/browser.js?${tag}`, import.meta.url).href
  )) as Huffle;
  const { Instance } = WebAssembly;
  let memory!: WebAssembly.Memory;
  WebAssembly.Instance = class extends Instance {
    constructor(module: WebAssembly.Module, imports?: WebAssembly.Imports) {
      super(module, imports);
      memory = this.exports.memory as WebAssembly.Memory;
    }
  };
  huffle.engine();
  WebAssembly.Instance = Instance;
  return { huffle, memory };
}

export async function compareScale(samples: Sample[]): Promise<void> {
  // The large input repeats the small one, so the two differ in size alone.
  const input = tiled([{ name: "small", bytes: tiled(samples, SMALL) }], LARGE);
  const restored = new Uint8Array(LARGE);
  const rows = [];
  for (const method of METHODS) {
    const { huffle, memory } = await freshEngine(method);
    const mebibytes = [SMALL, LARGE].map((size) => {
      const plain = input.subarray(0, size);
      const packed = new Uint8Array(huffle.compressBound(size, { method }));
      const frame = packed.subarray(0, huffle.compressInto(plain, packed, { method }));
      const length = huffle.decompressInto(frame, restored.fill(0));
      if (Buffer.compare(restored.subarray(0, length), plain) !== 0)
        throw new Error(`${method} does not restore its input`);
      return figure(memory.buffer.byteLength / 2 ** 20, 1);
    });
    rows.push([method, ...mebibytes]);
  }
  printTable("The engine's memory", ["Method", "MiB after 10 MB", "MiB after 100 MB"], rows);
}
