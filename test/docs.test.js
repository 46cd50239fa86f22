// The manual's samples run and print what they say, and its links lead somewhere.
//
// A sample is a fence marked `js`. One that Node cannot run by itself says where it belongs, as `js browser` does.
// bindings/test/readme.test.js runs those of the README.
// A comment after `console.log(...);` is what that line prints, each time that it runs.

import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, it } from "vitest";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const read = (path) => readFileSync(join(ROOT, path), "utf8").replaceAll("\r\n", "\n");

const PAGES = [
  "README.md",
  "bench/README.md",
  "bench/papers/README.md",
  "test/README.md",
  ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`),
].filter((path) => path.endsWith(".md") && existsSync(join(ROOT, path)));
const DECLARATIONS = {
  huffle: "build/dist/index.d.ts",
  "huffle/node": "build/dist/node.d.ts",
  "huffle/seek": "build/dist/seek.d.ts",
  "huffle/pool": "build/dist/pool.d.ts",
  "huffle/websocket": "build/dist/websocket.d.ts",
  "huffle/zarr": "build/dist/zarr.d.ts",
};

function samplesIn(path) {
  const text = path.endsWith(".md") ? read(path) : read(path).replace(/^ *\* ?/gm, "");
  return [...text.matchAll(/^ *```js\n([^]*?)^ *```$/gm)].map(({ 1: code, index }) => ({
    place: `${path}:${text.slice(0, index).split("\n").length}`,
    code,
  }));
}

const SAMPLES = [...PAGES, ...Object.values(DECLARATIONS)].flatMap(samplesIn);
const PROMISE = /console\.log\((.*)\); \/\/ (.*)$/gm;

/** Imports each module in turn, and writes what became of it to results.json. */
const RUNNER = `
  import { writeFileSync } from "node:fs";
  import { format } from "node:util";
  const results = [];
  for (let i = 0; i < ${SAMPLES.length}; i++) {
    const result = (results[i] = { printed: [] });
    globalThis.logPromised = (n, ...values) => (result.printed[n] ??= []).push(format(...values));
    await import("./" + i + ".mjs").catch((error) => (result.error = error.stack));
  }
  process.on("exit", () => writeFileSync("results.json", JSON.stringify(results)));
`;

/** Runs all the samples in one process, in a folder of the package so that its name resolves. */
function runSamples() {
  const cwd = mkdtempSync(join(ROOT, "build", "samples-"));
  try {
    SAMPLES.forEach(({ code }, i) => {
      let n = 0;
      const source = code.replace(PROMISE, (_, values) => `logPromised(${n++}, ${values});`);
      writeFileSync(join(cwd, `${i}.mjs`), source);
    });
    writeFileSync(join(cwd, "runner.mjs"), RUNNER);
    const { status, stderr } = spawnSync(process.execPath, ["runner.mjs"], {
      cwd,
      encoding: "utf8",
      timeout: 50_000,
    });
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    return JSON.parse(readFileSync(join(cwd, "results.json"), "utf8"));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

describe("the sample at", () => {
  let results;
  beforeAll(() => void (results = runSamples()), 60_000);

  it.each(SAMPLES.map(({ place, code }, i) => [place, code, i]))(
    "%s runs as it says",
    (_, code, i) => {
      const { error, printed } = results[i];
      expect(error).toBeUndefined();
      const promised = [...code.matchAll(PROMISE)].map((match) => [match[2]]);
      expect(printed.map((lines) => [...new Set(lines)])).toEqual(promised);
    },
  );
});

it.each(Object.entries(DECLARATIONS))(
  "every export of %s has an example that uses it",
  async (specifier, path) => {
    const documented = read(path).matchAll(
      /\/\*\*((?:(?!\*\/)[^])*)\*\/\ndeclare (?:function|class) (\w+)/g,
    );
    const shown = [...documented]
      .filter(([, comment, name]) =>
        new RegExp(`@example\\n.*\`\`\`js\\n[^]*\\b${name}\\b`).test(comment),
      )
      .map(([, , name]) => name);
    // What it takes from another entry has its example there.
    const borrowed = /^export \{(.*)\} from/m.exec(read(path))?.[1].match(/\w+/g) ?? [];
    const callable = Object.entries(await import(specifier)).flatMap(([name, value]) =>
      typeof value === "function" && !borrowed.includes(name) ? [name] : [],
    );
    expect(shown.sort()).toEqual(callable.sort());
  },
);

const proseOf = (page) => read(page).replace(/^ *```[^]*?^ *```$/gm, "");

/** As GitHub makes them from headings. */
function anchorsOf(page) {
  const headings = proseOf(page).match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

it.each(PAGES)("the relative links of %s resolve", (page) => {
  const links = proseOf(page).match(/(?<=\]\(|(?:src|href)=")(?![a-z]+:)[^)"\s]+/g) ?? [];
  const broken = links.filter((link) => {
    const [path, anchor] = link.split("#");
    const target = path ? join(dirname(page), path) : page;
    if (!existsSync(join(ROOT, target))) return true;
    return anchor !== undefined && target.endsWith(".md") && !anchorsOf(target).includes(anchor);
  });
  expect(broken).toEqual([]);
});
