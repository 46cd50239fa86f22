// The declarations, as a user's compiler sees them.

import { join } from "node:path";
import { describe, expect, inject, it } from "vitest";
import { installed, run } from "./launch/command.ts";
import { ROOT } from "./support/npm.js";
import { addFile } from "./support/project.js";

/** Each `@ts-expect-error` would go unused, and so fail, if the types had decayed to `any`. */
const COMMON = `
  import { compress, CompressStream, decompress, DecompressStream, init } from "huffle";
  import { decompress as decodeOnly } from "huffle/decode";
  import { compress as compressInJs } from "huffle/js";
  import { createPool } from "huffle/pool";
  import { open } from "huffle/seek";

  const x = new Int16Array(8);
  export const blob = new Blob([compress(x), compressInJs(x)]);
  export const samples: Int16Array<ArrayBuffer> = decompress(compress(x), { as: Int16Array });
  export const decoded: Int16Array<ArrayBuffer> = decodeOnly(compress(x), { as: Int16Array });
  export const response = new Response(
    blob.stream().pipeThrough(new CompressStream()).pipeThrough(new DecompressStream()),
  );
  export const packed = response.body?.pipeThrough(new CompressStream({ flush: "chunk" }));
  export const ready: Promise<void> = init();

  export const part: Promise<Int16Array<ArrayBuffer>> = open(blob, { fetch, headers: { a: "b" } })
    .then((file) => file.read(0, file.size, { as: Int16Array }));
  export const pooled: Promise<Int16Array<ArrayBuffer>> = createPool()
    .decompress(compress(x), { as: Int16Array, onProgress: (done, total) => done / total });

  // @ts-expect-error: a source has a size
  open({ read: async () => new Uint8Array(1) });
  // @ts-expect-error: there is no such level
  createPool().compress(x, { level: 9 });
  // @ts-expect-error: the result has the type that "as" names
  export const floats: Float32Array = decompress(compress(x), { as: Int16Array });
  // @ts-expect-error: a frame is not a string
  decodeOnly("BANANAS");
  // @ts-expect-error: there is no such method
  compressInJs(x, { method: "zip" });
  // @ts-expect-error: the chunks are bytes
  export const strings: ReadableStream<string> = new DecompressStream().readable;
`;

const NODE_ONLY = `
  import { pipeline } from "node:stream/promises";
  import { createCompress, createDecompress } from "huffle/node";

  export const done = pipeline(process.stdin, createCompress(), createDecompress(), process.stdout);
  createCompress().flush();
  // @ts-expect-error: there is no such option
  createDecompress({ level: 1 });
`;

const DOM = { lib: ["ES2022", "DOM"], types: [] };
const NODE = { lib: ["ES2022"], types: ["node"], typeRoots: [join(ROOT, "node_modules/@types")] };

it.each([
  ["the DOM library", "Node16", COMMON, DOM],
  ["the DOM library", "Preserve", COMMON, DOM],
  ["Node's types alone", "Node16", COMMON + NODE_ONLY, NODE],
])("ESM and CommonJS type-check with %s, as module %s", async (_, module, source, library) => {
  const folder = `types-${module}-${library.lib.join("-")}`;
  const files = ["esm.mts", "commonjs.cts"].map((file) => addFile(`${folder}/${file}`, source));
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipDefaultLibCheck: true,
    module,
    ...library,
  };
  const config = addFile(`${folder}/tsconfig.json`, JSON.stringify({ files, compilerOptions }));
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  expect(await run(process.execPath, [tsc, "-p", config])).toBe("");
});

describe("the tarball", () => {
  const check = (command, ...args) =>
    run(installed(command), [...args, inject("tarball")], { env: { NO_COLOR: "1" } });

  it("satisfies publint", async () => {
    expect(await check("publint", "run", "--strict")).toContain("All good");
  });

  it("satisfies Are the Types Wrong, in every way of resolving modules", async () => {
    // A .wasm file has no types to find.
    const options = [
      "--no-definitely-typed",
      "--exclude-entrypoints",
      "huffle.wasm",
      "huffle-standalone.wasm",
      "--format=ascii",
    ];
    expect(await check("attw", ...options)).toContain("No problems found");
  });
});
