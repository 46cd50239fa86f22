declare global {
  interface SymbolConstructor {
    readonly dispose: unique symbol;
  }
}

/** Where a runtime lacks the symbol, this is the one that compilers of `using` look for. */
const DISPOSE: typeof Symbol.dispose = /* @__PURE__ */ (() =>
  (Symbol as Partial<SymbolConstructor>).dispose ?? Symbol.for("Symbol.dispose"))() as never;

/** Something that holds memory in the engine. That is also given back some time after it has been dropped. */
export abstract class Closable {
  /** Gives the memory back at once. Nobody has to call it. Any later call but this one throws. */
  abstract close(): void;

  /** The same as `close`, for `using`. */
  [DISPOSE](): void {
    this.close();
  }
}
