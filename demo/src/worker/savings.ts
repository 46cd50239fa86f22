// What each step of a frame of `auto` saves. The reference decoder reads the steps out of the frame.

import { type BlockInfo, inspect } from "huffle";
import { readAutoBlock } from "../../../test/reference/auto.js";
import { Reader } from "../../../test/reference/bits.js";
import type { Run } from "../../../test/reference/series.js";
import { type Ledger, ledgerOf, type StepName } from "./ledger.js";

export interface Savings {
  /** The blocks that were read, with their bytes in the array. */
  blocks: number;
  size: number;
  /** For each step that was chosen: the bytes that it saves, and in how many blocks. */
  steps: Map<StepName, { saved: number; blocks: number }>;
}

/** The reference decoder is slow. A run holds 1 MiB, and needs no other. */
const MAX_RUNS = 2;

/** All the runs, or a few that are evenly spread. */
function someRuns(blocks: BlockInfo[]): BlockInfo[][] {
  const runs: BlockInfo[][] = [];
  for (const block of blocks) {
    if (block.fresh) runs.push([]);
    runs.at(-1)!.push(block);
  }
  const count = Math.min(runs.length, MAX_RUNS);
  return Array.from(
    { length: count },
    (_, i) => runs[Math.floor(((i + 0.5) * runs.length) / count)]!,
  );
}

function readLedger(frame: Uint8Array, block: BlockInfo, bytes: Uint8Array, run: Run): Ledger {
  if (block.stored) return { saved: new Map(), left: block.size };
  const input = new Reader(frame.subarray(block.position));
  const [size, packing] = [input.varint(), input.varint()];
  const payload = input.bytes(packing >> 1);
  return ledgerOf(readAutoBlock(new Reader(payload), size, run), bytes, payload.length);
}

/** `frame` must be the one frame of `array`, with its element named. */
export function savingsIn(frame: Uint8Array, array: Uint8Array): Savings {
  const { version, blocks } = inspect(frame)[0]!;
  const savings: Savings = { blocks: 0, size: 0, steps: new Map() };
  const add = (name: StepName, saved: number): void => {
    const before = savings.steps.get(name) ?? { saved: 0, blocks: 0 };
    savings.steps.set(name, { saved: before.saved + saved, blocks: before.blocks + 1 });
  };

  for (const runBlocks of someRuns(blocks)) {
    const run: Run = { version, bytes: [] };
    for (const block of runBlocks) {
      const bytes = array.subarray(block.offset, block.offset + block.size);
      const ledger = readLedger(frame, block, bytes, run);
      for (const [name, saved] of ledger.saved) add(name, saved);
      // What lies before a block is counted with it, and the frame's end with the last.
      const previous = blocks[blocks.indexOf(block) - 1];
      const start = previous ? previous.position + previous.packedSize : 0;
      const end = block === blocks.at(-1) ? frame.length : block.position + block.packedSize;
      add("framing", ledger.left - (end - start));
      for (const byte of bytes) run.bytes.push(byte);
      savings.blocks++;
      savings.size += block.size;
    }
  }
  return savings;
}
