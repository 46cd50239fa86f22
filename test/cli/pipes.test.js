import { once } from "node:events";
import { buffer } from "node:stream/consumers";
import { compress, Compressor, decompress } from "huffle";
import { describe, expect, it } from "vitest";
import { concat, noise, prose } from "../support/data.js";
import { expectSameBytes } from "../support/expect.js";
import {
  expectRefusal,
  expectSuccess,
  hasTerminal,
  huffle,
  isPosix,
  names,
  preloading,
  read,
  shell,
  start,
  terminal,
  write,
} from "./command.js";

const text = prose(3_000_000);

it.runIf(isPosix)("passes data through huffle | huffle -d", () => {
  write("a", text);
  expectSameBytes(expectSuccess(shell("cat a | huffle | huffle -d - -o -")).stdout, text);
});

it("joins files and standard input, in order, with -c", () => {
  write("a", "first ");
  write("b", " third");
  const { stdout } = expectSuccess(huffle("-c a - b", { input: "second" }));
  expect(expectSuccess(huffle("-d", { input: stdout })).text).toBe("first second third");
  expect(names()).toEqual(["a", "b"]);
});

it("compresses empty input, but does not take it for a frame", () => {
  expect(decompress(expectSuccess(huffle("")).stdout)).toHaveLength(0);
  expectRefusal(huffle("-d"), 1, "stdin: the data ends");
});

it("keeps blocks of every size in order, up to the damage", () => {
  const compressor = new Compressor({ method: "static" });
  const parts = [];
  let at = 0;
  for (const size of [10, 60_000, 60_000, 1, 20_000, 20_000, 40_000, 5]) {
    parts.push(compressor.push(text.subarray(at, (at += size))), compressor.flush());
  }
  write("a", concat([...parts, compressor.finish(), Buffer.from("junk")]));
  const result = huffle("-dc a");
  expectRefusal(result, 1, "not a frame");
  expectSameBytes(result.stdout, text.subarray(0, at));
});

it("passes on each flushed message as it arrives", async () => {
  const { child, ended } = start("-d");
  const compressor = new Compressor({ method: "mplus" });
  for (const message of ["one", "two"]) {
    child.stdin.write(concat([compressor.push(message), compressor.flush()]));
    expect(String(await once(child.stdout, "data"))).toBe(message);
  }
  child.stdin.end(compressor.finish());
  expectSuccess(await ended);
});

it("fails on bad input without waiting for the pipe to close", async () => {
  const { child, ended } = start("-d -o out");
  child.stdin.write("not a frame");
  expectRefusal(await ended, 1, "not Huffle data");
  expect(names()).toEqual([]);
});

it("waits on pipes that have been made non-blocking", async () => {
  // Node makes them so when it sets up its streams.
  const nonBlocking = preloading(() => [process.stdin, process.stdout]);
  const { child, ended } = start("", nonBlocking);
  child.stdin.write(text);
  await once(child.stdout, "readable");
  child.stdin.end();
  expectSameBytes(decompress(await buffer(child.stdout)), text);
  expectSuccess(await ended);
});

describe("a closed pipe", () => {
  it.each(["-dc a.hfl missing", "-l a.hfl", "--help"])("ends %s quietly", async (args) => {
    write("a.hfl", compress(text));
    const { child, ended } = start(args);
    child.stdout.destroy();
    expectSuccess(await ended);
  });

  it.runIf(isPosix)("ends endless work quietly", () => {
    const { text: head } = expectSuccess(shell("yes 2>&- | huffle | huffle -d | head -n 2"));
    expect(head).toBe("y\ny\n");
  });

  it("in place of standard error does not stop the work", async () => {
    write("a", text);
    const { child, ended } = start("missing a");
    child.stderr.destroy();
    expect((await ended).status).toBe(1);
    expect(names()).toEqual(["a", "a.hfl"]);
  });
});

describe.runIf(hasTerminal)("on a terminal", { tags: "sweep" }, () => {
  it.each(["-c a", "a -o /dev/tty", "-dc binary.hfl"])("%s is refused", (args) => {
    write("a", "BANANAS");
    write("binary.hfl", compress(noise(5000)));
    const { status, text: screen } = terminal(`huffle ${args}`);
    expect(screen).toMatch(/^huffle: \S+ binary data is not written to a terminal; .*\r\n$/);
    expect(status).toBe(1);
  });

  it("binary data is written with -f, and text without", () => {
    write("a.hfl", compress("BANANAS"));
    write("b.hfl", compress("a\0b"));
    expect(terminal("huffle -dc a.hfl && huffle -dcf b.hfl").text).toBe("BANANASa\0b");
  });

  it("a bare huffle asks for input rather than wait for the keyboard", () => {
    const { status, text: screen } = terminal("huffle");
    expect(screen).toMatch(/^huffle: no input/);
    expect(status).toBe(2);
  });

  // The reader stalls the command, which makes any work long.
  const stall = "(head -c 1; sleep 0.6; cat) > got";

  it("long work shows its progress, and then erases it", () => {
    write("a", text);
    const { text: screen } = terminal(`huffle -cv a | ${stall}`);
    expect(screen).toMatch(/\d+% of 2\.9 MiB .* MB\/s {2}a/);
    expect(screen.split("\r\x1b[K").at(-1)).toMatch(/^huffle: a: 2\.9 MiB -> /);
    expectSameBytes(decompress(read("got")), text);
  });

  const slowInput = (flags) =>
    `(until ls -A | grep -q huffle-; do sleep 0.05; done; sleep 0.6; printf 12345) | huffle -o out ${flags}`;

  it("progress through a pipe is a count of bytes", () => {
    expect(terminal(slowInput("")).text).toMatch(/5 B .* stdin/);
  });

  it.each([
    ["with -q", slowInput("-q")],
    ["when standard error is elsewhere", `${slowInput("2> log")}; cat log`],
    ["when the output may be for a pager", `huffle -c a | ${stall}`],
  ])("there is no progress %s", (_, line) => {
    write("a", text);
    expect(terminal(line)).toMatchObject({ status: 0, text: "" });
  });
});
