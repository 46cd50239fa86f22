// Where coding stands in a block: the contexts of the next symbol, and the matches that it can name.
//
// A field is what follows a match of some length, which in a record is mostly a key. It is known by
// the bytes that end that match. Every digit counts as 0, so that numbers do not tell fields apart.

import { get } from "../bits/access";
import { Owner } from "../model";
import { hashedSlot, treeIn } from "./contexts";
import { entryOf, positionsFor, pushField, pushPair } from "./entry";
import {
  AFTER_BYTE,
  ContextModel,
  FIELD_BUCKET_BITS,
  FIELD_WAYS,
  LEARN_ALL,
  LEARN_NOTHING,
  PAIR_BUCKET_BITS,
  Slot,
} from "./model";
import { contextOf, makeRoomForTrees } from "./room";
import {
  FIRST_MATCH,
  isDigit,
  MAX_MATCH,
  MIN_MATCH,
  SYMBOLS,
  EXTENDED_SYMBOLS,
  ZERO,
} from "./symbols";
import { LINE } from "./trail";
import { SmallTree } from "./tree";

/** A match this long starts a field, which is known by as many bytes and has a context for each of its PLACES. */
const FIELD_BYTES: u32 = 6;
const PLACES: u32 = 16;

/**
 * A tree is settled once it has counted so many occurrences for each of its symbols. From then on it
 * counts one symbol in 2^SAMPLE_BITS, which saves a third of the time and costs 1% in size. Format 3
 * settles sooner, and pays 1% more.
 */
const SETTLED: u32 = 5;
const SETTLED_IF_EXTENDED: u32 = 3;
const SAMPLE_BITS: u32 = 3;

export const GOLDEN: u32 = 0x9e3779b1;


@inline
function fold(byte: u32): u32 {
  return select<u32>(ZERO, byte, isDigit(byte));
}

/** Hashes `count` bytes, with their digits folded. */
@inline
function hashOf(at: usize, count: u32): u32 {
  let hash = count;
  for (const end = at + count; at < end; at++) hash = (hash + fold(load<u8>(at))) * GOLDEN;
  return hash;
}


@unmanaged
export class Cursor {
  owner: Owner;
  model: ContextModel;
  learning: u32;
  /** How many symbols there are, and how many positions an entry can hold. */
  symbols: u32;
  positions: u32;
  /** A tree is settled at so many occurrences a symbol. */
  settled: u32;
  /** An address plus this is a position. */
  offset: u32;
  field: u32;
  fieldStart: usize;
  /** The two bytes before the cursor, the later one low. They are 0 before the block's start. */
  before: u32;
  fieldBucket: usize;
  pairBucket: usize;
  /** Whether settled trees count the next symbol. */
  isSampled: bool;
  /** Whether to keep the trail, which is of use only to a model that others take turns with. */
  isTrailed: bool;


  @inline
  get isLearning(): bool {
    return this.learning != LEARN_NOTHING;
  }

  /** Whether a symbol that a tree has seen is counted. A settled tree counts only a sample. */
  @inline
  counts(tree: SmallTree): bool {
    return <bool>(
      ((<u32>this.isLearning) &
        ((<u32>this.isSampled) | (<u32>(<u32>tree.total < this.settled * tree.symbols))))
    );
  }

  /** Starts at the block that `contextPlace` has placed, and returns its address. */
  open(owner: Owner, learning: u32): usize {
    const model = contextOf(owner);
    const block = model.block;
    this.owner = owner;
    this.model = model;
    this.learning = learning;
    this.symbols = model.isExtended ? EXTENDED_SYMBOLS : SYMBOLS;
    this.settled = model.isExtended ? SETTLED_IF_EXTENDED : SETTLED;
    this.positions = positionsFor(model.reach);
    this.isTrailed = model.wasCold;
    model.wasCold = false;
    this.offset = model.position - <u32>block;
    this.field = GOLDEN;
    this.fieldStart = block;
    this.before = 0;
    return block;
  }

  /** Whether `makeRoom` must come before the next symbol. */
  @inline
  get needsRoom(): bool {
    return this.model.taken > this.model.treeRoom && this.isLearning;
  }

  /** Returns how far the block has moved. */
  makeRoom(): usize {
    const before = this.model.block;
    makeRoomForTrees(this.owner);
    this.model = contextOf(this.owner);
    const distance = this.model.block - before;
    this.offset -= <u32>distance;
    this.fieldStart += distance;
    return distance;
  }

