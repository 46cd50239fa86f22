// "Pieces" and "Dictionaries".

import { littleEndian, Reader } from "../bits.js";
import { digest } from "../checks.js";
import type { Options } from "../model.js";
import { must } from "../must.js";
import { ContextModel, type Learning } from "./model.js";
import { Payload, Stored } from "./symbols.js";

export interface Piece {
  readonly size: number;
  readonly learning: Learning;
  readonly isStored: boolean;
  readonly payload: Uint8Array;
}

/** A piece of a packet in format 3 whose bytes pass the model by. */
export interface PassingPiece {
  readonly fate: "ignored" | "kept";
  readonly bytes: Uint8Array;
}

/** Reads pieces to the end of the bytes. `readRest` reads what follows the two varints of each. */
function readEach<T>(
  bytes: Uint8Array,
  readRest: (input: Reader, size: number, packing: number) => T,
): T[] {
  const input = new Reader(bytes);
  const pieces: T[] = [];
  while (!input.atEnd) {
    const [size, packing] = [input.varint(), input.varint()];
    must(size >= 1 && size <= 65_536, "a piece's size must be from 1 to 65,536");
    pieces.push(readRest(input, size, packing));
  }
  return pieces;
}

function readBlock(input: Reader, size: number, packing: number): Piece {
  const packedSize = Math.floor(packing / 2);
  must(packedSize < size, "packedSize must be below size");
  const isStored = packedSize === 0;
  const learning = packing % 2 === 1 ? "counts" : "all";
  return { size, learning, isStored, payload: input.bytes(isStored ? size : packedSize) };
}

export const readPieces = (bytes: Uint8Array): Piece[] => readEach(bytes, readBlock);

export function readPacketPieces(bytes: Uint8Array, version: number): (Piece | PassingPiece)[] {
  return readEach(bytes, (input, size, packing): Piece | PassingPiece => {
    if (packing % 2 === 0) return readBlock(input, size, packing);
    must(version === 3, "a packet's pieces must learn all");
    must(packing === 1 || packing === 3, "a piece's second varint must not be reserved");
    return { fate: packing === 1 ? "ignored" : "kept", bytes: input.bytes(size) };
  });
}

export function decodePiece(model: ContextModel, piece: Piece): Uint8Array {
  const { size, learning, isStored, payload } = piece;
  const bytes = model.block(isStored ? new Stored(payload) : new Payload(payload), learning, size);
  must(bytes.length === size, "a payload must decode to its size");
  return bytes;
}

export function readDictionary(bytes: Uint8Array): { id: number; pieces: Piece[] } {
  must(bytes.length >= 8 && bytes.length <= 2 ** 20, "a dictionary must take 8 to 2^20 bytes");
  must(littleEndian(bytes.subarray(0, 3)) === 0x444889, "a dictionary must start with the magic");
  must(bytes[3] === 2, "a dictionary's version must be 2");
  const id = littleEndian(bytes.subarray(-4));
  must(id === digest(bytes.subarray(0, -4), 0), "a dictionary's id must be right");
  const pieces = readPieces(bytes.subarray(4, -4));
  const size = pieces.reduce((sum, piece) => sum + piece.size, 0);
  must(size <= 2 ** 23, "a dictionary's sizes must add up to at most 2^23");
  return { id, pieces };
}

/** The model after a reset, with the dictionary of this id if there is one. */
export function resetModel(id: number | undefined, { dictionary, events }: Options): ContextModel {
  const model = new ContextModel(events);
  if (id === undefined) return model;
  const given = dictionary && readDictionary(dictionary);
  must(given?.id === id, "the dictionary must be the one that is named");
  for (const piece of given.pieces) decodePiece(model, piece);
  return model;
}
