import { chmodSync, mkdirSync, statSync } from "node:fs";
import { compress, decompress, inspect, trainDictionary } from "huffle";
import { beforeEach, describe, expect, it } from "vitest";
import {
  expectRefusal,
  expectSuccess,
  huffle,
  isPosix,
  names,
  pathOf,
  preloading,
  read,
  write,
} from "./command.js";

const lines = Array.from({ length: 300 }, (_, i) => `{"sensor":${i % 9},"celsius":${i % 31}}`);
const text = `${lines.join("\n")}\n`;
const dictionary = Buffer.from(trainDictionary(lines));
const id = dictionary
  .readUInt32LE(dictionary.length - 4)
  .toString(16)
  .padStart(8, "0");

describe("huffle train", () => {
  it("takes a message a line from all its inputs, whatever ends the lines", () => {
    write("a", lines.slice(0, 100).join("\r\n"));
    expectSuccess(huffle("train a - -o dict", { input: `\n${lines.slice(100).join("\n")}\n` }));
    expect(read("dict")).toEqual(dictionary);
  });

  it("reads standard input, and keeps to --max-size", () => {
    const { stdout } = expectSuccess(huffle("train --max-size 200 -c", { input: text }));
    expect(stdout).toEqual(Buffer.from(trainDictionary(lines, { maxSize: 200 })));
  });

  it("gives the library's dictionary for lines that are longer than a read", () => {
    const long = [text.replaceAll("\n", " ").repeat(200), "short", "x".repeat(2 ** 20), "last"];
    write("a", long.join("\n"));
    expectSuccess(huffle("train a --max-size 1M -o dict"));
    expect(read("dict")).toEqual(Buffer.from(trainDictionary(long, { maxSize: 2 ** 20 })));
  });

  it.runIf(isPosix)("is as private as the most private file of a folder", () => {
    mkdirSync(pathOf("logs"));
    for (const name of "abc") write(`logs/${name}`, text);
    chmodSync(pathOf("logs/b"), 0o600);
    expectSuccess(huffle("train -r logs -o dict"));
    expect(statSync(pathOf("dict")).mode & 0o777).toBe(0o600);
  });

  it.each([
    ["train a", 2, "needs -o DICT"],
    ["train a -o dict --max-size 1", 2, "--max-size"],
    ["train a -o dict -3", 2, "-3 does not go with huffle train"],
    ["train a -o dict --rm", 2, "--rm does not go with huffle train"],
    ["a --max-size 1K", 2, "--max-size goes only with huffle train"],
    ["a --whole", 2, "--whole goes only with huffle train"],
    ["train --whole -o dict", 1, "give one a file"],
    ["train a missing -o dict", 1, "missing: no such file"],
    ["train -o dict", 1, "stdin: no messages"],
    ["train a -o b", 1, "b: already exists"],
    ["train a b -fo b", 1, "b: the input cannot also be the output"],
  ])("refuses %j, and changes nothing", (args, status, message) => {
    for (const name of "ab") write(name, text);
    expectRefusal(huffle(args), status, message);
    expect([names(), String(read("b"))]).toEqual([["a", "b"], text]);
  });
});

