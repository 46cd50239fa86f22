// "fgk": a leaf for each symbol seen, and an escape for all the rest.

import type { Reader } from "./bits.js";
import { must } from "./must.js";
import { ESCAPE, type Leaf, type Node, ROOT, SiblingTree } from "./sibling-tree.js";
import { AdaptiveMethod, mustFitInModel } from "./tree-method.js";

export function increment(tree: SiblingTree, leaf: Leaf): void {
  for (let node: Node = leaf; node.number !== ROOT; node = tree.parentOf(node)) {
    const lowest = tree.lowestOfWeight(node);
    if (lowest !== node && lowest !== tree.parentOf(node)) tree.exchange(node, lowest);
    node.weight++;
  }
}

export class Fgk extends AdaptiveMethod {
  protected readonly tree = new SiblingTree();
  protected readonly escape = this.tree.plant(ESCAPE, 0);
  /** By symbol. */
  protected readonly leaves = new Map<number, Leaf>();

  protected readSymbol(input: Reader): number {
    const leaf = this.tree.readPath(input);
    if (leaf !== this.escape) return leaf.symbol;
    const symbol = this.literals.read(input);
    must(!this.holds(symbol), "a literal must be a symbol that has no leaf");
    return symbol;
  }

  protected holds(symbol: number): boolean {
    return this.leaves.has(symbol);
  }

  protected update(symbol: number): void {
    increment(this.tree, this.leaves.get(symbol) ?? this.splitEscape(symbol));
  }

  /** Returns the symbol's new leaf. Being the lightest, the escape is always the last node. */
  protected splitEscape(symbol: number): Leaf {
    const leaf = this.tree.split(symbol, "first");
    this.leaves.set(symbol, leaf);
    mustFitInModel(this.leaves.size);
    return leaf;
  }
}
