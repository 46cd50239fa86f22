// A dictionary is chosen samples, coded by `context`. Decoding them leaves the model that they taught.

import { MAX_DICTIONARY } from "../../src/contract/constants";
import {
  BAD_DICTIONARY,
  LATER_DICTIONARY,
  NOT_A_DICTIONARY,
  OK,
  OUT_OF_MEMORY,
} from "../../src/contract/reasons";
import { load32 } from "../bits/access";
import { checksum } from "../bits/checksum";
import { Dictionary } from "../context/dictionary";
import { REACH } from "../context/model";
import { contextReserve, contextReset } from "../context/room";
import { fail, setResult } from "../results";
import { decodePiece, readPieces } from "./pieces";

export const DICTIONARY_MAGIC: u32 = 0x444889;
export const DICTIONARY_VERSION: u32 = 2;

/** The magic, and then the version. */
export const DICTIONARY_HEADER: u32 = 4;

/** A dictionary ends with its id, which is the checksum of all before it. */
export const ID_SIZE: u32 = 4;

/** The most bytes that a dictionary's samples have. That bounds the time to load one. */
export const MAX_SAMPLES_SIZE: u32 = 1 << 23;

/** Checks a dictionary's header and id, without loading it. Its first result is the id. */
export function checkDictionary(at: usize, size: u32): i32 {
  const input = readPieces(at, size);
  const hasMagic = input.fixed(DICTIONARY_HEADER - 1) == DICTIONARY_MAGIC;
  const version = input.byte();
  if (!hasMagic || version < DICTIONARY_VERSION) return NOT_A_DICTIONARY;
  if (version > DICTIONARY_VERSION) return fail(LATER_DICTIONARY, version);
  if (size < DICTIONARY_HEADER + ID_SIZE || size > MAX_DICTIONARY) return BAD_DICTIONARY;
  const id = load32(at + size - ID_SIZE);
  setResult(0, id);
  return checksum(at, size - ID_SIZE, 0) == id ? OK : BAD_DICTIONARY;
}

/** Loads a dictionary that has passed `checkDictionary`. */
export function loadDictionary(dictionary: Dictionary, at: usize, size: u32): i32 {
  const first = at + DICTIONARY_HEADER;
  const pieces = readPieces(first, size - DICTIONARY_HEADER - ID_SIZE);
  for (let total: u32 = 0; pieces.at < pieces.end;)
    if (!pieces.next(false) || (total += pieces.size) > MAX_SAMPLES_SIZE) return BAD_DICTIONARY;

  if (!contextReset(dictionary, null) || !contextReserve(REACH)) return OUT_OF_MEMORY;
  for (pieces.at = first; pieces.at < pieces.end;) {
    pieces.next(false);
    if (!decodePiece(dictionary, pieces)) return BAD_DICTIONARY;
  }
  dictionary.id = load32(pieces.end);
  return OK;
}
