// What the command does for inputs and outputs that are more than a frame and a plain file.

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { compress } from "huffle";
import { describe, expect, it } from "vitest";
import { concat, noise, prose } from "../support/data.js";
import { expectSameBytes } from "../support/expect.js";
import {
  expectRefusal,
  expectSuccess,
  huffle,
  isPosix,
  names,
  pathOf,
  preloading,
  read,
  shell,
  start,
  write,
} from "./command.js";

const text = prose(100_000);
const packed = compress(text);
const zeros = (size) => new Uint8Array(size);

describe("-dcf", () => {
  it("decodes packed files and copies the others", () => {
    const plain = [noise(1_500_000), zeros(0), Uint8Array.of(0x89), Uint8Array.of(0x89, 0x48, 0)];
    plain.forEach((bytes, i) => write(`p${i}`, bytes));
    write("packed", packed);
    expectSameBytes(
      expectSuccess(huffle("-dcf packed p0 p1 p2 p3 packed")).stdout,
      concat([text, ...plain, text]),
    );
  });

  it.each([
    ["packed", compress("BANANAS")],
    ["plain", "BANANAS"],
  ])("tells %s input that comes a byte at a time", (_, input) => {
    const trickling = preloading((fs) => {
      const { readSync } = fs;
      fs.readSync = (fd, buffer, ...rest) =>
        readSync(fd, fd ? buffer : buffer.subarray(0, 1), ...rest);
    });
    expect(expectSuccess(huffle("-df", { input, ...trickling })).text).toBe("BANANAS");
  });

  it.each([
    ["-dc", text, "not Huffle data"],
    ["-df -o out", text, "not Huffle data"],
    ["-tf", text, "not Huffle data"],
    ["-dcf", packed.subarray(0, 100), "the data ends"],
    ["-dcf --max-output-size 1K", text, "raise --max-output-size"],
  ])("copies nothing with %s (%#)", (args, input, message) => {
    const result = huffle(args, { input });
    expectRefusal(result, 1, message);
    expect([result.text, names()]).toEqual(["", []]);
  });
});

describe("bytes after the last frame", { tags: "sweep" }, () => {
  const warning = (size) => `a.hfl: ignored ${size} zero byte`;

  it.each([1, 10_240 - (packed.length % 10_240), 3_000_000])(
    "are passed over if they are %i zeros",
    (size) => {
      write("a.hfl", concat([packed, packed, zeros(size)]));
      expectRefusal(huffle("-d a.hfl"), 0, warning(size));
      expectSameBytes(read("a"), concat([text, text]));
    },
  );

  it("are warned of by -t and -l too, unless with -q", () => {
    write("a.hfl", concat([packed, zeros(500)]));
    expectRefusal(huffle("-t a.hfl"), 0, warning(500));
    const listed = huffle("-l a.hfl");
    expectRefusal(listed, 0, warning(500));
    expect(listed.text).toMatch(new RegExp(` ${packed.length} +${text.length} +[\\d.]+ +1 `));
    expectSameBytes(expectSuccess(huffle("-dcfq a.hfl")).stdout, text);
  });

  it("keep --rm from removing the source", () => {
    write("a.hfl", concat([packed, zeros(500)]));
    const { status, stderr } = huffle("-d --rm a.hfl");
    expect(stderr).toContain("a.hfl: not removed, because its zeros may stand for missing frames");
    expect([status, names()]).toEqual([0, ["a", "a.hfl"]]);
  });

  it.each([
    ["one byte", [Uint8Array.of(1)], "not a frame"],
    ["a byte after many zeros", [zeros(3_000_000), Uint8Array.of(1)], "not a frame"],
    ["a frame after zeros", [zeros(512), packed], "not a frame"],
    ["half a magic and zeros", [packed.subarray(0, 2), zeros(512)], "not a frame"],
    ["half a magic", [packed.subarray(0, 2)], "the data ends"],
  ])("fail, and leave no file, if they are %s", (_, parts, message) => {
    write("a.hfl", concat([packed, ...parts]));
    for (const action of ["-d --rm", "-l"]) expectRefusal(huffle(`${action} a.hfl`), 1, message);
    expect(names()).toEqual(["a.hfl"]);
  });

  it.each(["-t", "-l"])("fail %s without a wait for the end of the input", async (action) => {
    const { child, ended } = start(action);
    child.stdin.write(concat([packed, text.subarray(0, 10)]));
    expectRefusal(await ended, 1, "not a frame");
  });

  it("are no padding without a frame", () => {
    expectRefusal(huffle("-t", { input: zeros(10_240) }), 1, "not Huffle data");
  });
});

