// Takes valid frames and pieces apart, and puts them together again whatever their parts have become.

import { inspect } from "huffle/js";
import { headerKey } from "../reference/checks.js";
import { anchor, endMark, Fields, fixed, joined, varint } from "./fields.js";

/** A piece is laid out as a block without a checksum is, with its own flag in the place of `fresh`. */
export interface Block {
  size: number;
  fresh: boolean;
  stored: boolean;
  /** In a packet's stored piece that has the flag: whether its bytes are kept, and not ignored. */
  kept: boolean;
  anchored: boolean;
  payload: Uint8Array;
  checksum: number | undefined;
}

export interface Parts {
  header: Uint8Array;
  blocks: Block[];
  index: Uint8Array | undefined;
}

/** The second varint of a packet's piece whose bytes are kept. */
const KEPT = 3;

function readBlock(
  input: Fields,
  { hasChecksum = false, anchored = false, isPacket = false },
): Block {
  const [size, packing] = [input.varint(), input.varint()];
  const kept = isPacket && packing === KEPT;
  const packedSize = kept ? 0 : packing >> 1;
  const payload = input.take(packedSize || size);
  const checksum = hasChecksum ? input.word() : undefined;
  return {
    size,
    fresh: packing % 2 === 1,
    stored: packedSize === 0,
    kept,
    anchored,
    payload,
    checksum,
  };
}

export function bytesOfBlock({ size, fresh, stored, kept, payload, checksum }: Block): Uint8Array {
  const packing = 2 * (stored ? Number(kept) : payload.length) + Number(fresh);
  return joined([
    varint(size),
    varint(packing),
    payload,
    checksum === undefined ? [] : fixed(checksum, 4),
  ]);
}

export function takePieces(bytes: Uint8Array, isPacket: boolean): Block[] {
  const input = new Fields(bytes, 0);
  const pieces = [];
  while (input.at < bytes.length) pieces.push(readBlock(input, { isPacket }));
  return pieces;
}

export function putPieces(pieces: Block[]): Uint8Array {
  return joined(pieces.map(bytesOfBlock));
}

export function takeApart(frame: Uint8Array): Parts {
  const { blocks, options, size } = inspect(frame)[0]!;
  // The footer of an index has its length 10 bytes from its end.
  const indexLength = options.index ? new Fields(frame, frame.length - 10).word() : 0;
  const indexAt = frame.length - indexLength;
  let end = blocks[0]?.position ?? indexAt - endMark(size, indexLength, 0).length;
  return {
    header: frame.slice(0, end),
    blocks: blocks.map(({ position, packedSize }) => {
      // Only an anchor can lie between two blocks.
      const anchored = position > end;
      end = position + packedSize;
      return readBlock(new Fields(frame, position), { hasChecksum: options.checksum!, anchored });
    }),
    index: options.index ? frame.subarray(indexAt) : undefined,
  };
}

export function putTogether({ header, blocks, index }: Parts): Uint8Array {
  const parts: (Uint8Array | number[])[] = [header];
  let key = headerKey(header);
  let offset = 0;
  for (const block of blocks) {
    if (block.anchored) parts.push(anchor(offset, key));
    parts.push(bytesOfBlock(block));
    if (offset === 0) key = block.checksum ?? key;
    offset += block.size;
  }
  return joined([...parts, endMark(offset, index?.length ?? 0, key), index ?? []]);
}
