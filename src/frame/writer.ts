import { machine } from "../engine/index.js";
import type { Settings } from "../methods/index.js";
import { headerLength, writeHeader } from "./header.js";
import { FOOTER_LENGTH, LONGEST_ENTRY } from "./index-fields.js";
import { IndexWriter } from "./index-writer.js";
import {
  type BlockHeader,
  blockLength,
  type Mark,
  markLength,
  packingOf,
  writeBlock,
  writeMark,
} from "./items.js";
import { blockSeed, keyOf } from "./keys.js";
import type { Output } from "./output.js";

/** Short fresh blocks share an anchor, up to this many bytes of them. */
const ANCHOR_SPACING = 4096;

/** Without checksums, a block below this size has no anchor, so its framing stays within 3 bytes. */
const SHORT_MESSAGE = 128;

/** The most that a frame of `size` unflushed bytes can take: every block stored and anchored. */
export function frameBound(size: number, settings: Settings): number {
  const { blockSize } = settings;
  const blocks = Math.ceil(size / blockSize);
  const stored: BlockHeader = {
    kind: "block",
    size: Math.min(size, blockSize),
    packedSize: 0,
    fresh: true,
  };
  const framing = blocks * (blockLength(stored, true) - stored.size);
  const anchors = Math.max(blocks - 1, 0) * markLength({ kind: "anchor", offset: size });
  const indexLength = settings.index ? (blocks + 1) * LONGEST_ENTRY + FOOTER_LENGTH : 0;
  // One bound serves every method of format 1, whatever its parameter.
  return (
    Math.max(headerLength(settings), 8) +
    size +
    framing +
    anchors +
    markLength({ kind: "end", offset: size, indexLength }) +
    indexLength
  );
}

/** Makes a frame of blocks that are already coded, whichever thread coded them. */
export class FrameWriter {
  private readonly settings: Settings;
  private index: IndexWriter | undefined;
  private key = 0;
  /** Unpacked bytes so far, and what that count was at the last anchor. */
  private offset = 0;
  private anchorAt = 0;

  constructor(settings: Settings) {
    this.settings = settings;
  }

  /** The block's own bytes, which its checksum is made from, lie in the engine at `at`. */
  write(block: BlockHeader, at: number, payload: Uint8Array, out: Output): void {
    const { offset } = this;
    const { checksum, restart } = this.settings;
    const { size, fresh } = block;
    if (offset === 0) this.writeHeader(out);
    const start = out.at;
    const anchorIsDue =
      offset > 0 && offset + size - this.anchorAt > Math.min(restart, ANCHOR_SPACING);
    const anchored = fresh && anchorIsDue && (checksum || size >= SHORT_MESSAGE);
    if (anchored) this.writeMark({ kind: "anchor", offset: (this.anchorAt = offset) }, out);

    const seed = blockSeed(this.key, offset, size, packingOf(block));
    const sum = checksum ? machine().kernels.checksum(at, size, seed) >>> 0 : undefined;
    if (offset === 0) this.key = sum ?? this.key;
    out.reserve(blockLength(block, checksum));
    writeBlock(out, block, payload, sum);
    this.offset += size;
    this.index?.add(out.at - start, size, sum ?? 0, anchored);
  }

  finish(out: Output): void {
    if (this.offset === 0) this.writeHeader(out);
    const index = this.index?.finish(this.key);
    this.writeMark({ kind: "end", offset: this.offset, indexLength: index?.length }, out);
    if (index) out.append(index);
  }

  private writeHeader(out: Output): void {
    const { settings } = this;
    const length = headerLength(settings);
    out.reserve(length);
    writeHeader(out, settings);
    this.key = keyOf(out.bytes, out.at - length, out.at);
    if (settings.index) this.index = new IndexWriter(length, this.key, settings.restart);
  }

  private writeMark(mark: Mark, out: Output): void {
    out.reserve(markLength(mark));
    writeMark(out, mark, this.key);
  }
}
