// "The model", "Reading a value" and "Memory": the slots, and all that is learnt with the counts.

import type { Events } from "./events.js";
import { G } from "./hash.js";
import { FORMAT_2, type Rules } from "./rules.js";
import { Tree, valueOf } from "./tree.js";

export interface Slot {
  tree: Tree | undefined;
  tag: number;
  defended: boolean;
}

/** Where a value comes from: a payload's bits, or a stored block's choice. */
export interface Source {
  /** The value's symbol in this tree, or none for the escape. */
  symbolIn(tree: Tree): number | undefined;
  /** The value, when no context gives it. */
  plain(): number;
}

const emptySlot = (): Slot => ({ tree: undefined, tag: 0, defended: false });

export class Slots {
  readonly all = Array.from({ length: 2306 }, emptySlot);
  /** False while a block learns nothing. */
  learns = true;
  taken = 0;
  private phase = 0;
  private rules = FORMAT_2;

  constructor(private readonly events: Events) {}

  startFormat3(rules: Rules): void {
    this.rules = rules;
    this.all.push(emptySlot(), emptySlot());
  }

  /** Step 1 of a symbol. */
  startSymbol(): void {
    if (!this.learns) return;
    this.phase = (this.phase + G) >>> 0;
    if (this.taken > 88_064) this.reclaim();
  }

  lookUp(h: number, k: number): Slot | undefined {
    const slot = this.all[258 + (((h >>> 21) + k) % 2048)]!;
    const tag = ((h >>> 13) + k) % 256;
    if (slot.tag === tag) {
      if (this.learns) slot.defended = true;
      return slot;
    }
    if (!this.learns) return undefined;
    if (slot.defended) {
      slot.defended = false;
    } else {
      if (slot.tree !== undefined) this.events.evictions++;
      slot.tag = tag;
      slot.tree = undefined;
    }
    return undefined;
  }

  /** `contexts` may hold look-ups that had no result. */
  readValue(contexts: readonly (Slot | undefined)[], source: Source): number {
    const missed: Slot[] = [];
    let value: number | undefined;
    for (const slot of contexts) {
      if (slot === undefined) continue;
      value = slot.tree && this.walk(slot.tree, source);
      if (value !== undefined) break;
      missed.push(slot);
    }
    value ??= source.plain();
    if (this.learns) for (const slot of missed) this.add(slot, value);
    return value;
  }

  private walk(tree: Tree, source: Source): number | undefined {
    const symbol = source.symbolIn(tree);
    const isCounted = this.learns && (!tree.isSettled(this.rules) || this.phase < 2 ** 29);
    if (isCounted) tree.countWalk(symbol);
    if (symbol === undefined) return undefined;
    if (this.learns) tree.used = true;
    if (isCounted) this.taken += tree.raise(symbol);
    return valueOf(symbol);
  }

  private add(slot: Slot, value: number): void {
    if (slot.tree === undefined) {
      slot.tree = new Tree(this.events);
      this.taken += slot.tree.size;
    }
    slot.tree.used = true;
    this.taken += slot.tree.add(value);
  }

  private reclaim(): void {
    this.events.reclaims++;
    this.taken = 0;
    for (const slot of this.all) {
      const { tree } = slot;
      if (tree === undefined) continue;
      if (tree.used && this.taken + tree.size <= 77_056) {
        this.taken += tree.size;
        tree.used = false;
      } else {
        if (tree.used) this.events.overflows++;
        slot.tree = undefined;
      }
    }
  }
}
