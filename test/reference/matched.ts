// "Matched blocks": sequences of literals and copies from earlier in the run.

import { Reader } from "./bits.js";
import { must } from "./must.js";
import { readByteStream } from "./static.js";

interface Sequence {
  readonly literals: Uint8Array;
  readonly offset: number;
  /** Whether the offset was left as it stood. */
  readonly repeats: boolean;
  readonly length: number;
}

export interface Matched {
  readonly kind: "matched";
  readonly sequences: Sequence[];
  readonly lastLiterals: Uint8Array;
  /** The four byte streams, as the payload has them. */
  readonly streams: Uint8Array[];
}

export function readMatched(input: Reader, size: number, version: number): Matched {
  const s = input.delta() - 1;
  const l = input.delta() - 1;
  const e = input.delta() - 1;
  input.skipPadding();
  must(l + 3 * s <= size, "l + 3s must be at most the block's size");
  must(e <= 8738, "e must be at most 8,738");
  const streams: Uint8Array[] = [];
  function readStream(count: number): Uint8Array {
    const start = input.bitsRead;
    const bytes = readByteStream(input, count, version >= 2);
    streams.push(input.bytesSince(start));
    return bytes;
  }
  const literals = new Reader(readStream(l));
  const tokens = readStream(s);
  const offsetBytes = readStream(s);
  const lengthBytes = new Reader(readStream(e));

  function withLongLength(n: number): number {
    if (n < 15) return n;
    const byte = lengthBytes.bits(8);
    return n + (byte === 255 ? lengthBytes.bits(24) : byte);
  }

  let offset = 1;
  const sequences = Array.from(tokens, (t, i): Sequence => {
    const b = offsetBytes[i]!;
    const before = literals.bytes(withLongLength(t % 16));
    if (b !== 0) {
      const k = Math.floor(b / 8);
      must(k <= 19, "an offset's k must be at most 19");
      offset = 8 * (2 ** k + input.bits(k) - 1) + (b % 8);
    }
    const length = withLongLength(Math.floor(t / 16)) + 3;
    return { literals: before, offset, repeats: b === 0, length };
  });
  must(lengthBytes.atEnd, "the length bytes must be used up");
  const copied = sequences.reduce((sum, { length }) => sum + length, 0);
  must(l + copied === size, "a payload must decode to exactly its block's size");
  return { kind: "matched", sequences, lastLiterals: literals.rest(), streams };
}

/** Appends the block's bytes to those of the run so far. */
export function expandMatched({ sequences, lastLiterals }: Matched, run: number[]): void {
  for (const { literals, offset, length } of sequences) {
    for (const byte of literals) run.push(byte);
    must(offset <= run.length, "a match must lie within the run");
    for (let i = 0; i < length; i++) run.push(run[run.length - offset]!);
  }
  for (const byte of lastLiterals) run.push(byte);
}
