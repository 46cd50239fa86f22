// The symbols that the tree methods code: bytes, or little-endian integers of 16 or 32 bits.
//
// A model knows a symbol by a small number, its id. A byte is its own id. A wide symbol is given
// one when it first appears, and a hash table finds it again, so memory follows the number of
// distinct symbols and not the range of their values. That table is the last thing in the arena.

import { load16, load32, store16, store32 } from "../bits/access";
import { ALPHABET, arenaEnd, resizeArena } from "../memory";
import { OK, OUT_OF_MEMORY, TOO_MANY_SYMBOLS } from "../status";

/** The most distinct symbols that a model holds at once. */
export const MAX_SYMBOLS: u32 = 1 << 20;

export const NO_ID: u32 = u32.MAX_VALUE;


@unmanaged
class Alphabet {
  /** Bytes a symbol: 1, 2 or 4. */
  width: u32;
  signed: bool;
  /** Ids are below this power of two. */
  capacity: u32;
  /** The bits of the largest literal so far. */
  literalBits: u32;
  entries: usize;
}

/** Entry i holds both the symbol whose id is i and the head of bucket i. */
@unmanaged
class Entry {
  value: u32;
  nextInBucket: u32;
  firstInBucket: u32;
}

export const alphabet = changetype<Alphabet>(ALPHABET);

/** Odd and random, so that no input can be prepared to collide. It never affects the output. */
let multiplier: u32 = 0x9e3779b1;

export function seedHash(seed: u32): void {
  multiplier = seed | 1;
}


@inline
export function isWide(): bool {
  return alphabet.width > 1;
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


@inline
function entryOf(id: u32): Entry {
  return changetype<Entry>(alphabet.entries + id * offsetof<Entry>());
}


@inline
function bucketOf(value: u32): Entry {
  return entryOf((value * multiplier) >> (clz(alphabet.capacity) + 1));
}

/** Empties the alphabet. Its model then takes `perId` bytes for each id, from `base` on. */
export function resetAlphabet(width: u32, signed: bool, base: usize, perId: u32): i32 {
  alphabet.width = width;
  alphabet.signed = signed;
  alphabet.literalBits = 0;
  alphabet.capacity = 0;
  alphabet.entries = base;
  return growAlphabet(perId);
}

/**
 * Doubles the capacity, when every id is in use, and gives the model `perId` more bytes for each
 * new id at what was the start of the hash table.
 */
export function growAlphabet(perId: u32): i32 {
  const used = alphabet.capacity;
  if (used == MAX_SYMBOLS) return TOO_MANY_SYMBOLS;
  const capacity = max<u32>(2 * used, 256);
  const entries = alphabet.entries + (capacity - used) * perId;
  if (!resizeArena(entries + <usize>isWide() * capacity * offsetof<Entry>())) return OUT_OF_MEMORY;
  memory.copy(entries, alphabet.entries, used * offsetof<Entry>());
  alphabet.entries = entries;
  alphabet.capacity = capacity;
  if (isWide()) {
    for (let i: u32 = 0; i < capacity; i++) entryOf(i).firstInBucket = NO_ID;
    for (let id: u32 = 0; id < used; id++) nameSymbol(id, entryOf(id).value);
  }
  return OK;
}

/** Opens a gap of `size` bytes at `at`, a place in the model, by moving up all that follows. */
export function insertGap(at: usize, size: u32): bool {
  const end = arenaEnd();
  if (!resizeArena(end + size)) return false;
  memory.copy(at + size, at, end - at);
  alphabet.entries += size;
  return true;
}

/** A value's id, or NO_ID for a wide symbol that has none. */
@inline
export function idOf(value: u32, width: u32): u32 {
  return width > 1 ? lookUp(value) : value;
}

function lookUp(value: u32): u32 {
  let id = bucketOf(value).firstInBucket;
  while (id != NO_ID && entryOf(id).value != value) id = entryOf(id).nextInBucket;
  return id;
}


@inline
export function valueOf(id: u32, width: u32): u32 {
  return width > 1 ? entryOf(id).value : id;
}

/** Gives an unused id to a wide symbol that has none. */
export function nameSymbol(id: u32, value: u32): void {
  const bucket = bucketOf(value);
  entryOf(id).value = value;
  entryOf(id).nextInBucket = bucket.firstInBucket;
  bucket.firstInBucket = id;
}

/** Takes a wide symbol's id from it. */
export function forgetSymbol(id: u32): void {
  const entry = entryOf(id);
  const bucket = bucketOf(entry.value);
  if (bucket.firstInBucket == id) {
    bucket.firstInBucket = entry.nextInBucket;
  } else {
    let before = entryOf(bucket.firstInBucket);
    while (before.nextInBucket != id) before = entryOf(before.nextInBucket);
    before.nextInBucket = entry.nextInBucket;
  }
}
