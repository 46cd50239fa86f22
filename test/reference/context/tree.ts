// "Reading a value" and "Memory": the tree of one context.

import type { Reader } from "../bits.js";
import { Leaf, setWeight } from "../class-tree.js";
import { Classes } from "../classes.js";
import type { Events } from "./events.js";
import type { Rules } from "./rules.js";

/** A tree may have a value twice, so a symbol is its value plus a multiple of this. */
const VALUES = 512;

export const valueOf = (symbol: number): number => symbol % VALUES;

export class Tree {
  classes = new Classes();
  total = 0;
  used = false;
  cells = 3;
  head = 1;
  private additions = 0;
  /** The symbols of each value that the tree has. */
  private readonly symbolsOf = new Map<number, number[]>();

  constructor(private readonly events: Events) {}

  get size(): number {
    return 16 * (this.cells + this.head);
  }

  isSettled({ settling }: Rules): boolean {
    return this.total >= settling * this.classes.counts.size;
  }

  /** The symbol that is coded next, or none for the escape. */
  read(input: Reader): number | undefined {
    const leaf = this.classes.tree.readPath(input);
    return leaf.count === 0 ? undefined : leaf.at(input.truncated(leaf.size));
  }

  /** The symbol of the lowest rank that has this value, if there is one. */
  find(value: number): number | undefined {
    const symbols = this.symbolsOf.get(value);
    if (symbols === undefined || symbols.length === 1) return symbols?.[0];
    return this.ranked().find((symbol) => valueOf(symbol) === value);
  }

  /** Counts a walk to a symbol's leaf, or to the escape. */
  countWalk(symbol: number | undefined): void {
    const leaf = symbol === undefined ? this.classes.leaves.get(0)! : this.classes.leafOf(symbol);
    setWeight(leaf, leaf.weight + 1);
  }

  /** Migrates a symbol to the next higher class, and finishes. Returns what that adds to `taken`. */
  raise(symbol: number): number {
    this.classes.migrate(symbol, this.classes.leafOf(symbol).count + 1);
    this.total++;
    if (this.isFull) while (this.isFull) this.halve();
    else if (this.total % 64 === 0) this.classes.rebuild();
    return this.enlarge();
  }

  /** Raises a new symbol for the value from class 0. */
  add(value: number): number {
    if (this.symbolsOf.has(value)) this.events.duplicates++;
    const symbol = value + VALUES * this.additions++;
    this.list(symbol);
    return this.raise(symbol);
  }

  private list(symbol: number): void {
    const value = valueOf(symbol);
    this.symbolsOf.set(value, [...(this.symbolsOf.get(value) ?? []), symbol]);
  }

  private get isFull(): boolean {
    const { leaves, counts } = this.classes;
    return this.total >= 1024 || leaves.size >= 31 || counts.size >= 255;
  }

  private ranked(): number[] {
    const symbols: number[] = [];
    for (const leaf of [...this.classes.leaves.values()].sort((a, b) => b.count - a.count)) {
      for (let index = 0; index < leaf.size; index++) symbols.push(leaf.at(index));
    }
    return symbols;
  }

  private halve(): void {
    const halved = new Classes();
    this.total = 0;
    this.symbolsOf.clear();
    for (const symbol of this.ranked()) {
      const count = Math.floor(this.classes.counts.get(symbol)! / 2);
      if (count === 0) continue;
      if (!halved.leaves.has(count)) halved.leaves.set(count, new Leaf(count));
      halved.leaves.get(count)!.addLast(symbol);
      halved.counts.set(symbol, count);
      this.list(symbol);
      this.total += count;
    }
    halved.rebuild();
    this.classes = halved;
    this.events.halvings++;
  }

  private enlarge(): number {
    const [c, n] = [this.classes.leaves.size, this.classes.counts.size];
    if (c < this.cells && n < 8 * this.head - 4) return 0;
    this.cells = Math.min(Math.max(this.cells, c + 2), 31);
    this.head = Math.max(this.head, Math.floor((n + 4) / 8) + 1);
    this.events.enlargements++;
    return this.size;
  }
}