  /** Gets ready for the next symbol. */
  @inline
  prepare(): void {
    const model = this.model;
    if (this.isLearning) this.isSampled = (model.phase += GOLDEN) >> (32 - SAMPLE_BITS) == 0;
    const last = fold(this.before & 0xff);
    const pair = last | (fold(this.before >> 8) << 8);
    this.fieldBucket = model.fieldBucket(
      ((this.field + last) * GOLDEN) >> (32 - FIELD_BUCKET_BITS),
    );
    this.pairBucket = model.pairBucket((pair * GOLDEN) >> (32 - PAIR_BUCKET_BITS));
    if (this.isTrailed) {
      model.trail.visit(this.fieldBucket);
      model.trail.visit(this.pairBucket);
    }
  }

  /** The tree of a slot that has one. Most lie within three lines. */
  @inline
  treeIn(slot: Slot): SmallTree {
    const tree = treeIn(this.model, slot);
    if (this.isTrailed) {
      const trail = this.model.trail;
      trail.visit(changetype<usize>(slot));
      trail.visit(changetype<usize>(tree) - 1);
      trail.visit(changetype<usize>(tree) + LINE);
      trail.visit(changetype<usize>(tree) + 2 * LINE);
    }
    return tree;
  }

  /** The context of the place in the field that `at` is, if it has one. */
  @inline
  fieldSlot(at: usize): Slot | null {
    const place = <u32>(at - this.fieldStart);
    return place < PLACES ? hashedSlot(this.model, this.field, place, this.isLearning) : null;
  }


  @inline
  get byteSlot(): Slot {
    return this.model.slot(AFTER_BYTE + (this.before & 0xff));
  }

  /** The context of the length of a match whose bytes are copied from `source`, if it has one. */
  @inline
  lengthSlot(source: usize, distance: u32): Slot | null {
    // Bytes that the match itself is to write are not there yet for a decoder.
    return hashedSlot(this.model, hashOf(source, min(distance, MIN_MATCH)), 0, this.isLearning);
  }


  @inline
  entry(candidate: u32): u32 {
    const bucket = select<usize>(
      this.fieldBucket,
      this.pairBucket - FIELD_WAYS * sizeof<u32>(),
      candidate < FIELD_WAYS,
    );
    return get<u32>(bucket, candidate);
  }

  /** How far an entry's position lies before `at`. */
  @inline
  distanceTo(entry: u32, at: usize): u32 {
    return (<u32>at + this.offset - entry) & (this.positions - 1);
  }


  @inline
  private entryFor(at: usize, length: u32): u32 {
    return entryOf(<u32>at + this.offset, load<u8>(at), length, this.positions);
  }

  /** Moves past the literal at `at`. The inside of a number is seldom the start of a match, and is not filed. */
  @inline
  passLiteral(at: usize): void {
    const byte: u32 = load<u8>(at);
    const isInNumber = max(byte - ZERO, (this.before & 0xff) - ZERO) < 10;
    if (this.learning == LEARN_ALL && !isInNumber) pushPair(this.pairBucket, this.entryFor(at, 0));
    this.before = ((this.before & 0xff) << 8) | byte;
  }

  /** Moves past the run of digits that ends at `end`. */
  @inline
  passDigits(end: usize): void {
    this.before = ((<u32>load<u8>(end - 2)) << 8) | load<u8>(end - 1);
  }

  /** Moves past the match at `at`, which `symbol` has named. */
  passMatch(at: usize, length: u32, symbol: u32): void {
    if (this.learning == LEARN_ALL) {
      const entry = this.entryFor(at, min(length, MAX_MATCH));
      pushPair(this.pairBucket, entry);
      // A match that repeats one of the field's entries takes its place, so the others stay.
      const candidate = (symbol - FIRST_MATCH) >> 1;
      pushField(
        this.fieldBucket,
        entry,
        symbol & 1 ? min(candidate, FIELD_WAYS - 1) : FIELD_WAYS - 1,
      );
    }
    let end = at + length;
    this.before = ((<u32>load<u8>(end - 2)) << 8) | load<u8>(end - 1);
    if (length < FIELD_BYTES) return;
    while (end > at && fold(load<u8>(end - 1)) == ZERO) end--;
    this.field = hashOf(end - FIELD_BYTES, FIELD_BYTES);
    this.fieldStart = end;
  }
}
