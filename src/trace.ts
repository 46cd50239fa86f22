import { bytesOf, type Input } from "./bytes.js";
import { elementOf } from "./elements.js";
import { machine } from "./engine/index.js";
import type { Machine } from "./engine/machine.js";
import { checked } from "./engine/status.js";
import { invalidArgument } from "./errors.js";
import { settingsFor } from "./methods/index.js";
import { SymbolCoder } from "./methods/symbols.js";
import { checkCount, type CompressOptions } from "./options.js";

/** A node of a traced tree. */
export interface TraceNode {
  weight: number;
  /** An internal node's children: for a 0 bit, and for a 1 bit. */
  children?: [TraceNode, TraceNode];
  /**
   * A leaf's symbols: one, or in `m` and `mplus` a class in the order of its indices. The leaf that
   * stands for all the symbols not in the tree has none.
   */
  symbols?: number[];
  /** How often each of a leaf's symbols has come or, in `forward` and `hybrid`, is still to come. */
  count?: number;
  /** Except in `m` and `mplus`: the node's place in the order of weight, from 0 at the root. */
  order?: number;
}

/** The state after one symbol, or before the first. */
export interface TraceStep {
  /** The symbol's value, unsigned. The first step has none. */
  symbol?: number;
  /** The bits written in this step, in order, as 0s and 1s. */
  bits: string;
  /** The tree after this step's update. It is absent when `forward` or `hybrid` has none left. */
  tree?: TraceNode;
}

/** Every step holds a whole tree. */
const MAX_SYMBOLS = 2048;

/** In the order of assembly/trees/trace.ts. */
const TREE_KINDS = ["classes", "siblings", "vitter"];
const CLASSES = 0;

/** Far enough into the packed window to be clear of the bits. */
const RECORDS_OFFSET = 2 ** 20;

function readTree({ kernels, bytes, packed }: Machine, kind: number): TraceNode {
  kernels.traceTree(kind, packed + RECORDS_OFFSET);
  const words = new Uint32Array(bytes.buffer, packed + RECORDS_OFFSET);
  let at = 0;
  const readNode = (): TraceNode => {
    const [weight = 0, order = 0, count = 0, size = 0] = words.subarray(at, (at += 4));
    const node = { weight, ...(kind !== CLASSES && { order }) };
    if ((size | 0) < 0) return { ...node, children: [readNode(), readNode()] };
    return { ...node, count, symbols: Array.from(words.subarray(at, (at += size))) };
  };
  return readNode();
}

/**
 * Codes a short input with a tree method, one symbol at a time, and returns the bits and the
 * kernel's own tree at every step. It takes up to 2,048 symbols, as one block with no restart.
 *
 * @example
 * ```js
 * import { trace } from "huffle";
 *
 * const steps = trace("BANANAS", { method: "vitter" });
 * console.log(steps.length, steps.at(-1).tree.weight); // 8 7
 * ```
 */
export function trace(input: Input, options: CompressOptions): TraceStep[] {
  const settings = settingsFor(options, elementOf(input));
  const bytes = bytesOf(input);
  const engine = machine();
  const { kernels, plain, packed } = engine;
  const kind = TREE_KINDS.indexOf(settings.method.tree ?? "");
  const coder = settings.method.coder(engine, settings);
  if (kind < 0 || !(coder instanceof SymbolCoder)) {
    throw invalidArgument(
      "trace needs a method with a tree: m, mplus, fgk, vitter, forward or hybrid",
    );
  }
  if (options.window === "auto" || options.restart !== undefined) {
    throw invalidArgument(
      'trace follows one model throughout; leave out restart and window: "auto"',
    );
  }
  const { width, symbols } = coder;
  const count = checkCount(
    "the number of symbols to trace",
    Math.floor(bytes.length / width),
    0,
    MAX_SYMBOLS,
  );

  let position = 0;
  const takeStep = (left: number): TraceStep => {
    let bits = "";
    for (; position < kernels.bitsWritten(); position++)
      bits += String((engine.bytes[packed + (position >> 3)]! >> (position & 7)) & 1);
    const tree = readTree(engine, kind);
    if (tree.children) tree.weight = tree.children[0].weight + tree.children[1].weight;
    return symbols.begin && left === 0 ? { bits } : { bits, tree };
  };

  engine.claim();
  coder.reset();
  engine.bytes.set(bytes.subarray(0, count * width), plain);
  kernels.openWriter(packed, RECORDS_OFFSET);
  symbols.begin?.(plain, count);
  const steps = [takeStep(count)];
  for (let i = 0; i < count; i++) {
    checked(symbols.encode(plain + i * width, 1));
    const symbol = bytes
      .subarray(i * width, (i + 1) * width)
      .reduceRight((value, byte) => 256 * value + byte, 0);
    steps.push({ symbol, ...takeStep(count - i - 1) });
  }
  return steps;
}
