// "The model" and "A block": the history, the tables of entries, and the steps of a symbol.

import { must } from "../must.js";
import { Events } from "./events.js";
import { fold, G, hash, isDigit, timesG } from "./hash.js";
import { Slots, type Source } from "./slots.js";
import { type Candidate, LONGEST_DISTANCE, type Symbols } from "./symbols.js";

export type Learning = "all" | "counts" | "nothing";

interface Entry {
  readonly position: number;
  readonly length: number;
  readonly byte: number;
}

function table(entries: number): Entry[][] {
  const empty: Entry = { position: 0, length: 0, byte: 0 };
  return Array.from({ length: 512 }, () => new Array<Entry>(entries).fill(empty));
}

export class ContextModel {
  readonly slots: Slots;
  private readonly history: number[] = [];
  private readonly fields = table(4);
  private readonly pairs = table(8);

  constructor(private readonly events = new Events()) {
    this.slots = new Slots(events);
  }

  /** Returns the block's bytes, of which there must be at most `limit`. */
  block(symbols: Symbols, learning: Learning, limit: number): Uint8Array {
    const start = this.position;
    this.slots.learns = learning !== "nothing";
    try {
      this.run(symbols, learning === "all", limit);
      return Uint8Array.from(this.history.slice(start));
    } finally {
      if (learning !== "all") this.history.length = start;
    }
  }

  private get position(): number {
    return this.history.length;
  }

  private run(symbols: Symbols, files: boolean, limit: number): void {
    const { slots } = this;
    const start = this.position;
    let [field, fieldStart, b1, b2] = [G, start, 0, 0];
    const back = (distance: number): number => this.back(distance);

    function file(bucket: Entry[], entry: Entry, dropped = bucket.length - 1): void {
      if (!files) return;
      for (let i = dropped; i > 0; i--) bucket[i] = bucket[i - 1]!;
      bucket[0] = { position: entry.position % 2 ** 16, length: entry.length, byte: entry.byte };
    }

    while (!symbols.endsAt(this.position - start)) {
      const { position } = this;
      const { bitsRead } = symbols;
      slots.startSymbol();

      const fieldBucket = this.fields[timesG(field + fold(b1)) >>> 23]!;
      const pairBucket = this.pairs[timesG(fold(b1) + 256 * fold(b2)) >>> 23]!;
      const candidateAt = (c: number): Candidate => {
        const { position: filedAt, length, byte } = c < 4 ? fieldBucket[c]! : pairBucket[c - 4]!;
        return { distance: (position - filedAt) & 0xffff, length, byte };
      };

      const k = position - fieldStart;
      const fieldSlot = k < 16 ? slots.lookUp(field, k) : undefined;
      const next = symbols.next(position - start, candidateAt, back);
      const value = slots.readValue([fieldSlot, slots.all[2 + b1], slots.all[1]], next.value);

      let distance = 0;
      if (value < 256) {
        if (!(isDigit(value) && isDigit(b1)))
          file(pairBucket, { position, length: 0, byte: value });
        this.history.push(value);
      } else {
        const [c, s] = [Math.floor((value - 256) / 2), value % 2];
        const candidate = candidateAt(c);
        distance = candidate.distance;
        const length = this.copy(candidate, s === 1 ? undefined : next.length);
        const entry = { position, length, byte: this.back(length) };
        file(fieldBucket, entry, s === 1 && c < 4 ? c : undefined);
        file(pairBucket, entry);
        if (length >= 6) {
          let digits = 0;
          while (digits < length && isDigit(this.back(digits + 1))) digits++;
          fieldStart = this.position - digits;
          field = hash(this.bytesBack(digits + 6, 6));
        }
      }

      if (bitsRead !== undefined) {
        const bits = symbols.bitsRead! - bitsRead;
        this.events.onSymbol?.({ length: this.position - position, distance, bits });
      }

      must(this.position - start <= limit, "a payload must not decode to more than its size");
      b1 = this.back(1);
      b2 = this.position - start > 1 ? this.back(2) : 0;
    }
  }

  /** Steps 6.1 to 6.3. Returns the match's length, which is the entry's if it has no `source`. */
  private copy({ distance, length }: Candidate, source: Source | undefined): number {
    must(distance >= 1 && distance <= LONGEST_DISTANCE, "a distance must be from 1 to 57,344");
    if (distance > this.position % 2 ** 16) this.events.wraps++;
    if (source !== undefined) {
      const slot = this.slots.lookUp(hash(this.bytesBack(distance, Math.min(distance, 3))), 0);
      length = this.slots.readValue([slot, this.slots.all[0]], source);
    }
    must(length >= 3 && length < 256, "a length must be from 3 to 255");
    for (let i = 0; i < length; i++) this.history.push(this.back(distance));
    return length;
  }

  private back(distance: number): number {
    return distance > this.position ? 0 : this.history[this.position - distance]!;
  }

  private bytesBack(distance: number, count: number): number[] {
    return Array.from({ length: count }, (_, i) => this.back(distance - i));
  }
}
