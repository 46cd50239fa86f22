// A small input that claims to hold a great deal costs no more than its size warrants.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { ANCHOR, assemble, coded, header, repeat, stored, zeros } from "../support/assemble.js";
import { bytes, codedPiece, linkedHeader, pieces } from "../support/assemble-packets.js";
import { ENGINES } from "../support/engines.js";

const PEAK = fileURLToPath(new URL("peak.js", import.meta.url));
const FORWARD = header("forward");
const SOUND = stored(zeros(1000));
const NEARLY_1_GIB = 2 ** 30 - 2 ** 22;

/** The most that a block can claim for its bytes: 4 MiB for 6. */
const hollow = (size) => repeat(coded(2 ** 22, [0]), Math.floor(size / 2 ** 22));

/** Without the 5 bytes of its end mark, which would give the lie to the anchor. */
const inAnchor = (offset) =>
  assemble(FORWARD, SOUND, { ...ANCHOR, offset }, stored([65])).subarray(0, -5);

/** Each input, and the error of the strict readers. */
const CLAIMS = [
  ["100 GB in one block", assemble(FORWARD, coded(1e11, zeros(1000))), "limit-exceeded"],
  ["100 GB in an anchor", inAnchor(1e11), "corrupt"],
  [
    "nearly 1 GiB in one block",
    assemble(FORWARD, coded(NEARLY_1_GIB, zeros(1000))),
    "limit-exceeded",
  ],
  ["nearly 1 GiB in an anchor", inAnchor(NEARLY_1_GIB), "corrupt"],
  ["nearly 1 GiB in hollow blocks", assemble(FORWARD, ...hollow(NEARLY_1_GIB)), "corrupt"],
  [
    "nearly 1 GiB after a sound block",
    assemble(FORWARD, SOUND, ...hollow(NEARLY_1_GIB)),
    "corrupt",
  ],
];

function outcome(specifier, reader, input) {
  const { code, resident } = JSON.parse(
    execFileSync(process.execPath, [PEAK, specifier, reader], { input }),
  );
  expect(resident, `resident memory of ${reader}`).toBeLessThan(100e6);
  return code;
}

it.each(ENGINES)(
  "on %s, pieces that claim over 4 GiB are refused before any is decoded",
  (_, huffle) => {
    const options = { checksum: false, maxOutputSize: Infinity };
    const hollowPieces = Buffer.alloc(5 * (2 ** 16 + 1), codedPiece(2 ** 16, [1]));
    const packet = bytes(linkedHeader(), pieces(hollowPieces));
    expect(() => new huffle.MessageDecompressor(options).decompress(packet)).toThrow(
      /not enough memory/,
    );
  },
);

describe.each(CLAIMS)("a claim of %s", { tags: "sweep" }, (name, input, code) => {
  it("is refused in under 100 MB", () => {
    expect(outcome("huffle/js", "decompress", input)).toBe(code);
    for (const reader of ["decompress", "Decompressor", "DecompressStream", "createDecompress"]) {
      expect(outcome("huffle", reader, input), reader).toBe(code);
    }
  });

  // To `salvage` a gap is damage, which it fills with zeros if the limit allows.
  it("takes salvage under 100 MB", () => {
    const expected = name.startsWith("100 GB") ? "limit-exceeded" : "no error";
    for (const specifier of ["huffle", "huffle/js"])
      expect(outcome(specifier, "salvage", input)).toBe(expected);
  });
});
