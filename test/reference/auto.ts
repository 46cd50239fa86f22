// "auto": the three kinds of block. Each is first read as it stands, and then expanded, so that
// tests can see what a frame is made of.

import type { Reader } from "./bits.js";
import { expandFiltered, type Filtered, readFiltered } from "./filtered.js";
import { expandMatched, type Matched, readMatched } from "./matched.js";
import type { Block, Model } from "./model.js";
import { must } from "./must.js";
import { readByteStream } from "./static.js";

interface Plain {
  readonly kind: "plain";
  readonly bytes: Uint8Array;
}

export function readAutoBlock(payload: Reader, size: number): Plain | Filtered | Matched {
  const kind = payload.bits(2);
  must(kind !== 3, "a block must be plain, filtered or matched");
  if (kind === 1) return readFiltered(payload, size);
  if (kind === 2) return readMatched(payload, size);
  must(payload.bits(6) === 0, "a plain block's 6 bits must be 0");
  return { kind: "plain", bytes: readByteStream(payload, size) };
}

export class Auto implements Model {
  private readonly run: number[] = [];

  decode(payload: Reader, { size }: Block): Uint8Array {
    const start = this.run.length;
    const block = readAutoBlock(payload, size);
    if (block.kind === "matched") expandMatched(block, this.run);
    else this.pass(block.kind === "filtered" ? expandFiltered(block) : block.bytes);
    return Uint8Array.from(this.run.slice(start));
  }

  pass(bytes: Uint8Array): void {
    for (const byte of bytes) this.run.push(byte);
  }
}
