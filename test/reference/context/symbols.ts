// The two ways to know a block's symbols: "A block" reads them, and "Stored blocks" chooses them.

import { lg, Reader } from "../bits.js";
import { must } from "../must.js";
import { isDigit } from "./hash.js";
import { lowBits, type Rules } from "./rules.js";
import type { Source } from "./slots.js";

export interface Candidate {
  readonly distance: number;
  readonly length: number;
  readonly byte: number;
}

/** The byte of the history that is so far back. */
type Back = (distance: number) => number;

/** Candidate c, from 0 to 11. */
type CandidateAt = (c: number) => Candidate;

/** Where the parts of one symbol come from. */
export interface Parts {
  readonly value: Source;
  /** Of a match from a candidate. */
  readonly length: Source;
  /** The number that a run of n digits spells. */
  number(n: number): number;
  /** The two parts of a far match's distance or length. A stored block has no far match. */
  readonly far?: { readonly exponent: Source; bits(e: number): number };
}

export interface Symbols {
  /** Only of a payload. */
  readonly bitsRead?: number;
  /** Whether the block ends after so many bytes. */
  endsAt(size: number): boolean;
  next(rules: Rules, at: number, candidateAt: CandidateAt, back: Back): Parts;
}

export class Payload implements Symbols {
  private readonly input: Reader;
  /** Where the closing 1 bit is. */
  private readonly end: number;

  constructor(bytes: Uint8Array) {
    const last = bytes.at(-1) ?? 0;
    must(last !== 0, "a payload's last byte must not be 0");
    this.input = new Reader(bytes);
    this.end = 8 * (bytes.length - 1) + lg(last);
  }

  get bitsRead(): number {
    return this.input.bitsRead;
  }

  endsAt(): boolean {
    must(this.input.bitsRead <= this.end, "the last symbol must end just before the highest bit");
    return this.input.bitsRead === this.end;
  }

  next(rules: Rules): Parts {
    const below = (limit: number): Source => ({
      symbolIn: (tree) => tree.read(this.input),
      plain: () => this.input.truncated(limit),
    });
    return {
      value: below(rules.values),
      length: below(256),
      number: (n) => this.input.truncated(10 ** n),
      far: { exponent: below(23), bits: (e) => this.input.bits(e) },
    };
  }
}

const known = (value: number): Source => ({
  symbolIn: (tree) => tree.find(value),
  plain: () => value,
});

export class Stored implements Symbols {
  constructor(private readonly bytes: Uint8Array) {}

  endsAt(size: number): boolean {
    return size === this.bytes.length;
  }

  next(rules: Rules, at: number, candidateAt: CandidateAt, back: Back): Parts {
    const { reach, byteScore } = rules;
    const ahead = this.bytes.subarray(at, at + 255);
    let best = { score: 0, value: ahead[0]!, length: 0 };
    for (let c = 0; c < 12; c++) {
      const { distance, length: m, byte } = candidateAt(c);
      if (byte !== lowBits(ahead[0]!, rules) || distance < 1 || distance > reach) continue;
      const copied = (i: number): number =>
        i < distance ? back(distance - i) : ahead[i - distance]!;
      let n = 0;
      while (n < ahead.length && ahead[n] === copied(n)) n++;
      if (n < 3) continue;

      const cost = c < 4 ? 2 + lg(c + 1) : 3 + lg(c - 3);
      const choices = [{ score: byteScore * n - cost - 5, value: 256 + 2 * c, length: n }];
      if (m >= 3 && m <= n)
        choices.push({ score: byteScore * m - cost, value: 257 + 2 * c, length: m });
      for (const choice of choices) if (choice.score > best.score) best = choice;
    }

    // At the start of a block b1 is 0, whatever the history ends in.
    if (rules.version === 3 && best.value < 256 && at > 0 && isDigit(back(1))) {
      let n = 0;
      while (n < Math.min(6, ahead.length) && isDigit(ahead[n]!)) n++;
      if (n >= 2) best.value = 280 + n;
    }
    const number = (n: number): number => Number(String.fromCharCode(...ahead.subarray(0, n)));
    return { value: known(best.value), length: known(best.length), number };
  }
}
