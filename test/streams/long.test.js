// Lengths at which 32 bits no longer hold a position. Only WebAssembly is quick enough.

import { Compressor, Decompressor } from "huffle";
import { describe, expect, it } from "vitest";

const PIECE = 2 ** 18;

/** Sends pieces that each hold their own number, and returns how many came back right. */
function piecesRestored(options, count) {
  const compressor = new Compressor(options);
  const decompressor = new Decompressor();
  const piece = Buffer.alloc(PIECE);
  let restored = 0;
  for (let i = 0; i < count; i++) {
    piece.writeUint32LE(i);
    if (piece.equals(decompressor.push(compressor.push(piece)))) restored++;
  }
  decompressor.push(compressor.finish());
  decompressor.finish();
  return restored;
}

describe("a stream", { tags: "sweep" }, () => {
  it("passes 512 MiB, the longest run of an adaptive model", () => {
    const count = 2 ** 29 / PIECE + 4;
    expect(piecesRestored({ method: "blockwise", rescale: false, restart: Infinity }, count)).toBe(
      count,
    );
  });

  it("passes 4 GiB, with no limit on its total and no growth in memory", () => {
    const count = 2 ** 32 / PIECE + 4;
    const before = process.resourceUsage().maxRSS;
    expect(piecesRestored({ method: "static" }, count)).toBe(count);
    expect(1024 * (process.resourceUsage().maxRSS - before)).toBeLessThan(2 ** 28);
  });
});
