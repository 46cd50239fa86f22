// "The model" and "A block": the history, the tables of entries, and the steps of a symbol.

import { must } from "../must.js";
import { Events } from "./events.js";
import { fold, G, hash, isDigit, timesG } from "./hash.js";
import { FORMAT_2, format3, lowBits } from "./rules.js";
import { Slots, type Source } from "./slots.js";
import type { Candidate, Parts, Symbols } from "./symbols.js";

export type Learning = "all" | "counts" | "nothing";

interface Entry {
  readonly position: number;
  readonly length: number;
  readonly byte: number;
}

interface Match {
  readonly distance: number;
  readonly length: number;
}

const EMPTY: Entry = { position: 0, length: 0, byte: 0 };

function table(entries: number): Entry[][] {
  return Array.from({ length: 512 }, () => new Array<Entry>(entries).fill(EMPTY));
}

export class ContextModel {
  readonly slots: Slots;
  private readonly history: number[] = [];
  private readonly fields = table(4);
  private readonly pairs = table(8);
  private rules = FORMAT_2;
  private farDistance = 0;

  constructor(private readonly events = new Events()) {
    this.slots = new Slots(events);
  }

  /** Returns the block's bytes, of which there must be at most `limit`. */
  block(symbols: Symbols, learning: Learning, limit: number): Uint8Array {
    const start = this.position;
    this.slots.learns = learning !== "nothing";
    try {
      this.run(symbols, learning === "all", limit);
      if (symbols.bitsRead === undefined) this.events.onStored?.(this.position - start);
      return Uint8Array.from(this.history.slice(start));
    } finally {
      if (learning !== "all") this.history.length = start;
    }
  }

  /** "The reach": changes the model that a reset gives, with or without a dictionary. */
  startFormat3(reach: number): void {
    const rules = format3(reach);
    const h = Math.min(this.position, 57_344, reach);
    for (const bucket of [...this.fields, ...this.pairs]) {
      for (const [i, entry] of bucket.entries()) {
        const d = this.distanceTo(entry);
        if (entry !== EMPTY) this.events[d <= h ? "movedEntries" : "clearedEntries"]++;
        const moved = { position: h - d, length: entry.length, byte: lowBits(entry.byte, rules) };
        bucket[i] = d <= h ? moved : EMPTY;
      }
    }
    this.history.splice(0, this.position - h);
    this.rules = rules;
    this.slots.startFormat3(rules);
  }

  /** "Bytes that pass the model by". Returns the bytes. */
  passBy(bytes: Uint8Array, fate: "ignored" | "kept"): Uint8Array {
    if (fate === "kept") for (const byte of bytes) this.history.push(byte);
    this.events[fate === "kept" ? "keptBytes" : "ignoredBytes"] += bytes.length;
    this.events.onStored?.(bytes.length);
    return bytes;
  }

  private get position(): number {
    return this.history.length;
  }

