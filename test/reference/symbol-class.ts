// "m and mplus": a class, which is all the symbols of one count, in an order.

export class SymbolClass {
  // The symbols lie at consecutive places from `first` on, which may be negative. That lets the
  // class change at either end without renumbering them.
  private first = 0;
  private readonly symbols = new Map<number, number>();
  private readonly places = new Map<number, number>();

  constructor(public count: number) {}

  get size(): number {
    return this.places.size;
  }

  at(index: number): number {
    return this.symbols.get(this.first + index)!;
  }

  addFirst(symbol: number): void {
    this.put(symbol, --this.first);
  }

  addLast(symbol: number): void {
    this.put(symbol, this.first + this.size);
  }

  takeOutAsFirst(symbol: number): void {
    this.takeOutAt(symbol, this.first++);
  }

  takeOutAsLast(symbol: number): void {
    this.takeOutAt(symbol, this.first + this.size - 1);
  }

  /** Exchanges the symbol with the one at `end`, and takes it out there. */
  private takeOutAt(symbol: number, end: number): void {
    this.put(this.symbols.get(end)!, this.places.get(symbol)!);
    this.symbols.delete(end);
    this.places.delete(symbol);
  }

  private put(symbol: number, place: number): void {
    this.symbols.set(place, symbol);
    this.places.set(symbol, place);
  }
}
