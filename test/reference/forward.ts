// "forward and hybrid": weights count what is still to come.

import type { Reader } from "./bits.js";
import { increment } from "./fgk.js";
import { must } from "./must.js";
import { ESCAPE, type Leaf, type Node, ROOT, SiblingTree } from "./sibling-tree.js";
import { TreeMethod } from "./tree-method.js";

/**
 * A model serves one block, which cannot have more than 2^20 distinct symbols: that many of 4 bytes
 * fill the largest. So the limit on what a model holds needs no check of its own.
 */
abstract class CountdownMethod extends TreeMethod {
  private readonly tree = new SiblingTree();
  private readonly spelledOut = new Set<number>();
  /** The block's number of symbols, less the counts read so far. */
  private uncounted = 0;

  /** Reads what follows `d`, the number of distinct symbols, up to the first symbol. */
  protected abstract readOpening(input: Reader, d: number): void;
  protected abstract readSymbol(input: Reader): number;

  protected readSymbols(input: Reader, count: number): Uint32Array {
    const symbols = new Uint32Array(count);
    if (count === 0) return symbols;

    this.uncounted = count;
    this.readOpening(input, input.delta());
    for (let i = 0; i < count; i++) {
      must(this.tree.size > 0, "the tree must not be empty before the last symbol");
      symbols[i] = this.readSymbol(input);
    }
    must(this.tree.size === 0, "the tree must be empty after the last symbol");
    return symbols;
  }

  protected passSymbols(): void {
    // Each block is a text of its own.
  }

  protected readLiteralAndCount(input: Reader): [symbol: number, c: number] {
    const symbol = this.literals.read(input);
    must(!this.spelledOut.has(symbol), "no symbol may have two literals");
    this.spelledOut.add(symbol);

    // Counts that add up to too little need no check here: they empty the tree too soon.
    const c = input.delta();
    this.uncounted -= c;
    must(this.uncounted >= 0, "the counts must add up to the number of symbols");
    return [symbol, c];
  }

  protected insert(symbol: number, c: number): void {
    if (c === 0) return;
    if (this.tree.size === 0) {
      this.tree.plant(symbol, c);
    } else {
      const leaf = this.tree.split(symbol, "second");
      for (let i = 0; i < c; i++) increment(this.tree, leaf);
    }
  }

  /** Reads the path to a leaf, decrements the leaf, and returns its symbol. */
  protected readLeaf(input: Reader): number {
    const leaf = this.tree.readPath(input);
    this.decrement(leaf);
    return leaf.symbol;
  }

  private decrement(leaf: Leaf): void {
    const { tree } = this;
    if (leaf.number === ROOT) leaf.weight--;
    for (let node: Node = leaf; node.number !== ROOT; node = tree.parentOf(node)) {
      tree.exchange(node, tree.highestOfWeight(node));
      node.weight--;
    }
    if (leaf.weight === 0) tree.removeLast();
  }
}

export class Forward extends CountdownMethod {
  protected readOpening(input: Reader, d: number): void {
    for (let i = 0; i < d; i++) this.insert(...this.readLiteralAndCount(input));
  }

  protected readSymbol(input: Reader): number {
    return this.readLeaf(input);
  }
}

export class Hybrid extends CountdownMethod {
  protected readOpening(_: Reader, d: number): void {
    this.insert(ESCAPE, d);
  }

  protected readSymbol(input: Reader): number {
    const found = this.readLeaf(input);
    if (found !== ESCAPE) return found;
    const [symbol, c] = this.readLiteralAndCount(input);
    this.insert(symbol, c - 1);
    return symbol;
  }
}