function diskHasHoles() {
  const folder = mkdtempSync(join(tmpdir(), "huffle-"));
  const path = join(folder, "probe");
  writeFileSync(path, "");
  truncateSync(path, 2 ** 20);
  const { blocks } = statSync(path);
  rmSync(folder, { recursive: true });
  return isPosix && blocks < 64;
}

describe("zeros", { tags: "sweep" }, () => {
  const hole = zeros(2 ** 23 + 5);

  it.runIf(diskHasHoles()).each([
    ["-d", "between data", [text, hole, text]],
    ["-d", "at both ends", [hole, text, hole]],
    ["-d", "alone", [hole]],
    ["--salvage", "at both ends", [hole, text, hole]],
  ])("become holes with %s, %s", (action, _, parts) => {
    const image = concat(parts);
    write("a.hfl", compress(image));
    expectSuccess(huffle(`${action} a.hfl`));
    expectSameBytes(read("a"), image);
    expect(statSync(pathOf("a")).blocks * 512).toBeLessThan(2 ** 20);
  });

  it("are restored exactly, however their runs lie on pages and blocks", () => {
    const lengths = [1, 4094, 4095, 4096, 4097, 8191, 8192, 40_000, 70_001];
    const parts = lengths.flatMap((run) =>
      lengths.flatMap((size) => [zeros(run), size % 2 ? text.subarray(0, size) : Uint8Array.of(7)]),
    );
    parts.push(zeros(1));
    for (const input of [compress(concat(parts)), concat(parts.map((part) => compress(part)))]) {
      expectSuccess(huffle("-df -o out", { input }));
      expectSameBytes(read("out"), concat(parts));
    }
  });

  it.runIf(isPosix)("are written out to a file that the shell opened", () => {
    const image = concat([zeros(50_000), text.subarray(0, 10), zeros(49_990)]);
    write("a.hfl", compress(image));
    write("over", text);
    write("after", text);
    expectSuccess(shell("huffle -dc a.hfl 1<> over && huffle -dc a.hfl >> after"));
    expectSameBytes(read("over"), image);
    expectSameBytes(read("after"), concat([text, image]));
  });

  it.runIf(isPosix)("at the end still count against a limit on the size of files", () => {
    write("a.hfl", compress(hole));
    expectRefusal(shell("ulimit -f 100; huffle -d --rm a.hfl"), 1, "a: file too large");
    expect(names()).toEqual(["a.hfl"]);
  });
});

describe.runIf(/GNU/.test(spawnSync("touch", ["--version"]).stdout))("an output's time", () => {
  const timeOf = (name) => statSync(pathOf(name), { bigint: true }).mtimeNs;

  it("is the source's, rounded up to a microsecond at most", () => {
    const times = ["123456789", "123456001", "999999999", "000000001", "123456000", "000001000"]
      .map((fraction) => `1700000000.${fraction}`)
      .concat("-5.123456789");
    const touches = times.map((time, i) => `touch -d @${time} f${i}`).join(" && ");
    expectSuccess(shell(`${touches} && huffle f*`));
    times.forEach((time, i) => {
      const lead = Number(timeOf(`f${i}.hfl`) - timeOf(`f${i}`));
      expect(lead, time).toBeGreaterThanOrEqual(0);
      expect(lead, time).toBeLessThan(1000);
    });
  });

  it("is not older on a disk that counts in steps of two seconds", () => {
    const coarse = preloading((fs) => {
      const { futimesSync } = fs;
      fs.futimesSync = (fd, atime, mtime) => futimesSync(fd, atime, 2 * Math.floor(mtime / 2));
    });
    shell("touch -d @1700000000.25 a");
    expectSuccess(huffle("a", coarse));
    expect(timeOf("a.hfl")).toBe(1_700_000_002n * 10n ** 9n);
  });
});
