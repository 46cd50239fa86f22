// One context's class tree, in a block of memory that fits the symbols it has seen:
//
//   ranking, from its last rank down to its first | header | cells
//
// Cell 0 holds the root and class 0. That class is the escape, and has no symbols.

import { after } from "../memory";
import { CELL_SIZE, MAX_CELLS, PAIR_SIZE, SmallClass, SmallNode } from "./node";

/** An entry of the ranking is a u16: a symbol and, above it, the cell that holds its class. */
const SYMBOL_BITS: u32 = 9;
const SYMBOL_MASK: u32 = (1 << SYMBOL_BITS) - 1;

/** Ranks and the sizes of classes are bytes. */
export const MAX_RANKS: u32 = 255;

export const NO_RANK: u32 = u32.MAX_VALUE;

/** The header. It has what sets/tree.ts asks of a tree, and a symbol's id there is its rank. */
@unmanaged
export class SmallTree {
  /** The sum of the counts. */
  total: u16;
  /** Class 0 included. */
  classes: u8;
  cells: u8;
  /** The size of the ranking and this header together, in cells. */
  headCells: u8;
  /** The first free cell of each kind, or 0. A free record's first byte names the next. */
  private freePair: u8;
  private freeClass: u8;
  /** Whether it has coded or counted a symbol since memory was last reclaimed. */
  isUsed: bool;


  @inline
  get isSmall(): bool {
    return true;
  }


  @inline
  get root(): SmallNode {
    return changetype<SmallNode>(after(this));
  }


  @inline
  get unseen(): SmallClass {
    return this.classIn(0);
  }


  @inline
  get symbols(): u32 {
    return this.unseen.start;
  }

  /** How many symbols the ranking has room for. */
  @inline
  get ranks(): u32 {
    return (<u32>this.headCells * CELL_SIZE - offsetof<SmallTree>()) / sizeof<u16>();
  }

  /** The block of memory. */
  @inline
  get start(): usize {
    return after(this) - <u32>this.headCells * CELL_SIZE;
  }


  @inline
  get size(): u32 {
    return (<u32>this.headCells + this.cells) * CELL_SIZE;
  }


  @inline
  private entry(rank: u32): usize {
    return changetype<usize>(this) - (rank + 1) * sizeof<u16>();
  }


  @inline
  classIn(cell: u32): SmallClass {
    return changetype<SmallClass>(after(this) + cell * CELL_SIZE + PAIR_SIZE);
  }


  @inline
  private cellOf<T>(record: T): u32 {
    return <u32>(changetype<usize>(record) - after(this)) / CELL_SIZE;
  }


  @inline
  symbolAt(rank: u32): u32 {
    return load<u16>(this.entry(rank)) & SYMBOL_MASK;
  }


  @inline
  classAt(rank: u32): SmallClass {
    return this.classIn((<u32>load<u16>(this.entry(rank))) >> SYMBOL_BITS);
  }

  /** The first rank that holds a symbol, or NO_RANK. */
  @inline
  find(symbol: u32): u32 {
    const symbols = this.symbols;
    let rank: u32 = 0;
    if (ASC_FEATURE_SIMD) {
      const wanted = i16x8.splat(<i16>symbol);
      const mask = i16x8.splat(<i16>SYMBOL_MASK);
      let lanes: u32;
      do {
        const near = i16x8.eq(v128.and(v128.load(this.entry(rank + 7)), mask), wanted);
        const far = i16x8.eq(v128.and(v128.load(this.entry(rank + 15)), mask), wanted);
        // The lowest rank is in the highest lane.
        lanes = clz((i8x16.bitmask(i8x16.narrow_i16x8_s(far, near)) << 16) | 0x8000);
        rank += lanes;
      } while (lanes == 16 && rank < symbols);
    } else {
      while (rank < symbols && this.symbolAt(rank) != symbol) rank++;
    }
    return rank < symbols ? rank : NO_RANK;
  }

  /** Puts a new symbol at the end of the ranking, in class 0, from which it must be promoted. */
  @inline
  append(symbol: u32): u32 {
    this.unseen.size = 1;
    store<u16>(this.entry(this.symbols), symbol);
    return this.symbols;
  }

  /** Leaves only the escape. The symbols stay where they are in the ranking. */
  clear(): void {
    const unseen = this.unseen;
    unseen.count = 0;
    unseen.start = 0;
    unseen.size = 0;
    unseen.higher = unseen;
    unseen.lower = unseen;
    this.root.parent = this.root;
    this.root.holdClass(1, unseen);
    this.root.sibling.weight = u32.MAX_VALUE;
    this.total = 0;
    this.classes = 1;
    this.freePair = this.freeClass = 0;
    this.addCells(1);
  }

  /** Frees the cells from `first` on, which are new. */
  addCells(first: u32): void {
    for (let cell = first; cell < this.cells; cell++) {
      this.releasePair(this.pair(cell - 1));
      this.releaseClass(this.classIn(cell));
    }
  }


  @inline
  takePair(): SmallNode {
    const pair = this.pair(<u32>this.freePair - 1);
    this.freePair = load<u8>(changetype<usize>(pair));
    return pair;
  }


  @inline
  releasePair(node: SmallNode): void {
    store<u8>(changetype<usize>(node) & -PAIR_SIZE, this.freePair);
    this.freePair = <u8>this.cellOf(node);
  }


  @inline
  takeClass(): SmallClass {
    const symbols = this.classIn(this.freeClass);
    this.freeClass = load<u8>(changetype<usize>(symbols));
    return symbols;
  }


  @inline
  releaseClass(symbols: SmallClass): void {
    store<u8>(changetype<usize>(symbols), this.freeClass);
    this.freeClass = <u8>this.cellOf(symbols);
  }


  @inline
  pair(index: u32): SmallNode {
    return changetype<SmallNode>(after(this) + (index + 1) * CELL_SIZE);
  }


  @inline
  keepPairs(count: u32): void {
    this.freePair = 0;
    for (; count + 1 < this.cells; count++) this.releasePair(this.pair(count));
  }


  @inline
  moveToRank(from: u32, rank: u32): u32 {
    const entry = load<u16>(this.entry(from));
    store<u16>(this.entry(from), load<u16>(this.entry(rank)));
    store<u16>(this.entry(rank), entry);
    return rank;
  }


  @inline
  rankOf(id: u32): u32 {
    return id;
  }


  @inline
  setClass(rank: u32, symbols: SmallClass): void {
    store<u16>(this.entry(rank), this.symbolAt(rank) | (this.cellOf(symbols) << SYMBOL_BITS));
  }
}

/** The cells that a header and a ranking of more than `symbols` take. */
@inline
export function headCellsFor(symbols: u32): u32 {
  return <u32>(offsetof<SmallTree>() + symbols * sizeof<u16>()) / CELL_SIZE + 1;
}

export const MAX_TREE_SIZE: u32 =
  ((offsetof<SmallTree>() + MAX_RANKS * sizeof<u16>()) / CELL_SIZE + 1 + MAX_CELLS) * CELL_SIZE;

if (offsetof<SmallTree>() != PAIR_SIZE) ERROR("the format counts the header as half a cell");
if (MAX_CELLS >= 1 << (16 - SYMBOL_BITS)) ERROR("an entry must hold any cell");
