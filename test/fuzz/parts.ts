// Takes valid frames and pieces apart, and puts them together again whatever their parts have become.

import { inspect } from "huffle/js";
import { FieldReader, FieldWriter } from "../../src/fields.js";
import {
  type BlockHeader,
  CHECKSUM_SIZE,
  markLength,
  writeBlock,
  writeMark,
} from "../../src/frame/items.js";
import { keyOf } from "../../src/frame/keys.js";

/** A piece is laid out as a block without a checksum is, with its own flag in the place of `fresh`. */
export interface Block {
  size: number;
  fresh: boolean;
  stored: boolean;
  anchored: boolean;
  payload: Uint8Array;
  checksum: number | undefined;
}

export interface Parts {
  header: Uint8Array;
  blocks: Block[];
  index: Uint8Array | undefined;
}

/** More than a header, or than the fields and marks that go with a block. */
const FRAMING = 40;

function readBlock(input: FieldReader, hasChecksum: boolean, anchored: boolean): Block {
  const [size, packing] = [input.varint(), input.varint()];
  const packedSize = packing >> 1;
  const payload = input.bytes.subarray(input.at, (input.at += packedSize || size));
  const checksum = hasChecksum ? input.fixed(CHECKSUM_SIZE) : undefined;
  return { size, fresh: packing % 2 === 1, stored: packedSize === 0, anchored, payload, checksum };
}

export function headerOf({ size, fresh, stored, payload }: Block): BlockHeader {
  return { kind: "block", size, fresh, packedSize: stored ? 0 : payload.length };
}

function putBlock(out: FieldWriter, block: Block): void {
  writeBlock(out, headerOf(block), block.payload, block.checksum);
}

function writerFor(blocks: Block[], spare = 0): FieldWriter {
  const size = blocks.reduce((sum, { payload }) => sum + payload.length + FRAMING, spare);
  return new FieldWriter(new Uint8Array(size), 0);
}

export function takePieces(bytes: Uint8Array): Block[] {
  const input = new FieldReader(bytes, 0);
  const pieces = [];
  while (input.at < bytes.length) pieces.push(readBlock(input, false, false));
  return pieces;
}

export function putPieces(pieces: Block[]): Uint8Array {
  const out = writerFor(pieces);
  for (const piece of pieces) putBlock(out, piece);
  return out.bytes.subarray(0, out.at);
}

/** The source's own header reader imports the engine, which only a build can load, so this uses `inspect`. */
export function takeApart(frame: Uint8Array): Parts {
  const { blocks, options, size } = inspect(frame)[0]!;
  // The footer of an index has its length 10 bytes from its end.
  const indexLength = options.index ? new FieldReader(frame, frame.length - 10).fixed(4) : 0;
  const indexAt = frame.length - indexLength;
  let end = blocks[0]?.position ?? indexAt - markLength({ kind: "end", offset: size, indexLength });
  return {
    header: frame.slice(0, end),
    blocks: blocks.map(({ position, packedSize }) => {
      // Only an anchor can lie between two blocks.
      const anchored = position > end;
      end = position + packedSize;
      return readBlock(new FieldReader(frame, position), options.checksum!, anchored);
    }),
    index: options.index ? frame.subarray(indexAt) : undefined,
  };
}

export function putTogether({ header, blocks, index }: Parts): Uint8Array {
  const out = writerFor(blocks, FRAMING + (index?.length ?? 0));
  out.bytes.set(header);
  out.at = header.length;
  let key = keyOf(header, 0, header.length);
  let offset = 0;
  for (const block of blocks) {
    if (block.anchored) writeMark(out, { kind: "anchor", offset }, key);
    putBlock(out, block);
    if (offset === 0) key = block.checksum ?? key;
    offset += block.size;
  }
  writeMark(out, { kind: "end", offset, indexLength: index?.length }, key);
  if (index) out.bytes.set(index, out.at);
  return out.bytes.subarray(0, out.at + (index?.length ?? 0));
}
