import { readFileSync } from "node:fs";
import { compress } from "huffle";
import { describe, expect, it } from "vitest";
import { prose } from "../support/data.js";
import { expectSameBytes } from "../support/expect.js";
import { expectRefusal, expectSuccess, huffle, names, read, write } from "./command.js";

const text = prose(40_000);
const projectFile = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

describe("the public flags", () => {
  const flagsInHelp = () =>
    expectSuccess(huffle("--help")).text.match(/(?<=^ {2}| {6})-\S+( \S+)*/gm);

  // A released flag must keep working: this list may grow, and nothing in it may change.
  it("are the released ones", () => {
    expect(flagsInHelp()).toEqual([
      "-d, --decompress",
      "-t, --test",
      "-l, --list",
      "--salvage",
      "-h, --help",
      "-V, --version",
      "-c, --stdout",
      "-o, --output FILE",
      "-f, --force",
      "-r, --recursive",
      "-n, --no-name",
      "-k, --keep",
      "--rm",
      "--max-output-size N",
      "--range START:END",
      "-q, --quiet",
      "-v, --verbose",
      "--method NAME",
      "--element TYPE",
      "--channels N",
      "--shape DIMS",
      "--level N",
      "-1, -2, -3",
      "--fast",
      "--best",
      "--window N",
      "--interval N",
      "--rescale",
      "--no-rescale",
      "--restart N",
      "--checksum",
      "--no-checksum",
      "--index",
      "--format N",
      "-T, --threads N",
      "-D, --dictionary FILE",
      "--max-size N",
      "--whole",
    ]);
  });

  it("are all in the manual", () => {
    const manual = projectFile("docs/command.md");
    const spellings = flagsInHelp().flatMap((line) => line.split(", "));
    expect(spellings.filter((spelling) => !manual.includes(`\`${spelling}\``))).toEqual([]);
  });
});

it("prints help with examples, in 80 columns", () => {
  const { text: help } = expectSuccess(huffle("-h"));
  expect(help).toMatch(/^Examples:\n {2}huffle /m);
  expect(help.split("\n").filter((line) => line.length > 80)).toEqual([]);
});

it("prints the package's version", () => {
  const { version } = JSON.parse(projectFile("package.json"));
  expect(expectSuccess(huffle("--version")).text).toBe(`huffle ${version}\n`);
});

it.each([
  ["", {}],
  ["--method vitter --element u16", { method: "vitter", element: "u16" }],
  ["--method=mplus --window=2K", { method: "mplus", window: 2048 }],
  ["--method mplus --window auto", { method: "mplus", window: "auto" }],
  [
    "--method blockwise --interval 1.5kib --no-rescale",
    { method: "blockwise", interval: 1536, rescale: false },
  ],
  ["--method blockwise --no-rescale --rescale", { method: "blockwise" }],
  ["--method m --restart 8KB", { method: "m", restart: 8192 }],
  ["--method fgk --restart inf", { method: "fgk", restart: Infinity }],
  ["--no-checksum", { checksum: false }],
  ["--no-checksum --checksum", {}],
  ["-1", { level: 1 }],
  ["-3 -c2", { level: 2 }],
  ["--level 3", { level: 3 }],
  ...["-4", "-9", "-10", "-12", "-19", "-c21", "-11c", "--level 9", "--best"].map((flags) => [
    flags,
    { level: 3 },
  ]),
  ["-1 -2", { level: 2 }],
  ["-9c1", { level: 1 }],
  ["-3 --fast", { level: 1 }],
  ["-3 --fast=5", { level: 1 }],
  ["-9n", { level: 3 }],
  ["--no-name", {}],
  ["--element i16 --channels 2", { element: "i16", channels: 2 }],
  ["--method static -2", { method: "static", level: 2 }],
  ["--method m --window 64", { method: "m", window: 64 }],
  ["--method mplus --window 1G", { method: "mplus", window: 2 ** 30 }],
])("with %j, writes or refuses as the library does", { tags: "sweep" }, (flags, options) => {
  const result = huffle(flags, { input: text });
  let expected;
  try {
    expected = compress(text, options);
  } catch (error) {
    return expectRefusal(result, 2, error.message);
  }
  expectSameBytes(expectSuccess(result).stdout, expected);
});

it.each([
  ["--faster a", "unknown option --faster"],
  ["--fast=very a", "--fast takes a whole number"],
  ["-kx a", "unknown option -x"],
  ["-0 a", "no level 0"],
  ["--level best a", "level must be one of 1, 2, 3"],
  ["--method zip a", /method must be one of auto, .*"zip"/],
  ["--element i24 a", /element must be one of .*"i24"/],
  [
    "--method blockwise --interval 4Q a",
    '--interval takes a whole number, which may end in K, M or G, not "4Q"',
  ],
  ["-d --max-output-size -5 a", "--max-output-size takes a whole number"],
  ["--method m --restart 0.3K a", "--restart takes a whole number"],
  ["--force=yes a", "--force takes no value"],
  ["a -o", "-o needs a value"],
  ["-o -f a", "-o needs a value"],
  ["-o -dc a", "-o needs a value"],
  ["-o -19 a", "-o needs a value"],
  ["-fo -kv a", "-o needs a value"],
  ["--output --level=2 a", "--output needs a value"],
  ["--method -dc a", "--method needs a value"],
  ["-r -o b a", "-r does not go with -o"],
  ["-c -o b a", "-c does not go with -o"],
  ["-o b a a", "-o takes one input"],
  ["-t -l a", "-t does not go with --list"],
  ["-t --rm a", "--rm does not go with --test"],
  ["--max-output-size 1K a", "does not apply to compression"],
  ["bench", "./bench"],
  ["bench --rm a", "--rm does not go with huffle bench"],
  ["bench --window wide a", "window"],
])("refuses %j as misuse, and touches nothing", { tags: "sweep" }, (args, message) => {
  write("a", text);
  const result = huffle(args);
  expectRefusal(result, 2, message);
  expect(result.text).toBe("");
  expect(names()).toEqual(["a"]);
});

it.each([
  ["-o -notes.hfl", "-notes.hfl"],
  ["-o -out", "-out"],
  ["-o ./-dc", "-dc"],
  ["-o-dc", "-dc"],
  ["--output=-dc", "-dc"],
])("takes %j to name a file that begins with a dash", (args, name) => {
  expectSuccess(huffle(args, { input: text }));
  expectSameBytes(read(name), compress(text));
});

it("takes flags after files, and bundled", () => {
  write("a", compress(text));
  write("b", "old");
  expectSuccess(huffle("a -dfob"));
  expectSameBytes(read("b"), text);
});

it("lets compression flags stand beside -d, as tar -I passes them", () => {
  const result = huffle("--method fgk --no-checksum -d", { input: compress(text) });
  expectSameBytes(expectSuccess(result).stdout, text);
});
