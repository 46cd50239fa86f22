// "m and mplus": symbols migrate between classes as their counts rise and fall.

import type { Reader } from "./bits.js";
import { ClassTree, Leaf, setWeight, siblingOf } from "./class-tree.js";
import type { Block, Element } from "./model.js";
import { must } from "./must.js";
import { AdaptiveMethod, mustFitInModel } from "./tree-method.js";

export class M extends AdaptiveMethod {
  /** The counts that are not 0, by symbol. */
  private readonly counts = new Map<number, number>();
  /** The classes that have a leaf, by count. */
  private readonly classes = new Map<number, Leaf>();
  private readonly tree: ClassTree;
  private untilRebuild = 16;

  constructor(element: Element) {
    super(element);
    const unseen = new Leaf(0);
    if (this.w === 1) for (let byte = 0; byte < 256; byte++) unseen.addLast(byte);
    this.classes.set(0, unseen);
    this.tree = new ClassTree(unseen);
  }

  protected readSymbol(input: Reader): number {
    const leaf = this.tree.readPath(input);
    if (this.listsSymbols(leaf)) {
      must(leaf.size > 0, "a class that is coded must not be empty");
      return leaf.at(input.truncated(leaf.size));
    }
    const symbol = this.literals.read(input);
    must(!this.holds(symbol), "a literal must be a symbol whose count is 0");
    return symbol;
  }

  protected holds(symbol: number): boolean {
    return this.counts.has(symbol);
  }

  protected update(symbol: number): void {
    this.count(symbol);
    if (--this.untilRebuild === 0) this.rebuild();
  }

  /** Promotes the symbol. */
  protected count(symbol: number): void {
    const from = this.classes.get(this.counts.get(symbol) ?? 0)!;
    setWeight(from, from.weight + 1);
    this.migrate(symbol, from, from.count + 1);
    // The limit holds at this moment too, before a window has let its oldest symbol go.
    mustFitInModel(this.counts.size);
  }

  protected demote(symbol: number): void {
    const from = this.classes.get(this.counts.get(symbol)!)!;
    this.migrate(symbol, from, from.count - 1);
  }

  private migrate(symbol: number, from: Leaf, g: number): void {
    const f = from.count;
    const isPromotion = g > f;
    const isNew = !this.classes.has(g);
    if (g === 0) this.counts.delete(symbol);
    else this.counts.set(symbol, g);

    // Step 1.
    if (isNew && f !== 0 && from.size === 1) {
      from.count = g;
      this.classes.delete(f);
      this.classes.set(g, from);
      this.reweigh(from);
      this.tree.shiftUp(isPromotion ? from : siblingOf(from));
      return;
    }

    // Step 2.
    const to = this.classes.get(g) ?? new Leaf(g);
    if (isPromotion) {
      if (this.listsSymbols(from)) from.takeOutAsFirst(symbol);
      to.addLast(symbol);
    } else {
      from.takeOutAsLast(symbol);
      if (this.listsSymbols(to)) to.addFirst(symbol);
    }

    // Step 3.
    if (isNew) {
      this.classes.set(g, to);
      this.tree.addBeside(from, to);
      this.reweigh(from);
      this.reweigh(to);
      this.tree.shiftUp(to);
      return;
    }

    // Step 4.
    this.reweigh(to);
    this.tree.shiftUp(to);
    if (from.size === 0 && f !== 0) {
      this.classes.delete(f);
      this.tree.shiftUp(this.tree.remove(from));
    } else {
      this.reweigh(from);
      this.tree.shiftUp(siblingOf(from));
    }
  }

  private reweigh(leaf: Leaf): void {
    const sizeOfClass1 = this.classes.get(1)?.size ?? 0;
    setWeight(leaf, leaf.count === 0 ? 1 + sizeOfClass1 : leaf.count * leaf.size);
  }

  private rebuild(): void {
    const leaves = [...this.classes.values()];
    for (const leaf of leaves) this.reweigh(leaf);
    this.tree.rebuild(leaves);
    this.untilRebuild = 16 * leaves.length;
  }

  /** With wider symbols, those of class 0 and their order do not matter, so they are not kept. */
  private listsSymbols(leaf: Leaf): boolean {
    return this.w === 1 || leaf.count > 0;
  }
}

const FIRST_WINDOWS: Record<number, number> = { 1: 2 ** 10, 2: 2 ** 16, 4: 2 ** 18 };

export class MPlus extends M {
  private readonly blocksNameWindow: boolean;
  private window: number;
  /** Every symbol of the run. Those from `oldest` on are the counted occurrences. */
  private readonly history: number[] = [];
  private oldest = 0;

  constructor(element: Element, parameter: number) {
    super(element);
    this.blocksNameWindow = parameter === 0;
    this.window = this.blocksNameWindow ? FIRST_WINDOWS[this.w]! : parameter;
  }

  override decode(payload: Reader, block: Block): Uint8Array {
    if (this.blocksNameWindow && block.size >= 1024) {
      const e = payload.bits(8);
      must(e >= 5 && e <= (this.w === 1 ? 12 : 18), "a block's window must be in range");
      this.window = 2 ** e;
      this.fitWindow();
    }
    return super.decode(payload, block);
  }

  protected override count(symbol: number): void {
    super.count(symbol);
    this.history.push(symbol);
    this.fitWindow();
  }

  private fitWindow(): void {
    while (this.history.length - this.oldest > this.window) {
      this.demote(this.history[this.oldest++]!);
    }
  }
}
