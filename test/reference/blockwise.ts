// "blockwise": a canonical code, made anew from the counts after each interval.

import { bitLength, type Reader } from "./bits.js";
import type { Block, Model } from "./model.js";
import { must } from "./must.js";
import { optimalLengths } from "./optimal-lengths.js";

const ESCAPE = 256;
const LIMIT = 24;

class CanonicalCode {
  /** The symbols that have each length, in ascending order, indexed by that length. */
  private readonly symbols: number[][] = Array.from({ length: LIMIT + 1 }, () => []);

  constructor(private readonly lengths: readonly number[]) {
    lengths.forEach((length, symbol) => this.symbols[length]!.push(symbol));
  }

  has(symbol: number): boolean {
    return this.lengths[symbol] !== 0;
  }

  /** Every code here is complete, so any bits lead to a symbol. */
  read(input: Reader): number {
    let code = 0;
    let firstCode = 0;
    for (let length = 1; ; length++) {
      code = 2 * code + input.bit();
      const symbols = this.symbols[length]!;
      if (code < firstCode + symbols.length) return symbols[code - firstCode]!;
      firstCode = 2 * (firstCode + symbols.length);
    }
  }
}

export class Blockwise implements Model {
  private counts: number[] = [...new Array<number>(256).fill(0), 1];
  private code = new CanonicalCode([...new Array<number>(256).fill(8), 0]);
  private span: number;
  /** How many bytes of the present interval have gone by. */
  private seen = 0;

  constructor(
    private readonly interval: number,
    private readonly rescale: boolean,
  ) {
    this.span = Math.min(32, interval);
  }

  decode(payload: Reader, { size }: Block): Uint8Array {
    const bytes = new Uint8Array(size);
    for (let at = 0; at < size;) {
      const n = Math.min(this.span - this.seen, size - at);
      const statesBits = n >= 512 && at + n < size;
      const statedBits = statesBits ? payload.bits(bitLength(32 * n)) : undefined;
      const start = payload.bitsRead;
      for (let i = 0; i < n; i++) bytes[at++] = this.readByte(payload);
      must(!statesBits || statedBits === payload.bitsRead - start, "a piece's bits must be right");
    }
    return bytes;
  }

  pass(bytes: Uint8Array): void {
    for (const byte of bytes) this.count(byte, !this.code.has(byte));
  }

  private readByte(input: Reader): number {
    const symbol = this.code.read(input);
    const byte = symbol === ESCAPE ? input.bits(8) : symbol;
    this.count(byte, symbol === ESCAPE);
    return byte;
  }

  private count(byte: number, cameByEscape: boolean): void {
    this.counts[byte]!++;
    if (cameByEscape) this.counts[ESCAPE]!++;
    if (++this.seen === this.span) this.endInterval();
  }

  private endInterval(): void {
    if (this.rescale) this.counts = this.counts.map((count) => Math.ceil(count / 2));
    this.span = Math.min(this.span + Math.floor(this.span / 2), this.interval);
    this.code = new CanonicalCode(optimalLengths(this.counts, LIMIT));
    this.seen = 0;
  }
}
