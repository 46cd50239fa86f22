// The records of the class tree of `m` and `mplus`, which may have any size. See tree.ts.

/** All symbols seen `count` times: the range [start, start + size) of the ranking. */
@unmanaged
export class SymbolClass {
  count: u32;
  start: u32;
  size: u32;
  leaf: Node;
  /** The classes with the next higher and the next lower count. */
  higher: SymbolClass;
  lower: SymbolClass;
}

/** A place in the tree. Siblings lie side by side, so an address gives the bit and the sibling. */
@unmanaged
export class Node {
  weight: u32;
  parent: Node;
  /** The child on the 0 side, or NO_CHILD in a leaf. */
  child: Node;
  /** A leaf's class, or NO_CLASS. */
  symbols: SymbolClass;


  @inline
  get stride(): u32 {
    return offsetof<Node>();
  }


  @inline
  get isRoot(): bool {
    return this.parent == SINK;
  }


  @inline
  get isLeaf(): bool {
    return this.child == NO_CHILD;
  }


  @inline
  get children(): usize {
    return changetype<usize>(this.child);
  }

  /** Counts one more occurrence. Negative if the node now outweighs its uncle. */
  @inline
  count(): i32 {
    return this.parent.sibling.weight - ++this.weight;
  }


  @inline
  get sibling(): Node {
    return changetype<Node>(changetype<usize>(this) ^ offsetof<Node>());
  }

  /** How many steps `shiftUp` takes at a time. */
  @inline
  get stepsAtOnce(): u32 {
    return 6;
  }


  @inline
  holdClass(weight: u32, symbols: SymbolClass): void {
    this.hold(weight, NO_CHILD, symbols);
  }


  @inline
  holdPair(weight: u32, child: Node): void {
    this.hold(weight, child, NO_CLASS);
  }


  @inline
  takeOver(other: Node): void {
    this.hold(other.weight, other.child, other.symbols);
  }


  @inline
  exchange(other: Node): void {
    const weight = this.weight;
    const child = this.child;
    const symbols = this.symbols;
    this.takeOver(other);
    other.hold(weight, child, symbols);
  }

  /** Puts a subtree or a class here. The stand-in for the other takes a write, to save a branch. */
  @inline
  private hold(weight: u32, child: Node, symbols: SymbolClass): void {
    this.weight = weight;
    this.child = child;
    this.symbols = symbols;
    child.parent = child.sibling.parent = symbols.leaf = this;
  }
}

export const PAIR_SIZE: u32 = 2 * offsetof<Node>();

/** A cell is a pair of nodes and then a class. The two halves are handed out separately. */
export const CELL_SIZE: u32 = 2 * PAIR_SIZE;

if (PAIR_SIZE & (PAIR_SIZE - 1)) ERROR("a node's side must be a bit of its address");
if (offsetof<SymbolClass>() > PAIR_SIZE) ERROR("a class must fit half a cell");

const STAND_INS: usize = memory.data(PAIR_SIZE + CELL_SIZE, PAIR_SIZE);

/** The parent of every root and of itself, where a walk of a fixed number of steps can idle. */
export const SINK = changetype<Node>(STAND_INS);

/** Stand-ins. Their `parent` and `leaf` are written and never read. */
const NO_CHILD = changetype<Node>(STAND_INS + PAIR_SIZE);
export const NO_CLASS = changetype<SymbolClass>(STAND_INS + 2 * PAIR_SIZE);

SINK.parent = SINK;
// Like a root's sibling it outweighs everything, so no node is ever shifted up to there.
SINK.sibling.weight = u32.MAX_VALUE;
// A walk down can idle here, as a walk up does in SINK.
NO_CHILD.holdPair(0, NO_CHILD);
NO_CHILD.sibling.holdPair(0, NO_CHILD);
