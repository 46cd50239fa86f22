import { describe, expect, it } from "vitest";
import { METHODS } from "../support/engines.js";
import { CASES } from "./app/cases.js";
import { RUNTIMES } from "./launch/script.ts";
import { addFile, reportOf } from "./support/project.js";
import { expectSameAsNode } from "./support/survey.js";

/** A script that prints the survey once `setup` has defined `huffle`. */
function script(name, setup) {
  return addFile(
    `server-${name}`,
    `${setup}
     import("./survey.js").then(async ({ survey }) => console.log(JSON.stringify(await survey(huffle))));`,
  );
}

const imported = script("import.js", `import * as huffle from "huffle";`);
const required = script("require.cjs", `const huffle = require("huffle");`);
const initialised = script("init.js", `import * as huffle from "huffle"; await huffle.init();`);
const withoutWasm = script(
  "js.js",
  `delete globalThis.WebAssembly; const huffle = await import("huffle/js");`,
);

/** Deno's `require` reads files with the script's permissions. Its `import` needs none. */
const mayRequire = (runtime) => (runtime === "deno" ? ["--allow-read"] : []);

it("the survey covers every method", () => {
  expect(new Set(CASES.flatMap(({ options }) => options.method ?? []))).toEqual(new Set(METHODS));
});

describe.each(RUNTIMES)("%s", (runtime) => {
  it("writes the same bytes through import", async () => {
    expectSameAsNode(await reportOf(runtime, imported), "wasm");
  });

  it("writes the same bytes through require", async () => {
    expectSameAsNode(await reportOf(runtime, required, mayRequire(runtime)), "wasm");
  });

  it("runs huffle/js with no WebAssembly global", async () => {
    expectSameAsNode(await reportOf(runtime, withoutWasm), "js");
  });

  it("pipes through the streams of huffle/node", async () => {
    const path = addFile(
      `server-transforms-${runtime}.js`,
      `import { Readable } from "node:stream";
       import { text } from "node:stream/consumers";
       import { createCompress, createDecompress } from "huffle/node";
       const source = Readable.from(Array(100).fill("BANANAS".repeat(1000)));
       console.log(JSON.stringify(await text(source.pipe(createCompress()).pipe(createDecompress()))));`,
    );
    expect(await reportOf(runtime, path)).toBe("BANANAS".repeat(100_000));
  });
});

describe("node --jitless", () => {
  async function expectSwitch(path) {
    expectSameAsNode(await reportOf("node", path, ["--jitless"]), "js");
  }

  it("switches to the JavaScript engine by itself, through import", () => expectSwitch(imported));

  it.each([
    ["require", required],
    ["init()", initialised],
  ])("does the same through %s", (_, path) => expectSwitch(path));
});
