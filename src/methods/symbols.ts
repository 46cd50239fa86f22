// What the tree methods and `blockwise` have in common: a block is whole symbols in one bit stream, and the odd
// bytes at its two ends, which a flush or the end of the input may leave, go ahead of it as they are.

import { type Element, leadAt, widthOf } from "../elements.js";
import type { Machine } from "../engine/machine.js";
import { checked, CORRUPT, MAX_SYMBOLS, OK } from "../engine/status.js";
import type { Coder, Span } from "./method.js";

/** One method's kernels. They work on the open bit stream, and return a status. */
export interface SymbolKernels {
  reset(width: number, signed: boolean): number;
  /** How many distinct symbols the model holds, for a model that outlives a block. */
  distinct?(): number;
  /** Looks over all of a block's symbols before any is coded. */
  begin?(at: number, count: number): void;
  encode(at: number, count: number): number;
  decode(out: number, count: number): number;
}

/** Small enough that a stream which is never flushed still holds little. */
export const ADAPTIVE_BLOCK = 2 ** 15;

export class SymbolCoder implements Coder {
  readonly width: number;
  protected readonly machine: Machine;
  readonly symbols: SymbolKernels;
  private readonly signed: boolean;

  constructor(machine: Machine, element: Element | undefined, symbols: SymbolKernels) {
    this.machine = machine;
    this.symbols = symbols;
    this.width = widthOf(element);
    this.signed = element?.[0] === "i";
  }

  reset(): void {
    checked(this.symbols.reset(this.width, this.signed));
  }

  fits(size: number): boolean {
    return (this.symbols.distinct?.() ?? 0) + size / this.width < MAX_SYMBOLS;
  }

  encode(block: Span, capacity: number): number {
    return this.encodeAt(this.machine.packed, block, capacity);
  }

  decode(block: Span, packedSize: number): number {
    return this.decodeAt(this.machine.packed, block, packedSize);
  }

  absorb(block: Span): number {
    const { kernels, packed, plain } = this.machine;
    const { lead, count } = this.split(block);
    kernels.openWriter(packed, 0);
    return this.symbols.encode(plain + lead, count);
  }

  protected encodeAt(packed: number, block: Span, capacity: number): number {
    const { bytes, kernels, plain } = this.machine;
    const { lead, count, odd } = this.split(block);
    if (odd) {
      bytes.copyWithin(packed, plain, plain + lead);
      bytes.copyWithin(packed + lead, plain + block.size - (odd - lead), plain + block.size);
    }
    kernels.openWriter(packed + odd, capacity);
    this.symbols.begin?.(plain + lead, count);
    checked(this.symbols.encode(plain + lead, count));
    return odd + kernels.closeSymbols();
  }

  protected decodeAt(packed: number, block: Span, packedSize: number): number {
    const { bytes, kernels, plain } = this.machine;
    const { lead, count, odd } = this.split(block);
    bytes.fill(0, plain, plain + block.size);
    if (packedSize < odd) return CORRUPT;
    if (odd) {
      bytes.copyWithin(plain, packed, packed + lead);
      bytes.copyWithin(plain + block.size - (odd - lead), packed + lead, packed + odd);
    }
    kernels.openReader(packed + odd, packedSize - odd);
    const status = this.symbols.decode(plain + lead, count);
    return status === OK ? kernels.closeReader() : status;
  }

  /** A block's bytes before its first whole symbol, its symbols, and all its bytes outside them. */
  private split({ offset, size }: Span): { lead: number; count: number; odd: number } {
    const { width } = this;
    const lead = Math.min(leadAt(offset, width), size);
    const count = Math.floor((size - lead) / width);
    return { lead, count, odd: size - count * width };
  }
}
