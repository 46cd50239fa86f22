import { describe, expect, it } from "vitest";
import { ENTRIES, inFreshProcess } from "../support/child.js";
import { prose } from "../support/data.js";
import { ENGINES } from "../support/engines.js";
import { expectSameBytes } from "../support/expect.js";

describe.each(ENGINES)("the %s engine", (name, huffle) => {
  const { canonicalCodes, codeLengths, compress, Compressor, decompress, engine, init } = huffle;

  it("says which it is, before and after init", async () => {
    expect(engine()).toBe(name);
    await init();
    expect(engine()).toBe(name);
  });

  it("leaves results and live streams as they were when its memory grows", () => {
    const text = prose(5000);
    const options = { method: "vitter", restart: 4000 };
    const compressor = new Compressor(options);
    const frame = compress(text, options);
    const results = [
      frame,
      decompress(frame),
      codeLengths([1, 2, 3]),
      canonicalCodes([1, 2, 2]),
      compressor.push(text),
    ];
    const copies = results.map((result) => result.slice());

    // The work for this many symbols takes more than all the memory that an engine starts with.
    codeLengths(new Uint8Array(2 ** 20));
    expect(results).toEqual(copies);
    expectSameBytes(Buffer.concat([results.at(-1), compressor.finish()]), frame);
  });
});

describe("in a fresh process", () => {
  const ROUND_TRIP = `
    const text = new TextDecoder().decode(huffle.decompress(huffle.compress("BANANAS")));
    console.log(JSON.stringify([huffle.engine(), text]));
  `;

  it.each(ENTRIES)("the %s engine needs no init", (name, entry) => {
    expect(inFreshProcess(`import * as huffle from "${entry}"; ${ROUND_TRIP}`)).toEqual([
      name,
      "BANANAS",
    ]);
  });

  it("Node falls back to JavaScript by itself where there is no WebAssembly", () => {
    const source = `import * as huffle from "huffle"; ${ROUND_TRIP}`;
    expect(inFreshProcess(source, ["--jitless"])).toEqual(["js", "BANANAS"]);
  });

  it("the browser's bundle is engine-unavailable there, until init has loaded the fallback", () => {
    const source = `
      import { compress, engine, init } from "./build/dist/browser.js";
      let failure;
      try { compress("BANANAS"); } catch (error) { failure = error; }
      await init();
      console.log(JSON.stringify([failure.code, failure.message, engine()]));
    `;
    expect(inFreshProcess(source, ["--jitless"])).toEqual([
      "engine-unavailable",
      expect.stringContaining("init()"),
      "js",
    ]);
  });

  it("an engine that cannot start quotes the runtime's reason", () => {
    const source = `
      import { engine } from "./build/dist/browser.js";
      WebAssembly.Module = function () { throw new WebAssembly.CompileError("no SIMD"); };
      try { engine(); } catch (error) { console.log(JSON.stringify(error.message)); }
    `;
    expect(inFreshProcess(source)).toMatch(/CompileError: no SIMD.*await init\(\)/);
  });

  it.each(ENTRIES)(
    "the %s entry is limit-exceeded when no engine can have its memory",
    (_, entry) => {
      const source = `
      import { engine, init } from "${entry}";
      const { ArrayBuffer } = globalThis;
      globalThis.ArrayBuffer = new Proxy(ArrayBuffer, {
        construct: (_, [size]) => new ArrayBuffer(size > 2 ** 23 ? Number.MAX_SAFE_INTEGER : size),
      });
      const codes = [];
      for (const start of [engine, init]) try { await start(); } catch (error) { codes.push(error.code); }
      globalThis.ArrayBuffer = ArrayBuffer;
      console.log(JSON.stringify([...codes, engine()]));
    `;
      expect(inFreshProcess(source, ["--jitless"])).toEqual([
        "limit-exceeded",
        "limit-exceeded",
        "js",
      ]);
    },
  );

  it("many calls of init at once start one engine, and a bad call among them fails alone", () => {
    const source = `
      import { engine, init } from "huffle";
      const { instantiate } = WebAssembly;
      let instances = 0;
      WebAssembly.instantiate = (...given) => (instances++, instantiate(...given));
      const calls = [init({ module: "huffle.wasm" }), ...Array.from({ length: 20 }, () => init())];
      const outcomes = await Promise.all(calls.map((call) => call.then(engine, (error) => error.code)));
      console.log(JSON.stringify([instances, outcomes]));
    `;
    expect(inFreshProcess(source)).toEqual([1, ["invalid-argument", ...Array(20).fill("wasm")]]);
  });

  it("init refuses anything but Huffle's own module, and then takes that", () => {
    const source = `
      import { readFileSync } from "node:fs";
      import { engine, init } from "huffle";
      const bytes = readFileSync("build/dist/huffle.wasm");
      const empty = new WebAssembly.Module(bytes.subarray(0, 8));
      const outcomes = [];
      for (const options of [{ url: "" }, { module: bytes }, { module: empty }, { module: new WebAssembly.Module(bytes) }])
        outcomes.push(await init(options).then(engine, (error) => error.code));
      console.log(JSON.stringify(outcomes));
    `;
    expect(inFreshProcess(source)).toEqual([
      "invalid-argument",
      "invalid-argument",
      "engine-unavailable",
      "wasm",
    ]);
  });
});