describe("huffle train --whole", () => {
  const documents = lines.slice(0, 40).map((line) => JSON.stringify(JSON.parse(line), null, 2));

  function writeFolder(contents) {
    mkdirSync(pathOf("in"));
    contents.forEach((content, i) => write(`in/${100 + i}`, content));
  }

  it("takes each file as it is, and passes over an empty one", () => {
    const samples = [...documents, "\ufeffa\r\nb\r", Buffer.from("\ufeffa\n", "utf16le")];
    writeFolder(["", ...samples]);
    expectSuccess(huffle("train --whole -r in -o dict"));
    expect(read("dict")).toEqual(Buffer.from(trainDictionary(samples)));
  });

  it("gives the library's dictionary for an input that is longer than a read", () => {
    const input = text.repeat(200);
    const { stdout } = expectSuccess(huffle("train --whole --max-size 1M -c", { input }));
    expect(stdout).toEqual(Buffer.from(trainDictionary([input], { maxSize: 2 ** 20 })));
  });

  it("means training even beside a file named train", () => {
    write("train", "other");
    const { stdout } = expectSuccess(huffle("train --whole -c", { input: text }));
    expect(stdout).toEqual(Buffer.from(trainDictionary([text])));
  });

  it.each([
    ["indented JSON", documents],
    ["XML", lines.slice(0, 40).map((line) => `<?xml version="1.0"?>\n<a>\n${line}\n</a>`)],
  ])("is suggested once for files of %s, but not under -q", (_, contents) => {
    writeFolder(contents);
    expectRefusal(huffle("train -r in -o dict"), 0, /40 files .* add --whole/);
    const byLine = Buffer.from(trainDictionary(contents.flatMap((file) => file.split("\n"))));
    expect(read("dict")).toEqual(byLine);
    expect(expectSuccess(huffle("train -qcr in")).stdout).toEqual(byLine);
  });

  it.each([
    ["a message on each line", [text, text, text]],
    ["one line", lines.slice(0, 3).map((line) => `${line}\n`)],
    ["XML on each line", Array(3).fill('<?xml version="1.0"?><a/>\n'.repeat(2))],
    ["lines, with a few documents", [text, text, ...documents.slice(0, 2)]],
  ])("is not suggested for files of %s", (_, contents) => {
    writeFolder(contents);
    expectSuccess(huffle("train -r in -o dict"));
  });
});

describe("huffle train, on lines as other programs save them", () => {
  const messages = lines.map((line) => `${line} °C 上 🌡`);
  const little = (string) => Buffer.from(string, "utf16le");
  const big = (string) => little(string).swap16();
  const latin1 = (string) => Buffer.from(string, "latin1");
  const ofBytes = (bytes) =>
    Buffer.from(trainDictionary(bytes.toString("latin1").split(/\r?\n/).map(latin1)));

  it.each([
    ["UTF-16 with a mark and CR LF", little(`\ufeff${messages.join("\r\n")}\r\n`)],
    ["big-endian UTF-16 with a mark", big(`\ufeff${messages.join("\n")}`)],
    ["UTF-16 with a mark and lone CRs", little(`\ufeff${messages.join("\r")}`)],
    ["UTF-8 with a mark", `\ufeff${messages.join("\n")}`],
    ["lone CRs", `${messages.join("\r")}\r`],
  ])("gives the clean file's dictionary for %s", (_, input) => {
    const { stdout } = expectSuccess(huffle("train -c", { input }));
    expect(stdout).toEqual(Buffer.from(trainDictionary(messages)));
  });

  it("gives it when reads divide the mark and the characters", () => {
    const inBytes = preloading((fs) => {
      const { readSync } = fs;
      fs.readSync = (fd, buffer) => readSync(fd, buffer, 0, 1, null);
    });
    for (const encode of [Buffer.from, little]) {
      const input = encode(`\ufeff${messages.join("\n")}`);
      const { stdout } = expectSuccess(huffle("train -c", { input, ...inBytes }));
      expect(stdout).toEqual(Buffer.from(trainDictionary(messages)));
    }
  });

  it.each([
    ["UTF-16 but has no byte-order mark", little(text)],
    ["UTF-16 but has no byte-order mark", big(text)],
    ["UTF-32", Buffer.from(Uint32Array.from(`\ufeff${text}`, (c) => c.charCodeAt(0)).buffer)],
    ["is not plain UTF-16 text", latin1(`\xff\xfe${text}`)],
    ["lone carriage returns", latin1(`${lines.join("\r")}\n`)],
  ])("keeps the bytes, and warns once with %j", (cause, bytes) => {
    for (const name of "ab") write(name, bytes);
    expectRefusal(huffle("train a b -c"), 0, new RegExp(`a \\(and 1 more\\): .*${cause}`));
    expect(expectSuccess(huffle("train a -qc")).stdout).toEqual(ofBytes(bytes));
  });

  it.each([
    ["binary lines", lines.map((line) => `\x01\r\0${line}\r\xff`).join("\n")],
    ["one binary line", lines.join("\r\0\x02")],
    ["a line of text", `a\rb\n${text}`],
  ])("keeps a lone CR within %s", (_, content) => {
    const input = latin1(content);
    expect(expectSuccess(huffle("train -c", { input })).stdout).toEqual(ofBytes(input));
  });
});

