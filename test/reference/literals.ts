// "The tree methods": the literal, which spells out a symbol that the model does not hold.

import { bitLength, type Reader, unzigzag, zigzag } from "./bits.js";
import type { Element } from "./model.js";

export class Literals {
  private b = 0;
  private readonly fullBits: number;
  private readonly signed: boolean;

  constructor({ width, signed }: Element) {
    this.fullBits = 8 * width;
    this.signed = signed;
  }

  read(input: Reader): number {
    if (this.fullBits === 8) return input.bits(8);
    const value = input.bits(input.bit() === 0 ? this.b : this.fullBits);
    this.widen(value);
    return this.signed ? this.asUnsigned(unzigzag(value)) : value;
  }

  /** Has the effect that the symbol's literal would have had. */
  pass(symbol: number): void {
    this.widen(this.signed ? zigzag(this.asSigned(symbol)) : symbol);
  }

  private widen(value: number): void {
    this.b = Math.max(this.b, bitLength(value));
  }

  private asSigned(symbol: number): number {
    return symbol < 2 ** (this.fullBits - 1) ? symbol : symbol - 2 ** this.fullBits;
  }

  private asUnsigned(element: number): number {
    return element < 0 ? element + 2 ** this.fullBits : element;
  }
}
