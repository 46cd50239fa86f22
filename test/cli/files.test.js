import { chmodSync, chownSync, mkdirSync, statSync, utimesSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { compress, decompress } from "huffle";
import { describe, expect, it } from "vitest";
import { concat, noise, prose } from "../support/data.js";
import { METHODS } from "../support/engines.js";
import { expectSameBytes } from "../support/expect.js";
import {
  expectRefusal,
  expectSuccess,
  huffle,
  isPosix,
  names,
  pathOf,
  read,
  shell,
  write,
} from "./command.js";

const text = prose(300_000);

/** Compresses the files and removes them, restores them, and expects every byte back. */
function expectRoundTrip(files) {
  const originals = Object.keys(files).sort();
  const packed = originals.map((name) => `${name}.hfl`);
  for (const name of originals) write(name, files[name]);
  expectSuccess(huffle(["--rm", "--", ...originals]));
  expect(names()).toEqual([...packed].sort());
  expectSuccess(huffle(["-d", "--rm", "--", ...packed]));
  expect(names()).toEqual(originals);
  for (const name of originals) expectSameBytes(read(name), Buffer.from(files[name]));
}

it("writes FILE.hfl as the library would, and keeps FILE", () => {
  const long = concat([prose(2_500_000), noise(200_001)]);
  write("a", long);
  expect(expectSuccess(huffle("a")).text).toBe("");
  expect(names()).toEqual(["a", "a.hfl"]);
  expectSameBytes(read("a.hfl"), compress(long));
  expectSuccess(huffle("-d a.hfl -o b"));
  expectSameBytes(read("b"), long);
});

it("restores every method without being told which", () => {
  for (const method of METHODS) write(`${method}.hfl`, compress(text, { method }));
  expectSuccess(huffle(["-d", ...names()]));
  for (const method of METHODS) expectSameBytes(read(method), text);
});

it("works without WebAssembly", () => {
  const { stdout } = huffle("", { input: text, node: ["--jitless"] });
  expectSameBytes(stdout, compress(text));
});

it("restores files exactly as people save them", () => {
  const lines = "naïve café\nsecond line\n";
  expectRoundTrip({
    empty: "",
    byte: "x",
    bom: `\ufeff${lines}`,
    utf16le: Buffer.from(`\ufeff${lines}`, "utf16le"),
    utf16be: Buffer.from(`\ufeff${lines}`, "utf16le").swap16(),
    latin1: Buffer.from(lines, "latin1"),
    crlf: `${lines.replaceAll("\n", "\r\n")}\x1a`,
    cr: lines.replaceAll("\n", "\r"),
  });
});

describe("names", { tags: "sweep" }, () => {
  it("may have spaces, accents or a leading dash, or be bench", () => {
    const awkward = [
      "two words.txt",
      "résumé",
      "cafe\u0301",
      "日本語 🍌",
      "-f",
      "--rm",
      "bench",
      ".hidden",
    ];
    expectRoundTrip(Object.fromEntries(awkward.map((name) => [name, `inside ${name}`])));
  });

  it("may be as long as the file system allows", () => {
    expectRoundTrip({ ["n".repeat(251)]: text });
  });

  it("may be bench when written as a path or after --", () => {
    write("bench", text);
    for (const args of ["-c ./bench", "-c -- bench"])
      expectSameBytes(decompress(expectSuccess(huffle(args)).stdout), text);
  });

  it("may begin with a dash after -o", () => {
    expectSuccess(huffle("-o -out", { input: text }));
    expect(names()).toEqual(["-out"]);
  });

  it("may leave a lone dash when the suffix is gone", () => {
    write("-.hfl", compress(text));
    expect(expectSuccess(huffle("-d -- -.hfl")).text).toBe("");
    expectSameBytes(read("-"), text);
  });

  it.runIf(isPosix)("are refused if the suffix would not fit", () => {
    const name = "n".repeat(255);
    write(name, text);
    expectRefusal(huffle(["--rm", name]), 1, ".hfl: name too long");
    expect(names()).toEqual([name]);
  });

  it.runIf(process.platform === "linux")("get a remedy if they are not UTF-8", () => {
    const result = shell(`name=$(printf 'caf\\351'); echo x > "$name"; huffle "$name"`);
    expectRefusal(result, 1, "not UTF-8; use huffle < FILE");
  });

  it.runIf(isPosix)("are printed with their control characters escaped", () => {
    const name = "a\x1b[2J\n\x9b\u202eé.hfl";
    const shown = String.raw`a\x1b[2J\x0a\x9b\u202e` + "é.hfl";
    expectRefusal(huffle(["-t", name]), 1, shown);
    write(name, compress(text));
    expect(huffle(["-l", name]).text).toContain(shown);
  });

  it.each(["plain", ".hfl"])("such as %j give -d no name to restore to", (name) => {
    write(name, compress(text));
    expectRefusal(huffle(["-d", name]), 1, "name the output with -o");
    expect(names()).toEqual([name]);
  });

  it("that end in .hfl are compressed again only with -f", () => {
    write("a.hfl", compress(text));
    expectRefusal(huffle("a.hfl"), 1, "already ends in .hfl");
    expectSuccess(huffle("-f a.hfl"));
    expect(names()).toEqual(["a.hfl", "a.hfl.hfl"]);
  });
});

describe.runIf(isPosix)("the output's attributes", () => {
  it.each([
    ["751", "2001-02-03T04:05:06.500Z"],
    ["444", "1969-07-20T20:17:00.000Z"],
  ])("are the source's mode %s and time %s, both ways", (mode, time) => {
    write("a", text);
    chmodSync(pathOf("a"), mode);
    utimesSync(pathOf("a"), new Date(time), new Date(time));
    expectSuccess(shell("huffle a && huffle -d a.hfl -o b"));
    for (const name of ["a.hfl", "b"]) {
      const stats = statSync(pathOf(name));
      expect([(stats.mode & 0o7777).toString(8), stats.mtime.toISOString()]).toEqual([mode, time]);
    }
  });

  it.runIf(process.getuid?.() === 0)("include the owner, but not set-user-ID", () => {
    write("a", text);
    chownSync(pathOf("a"), 1234, 5678);
    chmodSync(pathOf("a"), 0o4750);
    expectSuccess(huffle("a"));
    const { uid, gid, mode } = statSync(pathOf("a.hfl"));
    expect([uid, gid, mode & 0o7777]).toEqual([1234, 5678, 0o750]);
  });

  it("follow the umask when the source is standard input", () => {
    expectSuccess(shell("umask 027; echo x | huffle -o a"));
    expect(statSync(pathOf("a")).mode & 0o777).toBe(0o640);
  });
});

describe("several files", () => {
  it("are all tried, whatever fails, with a line for each failure", () => {
    write("cut.hfl", compress(text).subarray(0, -1));
    write("gzip.hfl", gzipSync(text));
    write("good.hfl", compress(text));
    mkdirSync(pathOf("folder.hfl"));
    const { status, stderr } = huffle("-d none.hfl cut.hfl gzip.hfl folder.hfl good.hfl");
    expect(stderr.split("\n")).toEqual([
      "huffle: none.hfl: no such file or directory",
      expect.stringMatching(/^huffle: cut.hfl: the data ends .* --salvage/),
      expect.stringMatching(/^huffle: gzip.hfl: this is gzip data/),
      expect.stringMatching(/^huffle: folder.hfl: is a directory/),
      "",
    ]);
    expect(status).toBe(1);
    expect(names()).toEqual(["cut.hfl", "folder.hfl", "good", "good.hfl", "gzip.hfl"]);
    expectSameBytes(read("good"), text);
  });

  it.runIf(isPosix)("may outnumber the descriptors that a process can hold", () => {
    for (let i = 0; i < 100; i++) write(`f${i}`, "x");
    expectSuccess(shell("ulimit -n 50; huffle f*"));
    expect(names()).toHaveLength(200);
  });
});

it("reports sizes with -v", () => {
  write("a", new Uint8Array(3 * 2 ** 20));
  const { status, stderr } = huffle("-v a");
  const ratio = ((3 * 2 ** 20) / read("a.hfl").length).toFixed(3);
  expect(stderr).toMatch(/^huffle: a: 3\.0 MiB -> .* MB\/s, written to a\.hfl\n$/);
  expect(stderr).toContain(`ratio ${ratio},`);
  expect(status).toBe(0);
});
