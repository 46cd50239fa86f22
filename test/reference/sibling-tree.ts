// "The order of a sibling tree": nodes numbered so that weights never rise with the number.

import type { Reader } from "./bits.js";

/** What an escape's leaf has for a symbol. */
export const ESCAPE = -1;

export interface Leaf {
  readonly isLeaf: true;
  number: number;
  weight: number;
  readonly symbol: number;
}

interface Internal {
  readonly isLeaf: false;
  number: number;
  weight: number;
  /** Its children are whichever nodes have the numbers 2j and 2j + 1. */
  readonly j: number;
}

export type Node = Leaf | Internal;

export const ROOT = 1;

/** A node's number fixes its place in the tree, so to renumber a node is to move its subtree. */
export class SiblingTree {
  /** By number. There is no node 0. */
  private readonly nodes: (Node | undefined)[] = [undefined];
  /** By `j`. */
  private readonly parents: Internal[] = [];

  /** How many nodes there are, which is the number of the last. */
  get size(): number {
    return this.nodes.length - 1;
  }

  at(number: number): Node {
    return this.nodes[number]!;
  }

  parentOf(node: Node): Node {
    return this.parents[Math.floor(node.number / 2)]!;
  }

  readPath(input: Reader): Leaf {
    let node = this.at(ROOT);
    while (!node.isLeaf) node = this.at(2 * node.j + input.bit());
    return node;
  }

  exchange(a: Node, b: Node): void {
    const number = a.number;
    this.put(a, b.number);
    this.put(b, number);
  }

  /** Gives an empty tree its root. */
  plant(symbol: number, weight: number): Leaf {
    const leaf: Leaf = { isLeaf: true, number: ROOT, weight, symbol };
    this.put(leaf, ROOT);
    return leaf;
  }

  /** Splits the last node into itself and a new leaf of weight 0, which it returns. */
  split(symbol: number, newLeafIs: "first" | "second"): Leaf {
    const number = this.size;
    const last = this.at(number);
    const parent: Internal = { isLeaf: false, number, weight: last.weight, j: (number + 1) / 2 };
    const leaf: Leaf = { isLeaf: true, number: number + 2, weight: 0, symbol };
    this.parents[parent.j] = parent;
    this.put(parent, number);
    this.put(last, number + 1);
    this.put(leaf, number + 2);
    if (newLeafIs === "first") this.exchange(last, leaf);
    return leaf;
  }

  /** Removes the last node. Its sibling, if it has one, takes the place of their parent. */
  removeLast(): void {
    this.nodes.pop();
    if (this.size === 0) return;
    const sibling = this.nodes.pop()!;
    this.put(sibling, this.parentOf(sibling).number);
  }

  /** The lowest-numbered node, the root aside, that weighs the same as `node`. */
  lowestOfWeight(node: Node): Node {
    return this.at(this.firstLighterThan(node.weight + 1, ROOT + 1, node.number));
  }

  highestOfWeight(node: Node): Node {
    return this.at(this.firstLighterThan(node.weight, node.number, this.size + 1) - 1);
  }

  /** A binary search of the numbers from `start` up to `end`, which it returns if none is lighter. */
  private firstLighterThan(weight: number, start: number, end: number): number {
    while (start < end) {
      const middle = Math.floor((start + end) / 2);
      if (this.at(middle).weight < weight) end = middle;
      else start = middle + 1;
    }
    return start;
  }

  private put(node: Node, number: number): void {
    node.number = number;
    this.nodes[number] = node;
  }
}
