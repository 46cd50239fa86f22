import type { Core } from "./core.js";

/** Which build of the core is running. */
export type EngineName = "wasm" | "js";

/** The one instance of the core that serves every call and stream, and views of its memory. */
export class Machine {
  readonly name: EngineName;
  /** Makes another instance, to take the place of one that has grown. */
  readonly instantiate: () => Core;
  /** It changes only between two tasks, so it may be kept for the length of a call. */
  core!: Core;
  /** Whose walker the core holds. It must leave before another's comes. */
  guest: { leave(): void } | undefined;
  /** Where the core takes up to SHORT_INPUT bytes. */
  shortInput!: number;
  private results!: number;
  private byteView!: Uint8Array<ArrayBuffer>;
  private fieldView!: DataView;

  constructor(name: EngineName, instantiate: () => Core, core = instantiate()) {
    this.name = name;
    this.instantiate = instantiate;
    this.use(core);
  }

  /** Goes on with this instance. Whatever the last one held must have been taken out of it. */
  use(core: Core): void {
    this.results = core.resultsAddress();
    this.shortInput = core.shortInput();
    core.setSeed?.(Math.random() * 2 ** 32);
    this.core = core;
    this.view(core.memory.buffer);
  }

  /** All of memory. A call of the core may grow it, which ends this view, so never keep it across one. */
  get bytes(): Uint8Array<ArrayBuffer> {
    this.refresh();
    return this.byteView;
  }

  /** The same, for the fields of records. */
  get fields(): DataView {
    this.refresh();
    return this.fieldView;
  }

  /** One of the numbers that the last call gave besides the one that it returned. */
  result(index: number): number {
    return this.fields.getFloat64(this.results + 8 * index, true);
  }

  /** Asking for the buffer is slow, and WebAssembly empties a view of an old one. */
  private refresh(): void {
    const isStale =
      this.name === "wasm"
        ? this.byteView.length === 0
        : this.byteView.buffer !== this.core.memory.buffer;
    if (isStale) this.view(this.core.memory.buffer);
  }

  private view(buffer: ArrayBuffer): void {
    this.fieldView = new DataView(buffer);
    this.byteView = new Uint8Array(buffer);
  }
}
