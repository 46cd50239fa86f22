// "The tree methods": how a block divides into odd bytes and whole symbols.

import { join, littleEndian, type Reader } from "./bits.js";
import { Literals } from "./literals.js";
import type { Block, Element, Model } from "./model.js";
import { must } from "./must.js";

export function mustFitInModel(symbols: number): void {
  must(symbols <= 2 ** 20, "a model must not hold more than 2^20 symbols");
}

export abstract class TreeMethod implements Model {
  protected readonly w: number;
  protected readonly literals: Literals;

  constructor(element: Element) {
    this.w = element.width;
    this.literals = new Literals(element);
  }

  protected abstract readSymbols(input: Reader, count: number): Uint32Array;
  protected abstract passSymbols(symbols: Uint32Array): void;

  decode(payload: Reader, block: Block): Uint8Array {
    const { oddAtStart, count, oddAtEnd } = this.divide(block);
    const start = payload.bytes(oddAtStart);
    const end = payload.bytes(oddAtEnd);
    const symbols = this.readSymbols(payload, count);
    const middle = new Uint8Array(count * this.w).map(
      (_, at) => symbols[Math.floor(at / this.w)]! >>> (8 * (at % this.w)),
    );
    return join([start, middle, end]);
  }

  pass(bytes: Uint8Array, block: Block): void {
    const { oddAtStart, count } = this.divide(block);
    const symbolAt = (at: number): number => littleEndian(bytes.subarray(at, at + this.w));
    this.passSymbols(new Uint32Array(count).map((_, i) => symbolAt(oddAtStart + i * this.w)));
  }

  private divide({ offset, size }: Block): { oddAtStart: number; count: number; oddAtEnd: number } {
    const oddAtStart = Math.min(size, (this.w - (offset % this.w)) % this.w);
    const rest = size - oddAtStart;
    return { oddAtStart, count: Math.floor(rest / this.w), oddAtEnd: rest % this.w };
  }
}

/** A tree method that takes one symbol at a time, and carries on from block to block. */
export abstract class AdaptiveMethod extends TreeMethod {
  protected abstract readSymbol(input: Reader): number;
  /** Whether the symbol would be coded without a literal. */
  protected abstract holds(symbol: number): boolean;
  protected abstract update(symbol: number): void;

  protected readSymbols(input: Reader, count: number): Uint32Array {
    return new Uint32Array(count).map(() => {
      const symbol = this.readSymbol(input);
      this.update(symbol);
      return symbol;
    });
  }

  protected passSymbols(symbols: Uint32Array): void {
    for (const symbol of symbols) {
      if (!this.holds(symbol)) this.literals.pass(symbol);
      this.update(symbol);
    }
  }
}
