// Algorithms M and M+.

import { widthOf } from "../elements.js";
import type { Machine } from "../engine/machine.js";
import { CORRUPT } from "../engine/status.js";
import { checkCount } from "../options.js";
import { type Format, LONGEST_RUN, type Method, type Span } from "./method.js";
import { ADAPTIVE_BLOCK, SymbolCoder, type SymbolKernels } from "./symbols.js";

const MAX_WINDOW = 2 ** 20;

/** The header's parameter for `window: "auto"`. */
const AUTO = 0;

/** Windows as powers of two. The more values a symbol can take, the more it takes to know them. */
function defaultExponent(width: number): number {
  return width === 1 ? 10 : width === 2 ? 16 : 18;
}

function setsKernels({ kernels }: Machine, window: number): SymbolKernels {
  return {
    reset: (width, signed) => kernels.setsReset(width, signed, window),
    distinct: kernels.setsDistinct,
    encode: kernels.setsEncode,
    decode: kernels.setsDecode,
  };
}

const SHORTEST_EXPONENT = 5;

function longestExponent(width: number): number {
  return width === 1 ? 12 : 18;
}

/** A shorter block is too little evidence, so it keeps the window and does not name one. */
const TRIAL_SIZE = 1024;

/** After a trial that changes nothing, so many blocks go without one. */
const BLOCKS_OF_REST = 2;

/** M+ whose blocks each open with a window, which the encoder finds by coding them several times. */
class TrialCoder extends SymbolCoder {
  private exponent = 0;
  private rest = 0;

  constructor(machine: Machine, format: Format) {
    super(
      machine,
      format.element,
      setsKernels(machine, 2 ** longestExponent(widthOf(format.element))),
    );
  }

  override reset(): void {
    super.reset();
    this.rest = 0;
    this.resize(defaultExponent(this.width));
  }

  override encode(block: Span, capacity: number): number {
    if (block.size < TRIAL_SIZE) return super.encode(block, capacity);
    if (this.rest-- > 0) return this.encodeNaming(block, capacity);

    const { machine, exponent: before } = this;
    const model = machine.save({});
    const tally = machine.tally.slice();
    const attempt = (exponent: number): number => {
      machine.restore(model);
      machine.tally.set(tally);
      this.resize(exponent);
      return this.encodeNaming(block, capacity);
    };
    let best = before;
    let least = attempt(best);
    const search = (step: number): void => {
      for (let next = before + step; this.allows(next); next += step) {
        const size = attempt(next);
        if (size < least) [best, least] = [next, size];
        // Windows that are not yet full all do alike, so a tie is no reason to stop going down.
        else if (size > least || step > 0) return;
      }
    };
    search(-1);
    if (best === before) search(1);
    // A stored block names no window, so it cannot change it.
    if (least > capacity) best = before;
    this.rest = best === before ? BLOCKS_OF_REST : 0;
    return best === this.exponent ? least : attempt(best);
  }

  override decode(block: Span, packedSize: number): number {
    if (block.size < TRIAL_SIZE) return super.decode(block, packedSize);
    const { bytes, packed } = this.machine;
    const exponent = bytes[packed]!;
    const allowed = this.allows(exponent);
    if (allowed) this.resize(exponent);
    const status = this.decodeAt(packed + 1, block, packedSize - 1);
    return allowed ? status : CORRUPT;
  }

  private encodeNaming(block: Span, capacity: number): number {
    const { bytes, packed } = this.machine;
    bytes[packed] = this.exponent;
    return 1 + this.encodeAt(packed + 1, block, capacity);
  }

  private allows(exponent: number): boolean {
    return exponent >= SHORTEST_EXPONENT && exponent <= longestExponent(this.width);
  }

  private resize(exponent: number): void {
    this.exponent = exponent;
    this.machine.kernels.setsResize(2 ** exponent);
  }
}

export const m: Method = {
  name: "m",
  id: 3,
  options: ["restart"],
  tree: "classes",
  maxBlock: ADAPTIVE_BLOCK,
  maxRun: LONGEST_RUN,
  coder: (machine, format) => new SymbolCoder(machine, format.element, setsKernels(machine, 0)),
};

export const mplus: Method = {
  name: "mplus",
  id: 4,
  options: ["window", "restart"],
  parameter: {
    fromOptions({ window }, element) {
      if (window === undefined) return 2 ** defaultExponent(widthOf(element));
      return window === "auto" ? AUTO : checkCount('window, unless "auto",', window, 1, MAX_WINDOW);
    },
    toOptions: (window) => ({
      window: window === AUTO ? "auto" : checkCount("the frame's window", window, 1, MAX_WINDOW),
    }),
  },
  tree: "classes",
  maxBlock: ADAPTIVE_BLOCK,
  maxRun: LONGEST_RUN,
  coder: (machine, format) =>
    format.parameter === AUTO
      ? new TrialCoder(machine, format)
      : new SymbolCoder(machine, format.element, setsKernels(machine, format.parameter)),
};
