// The symbols that the tree methods code: bytes, or little-endian integers of 16 or 32 bits.
//
// A model knows a symbol by a small number, its id. A byte is its own id. A wide symbol is given
// one when it first appears, and a hash table finds it again, so memory follows the number of
// distinct symbols and not the range of their values. That table is the last thing in the model.

import { OK, OUT_OF_MEMORY, TOO_MANY_SYMBOLS } from "../../src/contract/reasons";
import { load16, load32, store16, store32 } from "../bits/access";
import { bitLength } from "../bits/math";
import { MAX_SYMBOLS } from "../limits";
import { Model, resize } from "../model";
import { fail } from "../results";

export const NO_ID: u32 = u32.MAX_VALUE;

const FIRST_CAPACITY: u32 = 256;

/** Entry i holds both the symbol whose id is i and the head of bucket i. */
@unmanaged
class Entry {
  value: u32;
  nextInBucket: u32;
  firstInBucket: u32;
}

/** What the models of all the tree methods open with. */
@unmanaged
export class Alphabet extends Model {
  /** Bytes a symbol: 1, 2 or 4. */
  width: u32;
  signed: bool;
  /** Ids are below this power of two. */
  capacity: u32;
  /** The bits of the largest literal so far. */
  literalBits: u32;
  /** Odd and random, so that no input can be prepared to collide. It never affects the output. */
  multiplier: u32;
  entries: usize;


  @inline
  get isWide(): bool {
    return this.width > 1;
  }


  @inline
  entry(id: u32): Entry {
    return changetype<Entry>(this.entries + id * offsetof<Entry>());
  }


  @inline
  bucket(value: u32): Entry {
    return this.entry((value * this.multiplier) >> (clz(this.capacity) + 1));
  }
}


@inline
export function loadSymbol(at: usize, width: u32): u32 {
  return width == 1 ? <u32>load<u8>(at) : width == 2 ? load16(at) : load32(at);
}


@inline
export function storeSymbol(at: usize, width: u32, value: u32): void {
  if (width == 1) store<u8>(at, value);
  else if (width == 2) store16(at, value);
  else store32(at, value);
}

/** The most that `resetAlphabet` adds to a model. */
@inline
export function firstAlphabetSize(perId: u32): u32 {
  return FIRST_CAPACITY * (perId + offsetof<Entry>());
}

/** Empties the alphabet. Its model then takes `perId` bytes for each id, from `base` on. */
export function resetAlphabet(
  alphabet: Alphabet,
  width: u32,
  signed: bool,
  seed: u32,
  base: usize,
  perId: u32,
): i32 {
  alphabet.width = width;
  alphabet.signed = signed;
  alphabet.literalBits = 0;
  alphabet.multiplier = seed | 1;
  alphabet.capacity = 0;
  alphabet.entries = base;
  return growAlphabet(alphabet, perId);
}

/**
 * Doubles the capacity, when every id is in use, and gives the model `perId` more bytes for each
 * new id at what was the start of the hash table.
 */
export function growAlphabet(alphabet: Alphabet, perId: u32): i32 {
  const used = alphabet.capacity;
  if (used == MAX_SYMBOLS) return fail(TOO_MANY_SYMBOLS, MAX_SYMBOLS);
  const capacity = max<u32>(2 * used, FIRST_CAPACITY);
  const entries = alphabet.entries + (capacity - used) * perId;
  const end = entries + <usize>alphabet.isWide * capacity * offsetof<Entry>();
  if (!resize(alphabet, <u32>(end - alphabet.start))) return OUT_OF_MEMORY;
  memory.copy(entries, alphabet.entries, used * offsetof<Entry>());
  alphabet.entries = entries;
  alphabet.capacity = capacity;
  if (alphabet.isWide) {
    for (let i: u32 = 0; i < capacity; i++) alphabet.entry(i).firstInBucket = NO_ID;
    for (let id: u32 = 0; id < used; id++) nameSymbol(alphabet, id, alphabet.entry(id).value);
  }
  return OK;
}

/** The most that `growAlphabet` adds to the model on the way to `symbols` distinct ones. */
export function alphabetGrowth(alphabet: Alphabet, symbols: u32, perId: u32): u32 {
  symbols = min(symbols, alphabet.width < 4 ? 1 << (8 * alphabet.width) : MAX_SYMBOLS);
  if (symbols <= alphabet.capacity) return 0;
  return ((1 << bitLength(symbols - 1)) - alphabet.capacity) * (perId + offsetof<Entry>());
}

/** Opens a gap of `size` bytes at `at`, a place in the model, by moving up all that follows. */
export function insertGap(alphabet: Alphabet, at: usize, size: u32): bool {
  const end = alphabet.end;
  if (!resize(alphabet, alphabet.size + size)) return false;
  memory.copy(at + size, at, end - at);
  alphabet.entries += size;
  return true;
}

/** A value's id, or NO_ID for a wide symbol that has none. A loop keeps `width` at hand. */
@inline
export function idOf(alphabet: Alphabet, value: u32, width: u32): u32 {
  return width > 1 ? lookUp(alphabet, value) : value;
}

function lookUp(alphabet: Alphabet, value: u32): u32 {
  let id = alphabet.bucket(value).firstInBucket;
  while (id != NO_ID && alphabet.entry(id).value != value) id = alphabet.entry(id).nextInBucket;
  return id;
}


@inline
export function valueOf(alphabet: Alphabet, id: u32, width: u32): u32 {
  return width > 1 ? alphabet.entry(id).value : id;
}

/** Gives an unused id to a wide symbol that has none. */
export function nameSymbol(alphabet: Alphabet, id: u32, value: u32): void {
  const bucket = alphabet.bucket(value);
  const entry = alphabet.entry(id);
  entry.value = value;
  entry.nextInBucket = bucket.firstInBucket;
  bucket.firstInBucket = id;
}

/** Takes a wide symbol's id from it. */
export function forgetSymbol(alphabet: Alphabet, id: u32): void {
  const entry = alphabet.entry(id);
  const bucket = alphabet.bucket(entry.value);
  if (bucket.firstInBucket == id) {
    bucket.firstInBucket = entry.nextInBucket;
  } else {
    let before = alphabet.entry(bucket.firstInBucket);
    while (before.nextInBucket != id) before = alphabet.entry(before.nextInBucket);
    before.nextInBucket = entry.nextInBucket;
  }
}
