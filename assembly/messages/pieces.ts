// Blocks of `context` outside a frame: in a dictionary, or in a long packet. A piece is its size, then
// twice its packed size plus a flag, and then its payload, or its own bytes if the packed size is 0. In a dictionary the
// flag says that it teaches only the counts. In a packet of format 3, a second number of 1 or 3 says that its own
// bytes follow, and teach nothing or only join the history.
//
// `contextReserve` must come before any of these that is given a model.

import { CONTEXT_BLOCK } from "../../src/contract/constants";
import { FieldReader, putVarint } from "../bits/fields";
import { copyApart } from "../bits/short";
import { contextDecode } from "../context/decode";
import { contextEncode } from "../context/encode";
import { LEARN_ALL, LEARN_BYTES, LEARN_COUNTS } from "../context/model";
import { contextPlace, remember } from "../context/room";
import { PACKED } from "../memory";
import { Owner } from "../model";

/** The most bytes that a piece takes beyond its own. */
export const PIECE_FRAMING: u32 = 6;


@unmanaged
export class PieceReader extends FieldReader {
  // The piece that was read last.
  size: u32;
  packedSize: u32;
  learning: u32;
  payload: usize;

  /** Reads a piece, which may be of a packet that `isExtended`. False if it is not well formed. */
  next(isExtended: bool): bool {
    const size = this.varint();
    const packing = this.varint();
    const isPassed = isExtended && (packing | 2) == 3;
    const packedSize = isPassed ? 0 : packing >> 1;
    if (this.isMalformed || size > CONTEXT_BLOCK || packedSize >= size) return false;
    this.size = <u32>size;
    this.packedSize = <u32>packedSize;
    this.learning = isPassed ? (<u32>packing) >> 1 : (<u32>packing) & 1 ? LEARN_COUNTS : LEARN_ALL;
    this.payload = this.at;
    this.at += this.packedSize ? this.packedSize : this.size;
    return !this.overran;
  }
}

const PIECE_READER: usize = memory.data(offsetof<PieceReader>(), 4);

export function readPieces(at: usize, size: u32): PieceReader {
  return changetype<PieceReader>(changetype<PieceReader>(PIECE_READER).open(at, size));
}

/** Makes bytes a model's next block. */
export function place(owner: Owner, at: usize, size: u32): void {
  copyApart(contextPlace(owner, size), at, size);
}

/** Passes bytes through a model as one block, and returns its packed size. The payload is in the packed buffer. */
function encodeFrom(owner: Owner, at: usize, size: u32, learning: u32): u32 {
  place(owner, at, size);
  return contextEncode(owner, size, learning);
}

/** Decodes a payload of up to `capacity` bytes, and returns how many it holds, or a reason. They are the model's block. */
export function decodeFrom(
  owner: Owner,
  at: usize,
  packedSize: u32,
  capacity: u32,
  learning: u32,
): i32 {
  copyApart(PACKED, at, packedSize);
  contextPlace(owner, capacity);
  return contextDecode(owner, packedSize, capacity, learning);
}

/** Writes bytes as a piece, by the `coded` bytes in the packed buffer if those are fewer. Returns the address after it. */
export function framePiece(out: usize, at: usize, size: u32, coded: u32, learning: u32): usize {
  const isStored = coded >= size;
  const packedSize = isStored ? (learning == LEARN_BYTES ? learning : 0) : coded;
  out = putVarint(putVarint(out, size), 2 * packedSize + <u32>(learning != LEARN_ALL));
  memory.copy(out, isStored ? at : PACKED, min(coded, size));
  return out + min(coded, size);
}

/** Passes bytes through a model, and writes them as a piece. */
export function putPiece(out: usize, owner: Owner, at: usize, size: u32, learning: u32): usize {
  return framePiece(out, at, size, encodeFrom(owner, at, size, learning), learning);
}

/** Brings a model past a stored block. The format defines its effect on the counts as that of encoding it. */
export function passStored(owner: Owner, at: usize, size: u32, learning: u32): void {
  if (learning > LEARN_BYTES) {
    encodeFrom(owner, at, size, learning);
  } else if (learning == LEARN_BYTES) {
    place(owner, at, size);
    remember(owner, size);
  }
}

/** Brings a model past the piece that was read last, which is then its block unless it is stored. False if it is corrupt. */
export function decodePiece(owner: Owner, piece: PieceReader): bool {
  if (piece.packedSize)
    return (
      decodeFrom(owner, piece.payload, piece.packedSize, piece.size, piece.learning) == piece.size
    );
  passStored(owner, piece.payload, piece.size, piece.learning);
  return true;
}