describe("a file named train", () => {
  it.each([
    ["train", "train.hfl"],
    ["train a", "train.hfl"],
    ["train -o out", "out"],
  ])("is compressed by %j", (args, output) => {
    for (const name of ["train", "a"]) write(name, text);
    expectSuccess(huffle(args));
    expect(read(output)).toEqual(Buffer.from(compress(text)));
  });

  it("does not stop a line that can only mean training", () => {
    write("train", "other");
    expectSuccess(huffle("train - -o dict", { input: text }));
    expect(read("dict")).toEqual(dictionary);
  });

  it("may be a folder, which only -r compresses", () => {
    mkdirSync(pathOf("train"));
    write("train/a", text);
    expectSuccess(huffle("-r train"));
    expectSuccess(huffle("train -o dict", { input: text }));
    expect([read("train/a.hfl"), read("dict")]).toEqual([Buffer.from(compress(text)), dictionary]);
  });
});

describe("-D", () => {
  const frame = Buffer.from(compress(text, { dictionary }));
  beforeEach(() => {
    write("dict", dictionary);
    write("a", text);
    write("b.hfl", frame);
  });

  it("writes the library's frame, and restores, tests and salvages it", () => {
    expect(expectSuccess(huffle("-c -D dict a")).stdout).toEqual(frame);
    expect(expectSuccess(huffle("-dc --dictionary=dict b.hfl")).text).toBe(text);
    expect(expectSuccess(huffle("--salvage -cD dict b.hfl")).text).toBe(text);
    expectSuccess(huffle("-tD dict b.hfl"));
  });

  it("goes to bench", () => {
    const { text: table } = expectSuccess(huffle("bench --method context -D dict a"));
    expect(table).toMatch(new RegExp(`^context +${frame.length} `, "m"));
  });

  it("is listed by its id", () => {
    expect(expectSuccess(huffle("-l b.hfl")).text).toContain(`context,dictionary=${id}`);
  });

  it("is not removed by --rm", () => {
    expectRefusal(huffle("--rm -D dict dict"), 0, "not removed, because it is the dictionary");
    expect(decompress(read("dict.hfl"), { dictionary: read("dict") })).toHaveLength(
      dictionary.length,
    );
  });

  it.each([
    ["-d b.hfl", 1, `b.hfl: the data needs dictionary ${id}, which goes after -D`],
    ["-D a a", 1, "a: the dictionary is not Huffle's; make one with huffle train"],
    ["-D missing a", 1, "missing: no such file"],
    ["-D dict a -fo dict", 1, "the dictionary cannot also be the output"],
    ["-D dict --method m a", 2, "-D does not go with --method m"],
    ["-D dict --format 1 a", 2, "leave out --format"],
    ["--format 4 a", 2, "--format takes 1, 2 or 3"],
  ])("refuses %j, and changes nothing", (args, status, message) => {
    expectRefusal(huffle(args), status, message);
    expect([names(), read("dict")]).toEqual([["a", "b.hfl", "dict"], dictionary]);
  });
});

it.each([2, 3])("writes an array at level 2 in format %i when that is named", (format) => {
  const { stdout } = expectSuccess(huffle(`-2 --element i16 --format ${format}`, { input: text }));
  expect(inspect(stdout)[0].version).toBe(format);
});

it("writes format 1 with --format 1", () => {
  const { stdout } = expectSuccess(huffle("--format 1", { input: text }));
  expect(stdout).toEqual(Buffer.from(compress(text, { format: 1 })));
});
