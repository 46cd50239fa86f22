import { bytesOf, type Input } from "./bytes.js";
import { OK } from "./contract/reasons.js";
import { copyOf } from "./engine/allocate.js";
import { withRoom } from "./engine/arena.js";
import { checked, machine } from "./engine/index.js";
import { withEncoder } from "./frame/encoder.js";
import type { CompressOptions } from "./options.js";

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

/** The words of a node's record, which a leaf's symbols follow. */
const RECORD_WORDS = 4;

function buildTree(words: Uint32Array, hasClasses: boolean): TraceNode {
  let at = 0;
  const readNode = (): TraceNode => {
    const [weight, order, count, size] = [words[at++]!, words[at++]!, words[at++]!, words[at++]!];
    if ((size | 0) < 0) {
      const children: [TraceNode, TraceNode] = [readNode(), readNode()];
      return hasClasses ? { weight, children } : { weight, order, children };
    }
    const symbols = new Array<number>(size);
    for (let i = 0; i < size; i++) symbols[i] = words[at++]!;
    return hasClasses ? { weight, count, symbols } : { weight, order, count, symbols };
  };
  const root = readNode();
  if (root.children) root.weight = root.children[0].weight + root.children[1].weight;
  return root;
}

/** A trace can have four million nodes, and an object takes six times the room of a record. */
const MAX_EAGER_NODES = 256;

/** Gives a step its tree. A large one is built when it is first read. */
function attachTree(step: TraceStep, words: Uint32Array, hasClasses: boolean): void {
  if (words.length <= MAX_EAGER_NODES * RECORD_WORDS) {
    step.tree = buildTree(words, hasClasses);
    return;
  }
  let tree: TraceNode | undefined;
  Object.defineProperty(step, "tree", {
    get: () => (tree ??= buildTree(words, hasClasses)),
    set: (value: TraceNode) => (tree = value),
    enumerable: true,
    configurable: true,
  });
}

function symbolAt(bytes: Uint8Array, index: number, width: number): number {
  return bytes
    .subarray(index * width, (index + 1) * width)
    .reduceRight((value, byte) => 256 * value + byte, 0);
}

/** Reads the results of the core's last step, whose bits start at `position`. */
function stepJustTaken(position: number, hasClasses: boolean): TraceStep {
  const engine = machine();
  const { bytes } = engine;
  const step: TraceStep = { bits: "" };
  for (const bits = engine.result(0); position < engine.result(1); position++)
    step.bits += String((bytes[bits + (position >> 3)]! >> (position & 7)) & 1);
  const records = bytes.subarray(engine.result(2), engine.result(3));
  if (records.length > 0) attachTree(step, new Uint32Array(copyOf(records).buffer), hasClasses);
  return step;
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
  const bytes = bytesOf(input);
  return withEncoder(input, options, (encoder) => {
    const engine = machine();
    const { core } = engine;
    const { address, settings } = encoder;
    const count = checked(core.tracedSymbols(settings, bytes.length));
    const width = core.symbolWidth(settings);
    const hasClasses = options.method === "m" || options.method === "mplus";
    let steps: TraceStep[] = [];
    withRoom(() => {
      steps = [];
      engine.bytes.set(bytes.subarray(0, count * width), core.plainAddress());
      for (let coded = 0, position = 0; coded <= count; coded++) {
        const status = core.traceStep(address, coded, count);
        if (status !== OK) return status;
        const step = stepJustTaken(position, hasClasses);
        if (coded > 0) step.symbol = symbolAt(bytes, coded - 1, width);
        position += step.bits.length;
        steps.push(step);
      }
      return OK;
    });
    return steps;
  });
}
