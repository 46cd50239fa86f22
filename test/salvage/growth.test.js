// Inputs whose blocks, frames or ranges are many for their size. test/growth measures the time.

import { describe, expect, it } from "vitest";
import { ANCHOR, assemble, header, repeat, stored } from "../support/assemble.js";
import { inFreshProcess } from "../support/child.js";
import { concat } from "../support/data.js";
import { ENGINES } from "../support/engines.js";
import { expectSameBytes } from "../support/expect.js";
import { flushedFrame } from "../support/frames.js";
import { verifiedBytes } from "../support/salvaged.js";

const H = header("static");

/** What `source` leaves in `result`, under a heap of 32 MB. */
function inSmallHeap(source) {
  const imports = 'import { compress, Compressor, salvage } from "huffle";';
  return inFreshProcess(`${imports} let result; ${source}; console.log(JSON.stringify(result));`, [
    "--max-old-space-size=32",
  ]);
}

describe.each(ENGINES)("salvage on %s", (_, huffle) => {
  const { salvage } = huffle;

  it.each([
    ["with anchors", [stored(H), stored(H), { ...ANCHOR, offset: 1 }]],
    ["without marks", [stored(H), stored(H)]],
  ])("gives a linear output for endless frames stored in one another, %s", (_, unit) => {
    const frame = assemble(H, ...repeat(unit, 200).flat());
    const input = frame.subarray(0, -5);
    // It follows about one block for each byte of input, and each block holds a header.
    const { data } = salvage(input, { maxOutputSize: 2 * H.length * input.length });
    expect([...data.subarray(0, 400 * H.length)]).toEqual(repeat(H, 400).flat());
  });
});

describe("salvage", { tags: "sweep" }, () => {
  const [[, huffle]] = ENGINES;

  it.each([
    ["blocks", "flush"],
    ["frames", "finish"],
  ])("keeps no object for each of 200,000 %s", (_, end) => {
    const result = inSmallHeap(`
      const input = new Uint8Array(3e6);
      const open = () => new Compressor({ method: "static", checksum: false });
      let [compressor, size] = [open(), 0];
      const append = (bytes) => (input.set(bytes, size), (size += bytes.length));
      for (let i = 0; i < 200_000; i++) {
        append(compressor.push(Uint8Array.of(i)));
        append(compressor.${end}());
        if (${end === "finish"}) compressor = open();
      }
      append(compressor.finish());
      const { data } = salvage(input.subarray(0, size));
      result = [data.length, data.every((byte, i) => byte === i % 256)]`);
    expect(result).toEqual([200_000, true]);
  });

  it("refuses 282 frames of 4 MiB from their headers", () => {
    const result = inSmallHeap(`
      const frame = compress(new Uint8Array(2 ** 22).fill(7), { method: "forward" });
      const input = Buffer.concat(Array(282).fill(frame));
      const before = process.resourceUsage().maxRSS;
      try { salvage(input) } catch ({ code }) { result = { code } }
      result.kibibytes = process.resourceUsage().maxRSS - before`);
    expect(result.code).toBe("limit-exceeded");
    expect(result.kibibytes).toBeLessThan(50_000);
  });

  it("reports at most 65,536 ranges, and still decodes what the last one covers", () => {
    const pairs = 2 ** 16 + 10;
    const original = Uint8Array.from({ length: 2 * pairs + 1 }, (_, i) => 1 + (i % 251));
    const compressor = new huffle.Compressor({ method: "static" });
    const blocks = Array.from(original, (byte, i) => {
      compressor.push(Uint8Array.of(byte));
      const block = compressor.flush();
      block[block.length - 1] ^= i % 2;
      return block;
    });
    const result = huffle.salvage(concat([...blocks, compressor.finish()]));
    expect(result.damaged.length).toBe(2 ** 16);
    expect(result.damaged.at(-2)).toEqual({ start: 2 ** 17 - 3, end: 2 ** 17 - 2 });
    expect(verifiedBytes(result, original)).toBe(2 ** 16);
    expectSameBytes(result.data, original);
  });

  it("reports the exact range of a block at any alignment", () => {
    const messages = Array.from({ length: 20 }, (_, i) => new Uint8Array(1 + i).fill(200 + i));
    const frame = flushedFrame(huffle, messages, { method: "static" });
    for (const { position, packedSize, offset, size } of huffle.inspect(frame)[0].blocks.slice(1)) {
      const input = frame.slice();
      input[position + packedSize - 1] ^= 1;
      expect(huffle.salvage(input).damaged).toEqual([{ start: offset, end: offset + size }]);
    }
  });
});
