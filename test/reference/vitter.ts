// "vitter": the codes of fgk, with algorithm Λ for the update.

import { Fgk } from "./fgk.js";
import { type Node, ROOT } from "./sibling-tree.js";

export class Vitter extends Fgk {
  protected override update(symbol: number): void {
    const { tree } = this;
    let leaf = this.leaves.get(symbol);
    if (leaf === undefined) leaf = this.splitEscape(symbol);
    else tree.exchange(leaf, this.leaderOf(leaf));

    // A new symbol's leaf is always the escape's sibling, so this serves for steps 1 and 2 alike.
    const last = tree.parentOf(leaf) === tree.parentOf(this.escape) ? leaf : undefined;
    let p = last === undefined ? leaf : tree.parentOf(last);
    while (p.number !== ROOT) p = this.slideAndIncrement(p);
    if (last !== undefined) this.slideAndIncrement(last);
  }

  /** Returns the next node. */
  private slideAndIncrement(p: Node): Node {
    const { tree } = this;
    const formerParent = tree.parentOf(p);
    const blockWeight = p.isLeaf ? p.weight : p.weight + 1;
    // Passing the block's nodes one at a time moves each of them to the next higher number.
    while (this.followsBlock(p, blockWeight, !p.isLeaf)) tree.exchange(p, tree.at(p.number - 1));
    p.weight++;
    return p.isLeaf ? tree.parentOf(p) : formerParent;
  }

  private leaderOf(node: Node): Node {
    let leader = node;
    while (this.followsBlock(leader, node.weight, node.isLeaf)) {
      leader = this.tree.at(leader.number - 1);
    }
    return leader;
  }

  /** Whether the node just ahead of `node` has this weight and kind. The root is in no block. */
  private followsBlock(node: Node, weight: number, isLeaf: boolean): boolean {
    const ahead = this.tree.at(node.number - 1);
    return ahead.number !== ROOT && ahead.weight === weight && ahead.isLeaf === isLeaf;
  }
}
