import { compress } from "huffle";
import { describe, expect, it } from "vitest";
import { concat, prose } from "../support/data.js";
import { expectSameBytes } from "../support/expect.js";
import { flipBit } from "../support/frames.js";
import { expectRefusal, expectSuccess, huffle, names, preloading, read, write } from "./command.js";

const MIB = 2 ** 20;
const input = concat(Array(5).fill(prose(MIB + 7)));
const packed = compress(input, { index: true });

describe("-T", () => {
  const counting = preloading(() => process.on("worker", () => process.stderr.write("w")));

  it("writes the bytes of one thread, from a file or a pipe", () => {
    write("a", input);
    expect(huffle("-T2 --index a", counting)).toMatchObject({ status: 0, stderr: "ww" });
    expectSameBytes(read("a.hfl"), packed);
    expectSameBytes(
      expectSuccess(huffle("-T0 -2", { input })).stdout,
      compress(input, { level: 2 }),
    );
  });

  it("starts no worker for a small input, and goes with -d", () => {
    const { stdout } = expectSuccess(huffle("--threads 2", { input: "BANANAS", ...counting }));
    expect(expectSuccess(huffle("-T2 -d", { input: stdout })).text).toBe("BANANAS");
  });

  it("leaves no file when a worker dies", () => {
    write("a", input);
    const killing = preloading(() =>
      process.on("worker", (worker) => worker.once("message", () => worker.terminate())),
    );
    expectRefusal(huffle("-T2 a", killing), 1, /a: a worker thread has died/);
    expect(names()).toEqual(["a"]);
  });
});

describe("--range", { tags: "sweep" }, () => {
  it.each([
    ["3M:3073K", 3 * MIB, 3 * MIB + 1024],
    ["100:", 100, undefined],
    [":1", 0, 1],
    ["5M:1G", 5 * MIB, undefined],
    ["7:7", 7, 7],
  ])("%s goes to standard output, from a file or a pipe", (range, start, end) => {
    write("a.hfl", packed);
    const expected = input.subarray(start, end);
    expectSameBytes(expectSuccess(huffle(`-d --range ${range} a.hfl`)).stdout, expected);
    expectSameBytes(
      expectSuccess(huffle(`-d --range ${range}`, { input: packed })).stdout,
      expected,
    );
    expect(names()).toEqual(["a.hfl"]);
  });

  it("--max-output-size limits the range, and not what lies before it", () => {
    write("a.hfl", packed);
    for (const source of ["a.hfl", "-"]) {
      const line = `-d --range 1M:1025K --max-output-size 1K ${source}`;
      const { stdout } = expectSuccess(huffle(line, { input: packed }));
      expectSameBytes(stdout, input.subarray(MIB, MIB + 1024));
    }
  });

  it("reads only the runs that it needs, and leaves no file if one is damaged", () => {
    write("a.hfl", flipBit(compress(input, { format: 1 }), 8000));
    expectSuccess(huffle("-d --range 2M:3M a.hfl -o part"));
    expectSameBytes(read("part"), input.subarray(2 * MIB, 3 * MIB));
    expectRefusal(huffle("-d --range 9:3M a.hfl -o bad"), 1, /damaged/);
    expect(names()).toEqual(["a.hfl", "part"]);
  });

  it.each([
    ["-d --range 6M: a.hfl", 1, /holds only 5242915/],
    ["-d --range 6M:", 1, /holds only 5242915/],
    ["-d --range :9 --max-output-size 8 a.hfl", 1, /--max-output-size/],
    ["-d --range :9 --max-output-size 8", 1, /--max-output-size/],
    ["--range 1:2 a.hfl", 2, /add -d/],
    ["-d --range 1:2 --rm a.hfl", 2, /--rm does not go/],
    ["-d --range 2:1 a.hfl", 2, /ends before it starts/],
    ["-d --range 1-2 a.hfl", 2, /two byte offsets/],
    ["-T 1.5 a.hfl", 2, /0 for every core/],
    ["--index --format 1 a.hfl", 2, /index needs format 2; leave out --format/],
  ])("%s is refused", (line, status, message) => {
    write("a.hfl", packed);
    expectRefusal(huffle(line, { input: packed }), status, message);
  });
});

it("-l shows that a file has an index", () => {
  expect(expectSuccess(huffle("-l", { input: packed })).text).toMatch(
    new RegExp(`${packed.length} +${input.length} .* auto,index `),
  );
});