  private run(symbols: Symbols, files: boolean, limit: number): void {
    const { slots, rules, events } = this;
    const start = this.position;
    let [field, fieldStart, b1, b2] = [G, start, 0, 0];
    const back = (distance: number): number => this.back(distance);

    function file(bucket: Entry[], entry: Entry, dropped = bucket.length - 1): void {
      if (!files) return;
      for (let i = dropped; i > 0; i--) bucket[i] = bucket[i - 1]!;
      bucket[0] = {
        position: entry.position % 2 ** rules.k,
        length: Math.min(entry.length, 255),
        byte: lowBits(entry.byte, rules),
      };
    }

    while (!symbols.endsAt(this.position - start)) {
      const { position } = this;
      const { bitsRead } = symbols;
      slots.startSymbol();

      const fieldBucket = this.fields[timesG(field + fold(b1)) >>> 23]!;
      const pairBucket = this.pairs[timesG(fold(b1) + 256 * fold(b2)) >>> 23]!;
      const candidateAt = (c: number): Candidate => {
        const entry = c < 4 ? fieldBucket[c]! : pairBucket[c - 4]!;
        return { distance: this.distanceTo(entry), length: entry.length, byte: entry.byte };
      };

      const k = position - fieldStart;
      const fieldSlot = k < 16 ? slots.lookUp(field, k) : undefined;
      const next = symbols.next(rules, position - start, candidateAt, back);
      const value = slots.readValue([fieldSlot, slots.all[2 + b1], slots.all[1]], next.value);

      let distance = 0;
      if (value < 256) {
        if (!(isDigit(value) && isDigit(b1)))
          file(pairBucket, { position, length: 0, byte: value });
        this.history.push(value);
      } else if (value < 282) {
        let length: number;
        let dropped: number | undefined;
        if (value < 280) {
          const [c, s] = [Math.floor((value - 256) / 2), value % 2];
          ({ distance, length } = this.match(candidateAt(c), s === 1 ? undefined : next.length));
          if (s === 1 && c < 4) dropped = c;
          if (bitsRead === undefined) events.storedMatches++;
        } else {
          ({ distance, length } = this.farMatch(value === 280, next));
          if (distance > position - start) events.farAcrossBlocks++;
        }
        must(position - start + length <= limit, "a match must not take the block past its size");
        events.longestDistance = Math.max(events.longestDistance, distance);

        for (let i = 0; i < length; i++) this.history.push(this.back(distance));
        const entry = { position, length, byte: this.back(length) };
        file(fieldBucket, entry, dropped);
        file(pairBucket, entry);
        if (length >= 6) {
          let digits = 0;
          while (digits < length && isDigit(this.back(digits + 1))) digits++;
          fieldStart = this.position - digits;
          field = hash(this.bytesBack(digits + 6, 6));
        }
      } else {
        const n = value - 280;
        must(position - start + n <= limit, "a run must not take the block past its size");
        const digits = String(next.number(n)).padStart(n, "0");
        for (const digit of digits) this.history.push(digit.charCodeAt(0));
        events[bitsRead === undefined ? "storedRuns" : "runs"]++;
      }

      if (bitsRead !== undefined) {
        const bits = symbols.bitsRead! - bitsRead;
        events.onSymbol?.({ length: this.position - position, distance, bits });
      }

      must(this.position - start <= limit, "a payload must not decode to more than its size");
      b1 = this.back(1);
      b2 = this.position - start > 1 ? this.back(2) : 0;
    }
  }

  /** Steps 6.1 and 6.2. The match's length is the entry's if it has no `source`. */
  private match({ distance, length }: Candidate, source: Source | undefined): Match {
    const { reach, k } = this.rules;
    must(distance >= 1 && distance <= reach, "a distance must be from 1 to the longest");
    if (distance > this.position % 2 ** k) this.events.wraps++;
    if (source !== undefined) {
      const slot = this.slots.lookUp(hash(this.bytesBack(distance, Math.min(distance, 3))), 0);
      length = this.slots.readValue([slot, this.slots.all[0]], source);
    }
    must(length >= 3 && length < 256, "a length must be from 3 to 255");
    return { distance, length };
  }

  /** "More symbols": what follows the value 280, which has a new distance, or 281. */
  private farMatch(isNew: boolean, { far }: Parts): Match {
    if (far === undefined) throw new Error("a stored block has no far match");
    const readBy = (slot: number): number => {
      const e = this.slots.readValue([this.slots.all[slot]], far.exponent);
      return 2 ** e + far.bits(e);
    };
    if (isNew) this.farDistance = readBy(2307);
    const [distance, length] = [this.farDistance, readBy(2306)];
    must(
      distance >= 1 && distance <= this.rules.reach,
      "a far distance must be from 1 to the reach",
    );
    must(distance <= this.position, "a far distance must be at most the position");
    must(length >= 3, "a far match's length must be at least 3");
    this.events[isNew ? "farMatches" : "farRepeats"]++;
    if (length > 255) this.events.longMatches++;
    return { distance, length };
  }

  private distanceTo(entry: Entry): number {
    return (this.position - entry.position) & (2 ** this.rules.k - 1);
  }

  private back(distance: number): number {
    return distance > this.position ? 0 : this.history[this.position - distance]!;
  }

  private bytesBack(distance: number, count: number): number[] {
    return Array.from({ length: count }, (_, i) => this.back(distance - i));
  }
}
