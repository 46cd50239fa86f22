import { allocateZeroed, bytesOf, type Input } from "./bytes.js";
import { allocate } from "./engine/allocate.js";
import { withRoom } from "./engine/arena.js";
import { machine } from "./engine/index.js";
import { type FrameEncoder, withEncoder } from "./frame/encoder.js";
import type { CompressOptions } from "./options.js";

/** What a method spends on an input. The frame's own bytes are not counted. */
export interface Analysis {
  /** How many symbols the input holds: elements for the tree methods, bytes for the others. */
  symbols: number;
  distinct: number;
  /** The order-0 entropy of all the symbols together. */
  entropyBits: number;
  /** The bits of the symbols' codes. */
  payloadBits: number;
  /** All other bits: code tables, counts, the spelling of new symbols, odd bytes and padding. */
  modelBits: number;
  /** The most nodes that the code tree had at one time. */
  peakNodes: number;
}

/** How often each value occurs, in no particular order, with zeros among them. */
function frequencies(bytes: Uint8Array, width: number, symbols: number): Iterable<number> {
  if (width < 4) {
    const counts = new Float64Array(allocateZeroed(8 * 256 ** width).buffer);
    for (let at = 0; at < symbols * width; at += width) {
      counts[width === 1 ? bytes[at]! : bytes[at]! | (bytes[at + 1]! << 8)]!++;
    }
    return counts;
  }
  const copy = allocate(4 * symbols);
  copy.set(bytes.subarray(0, copy.length));
  const values = new Uint32Array(copy.buffer).sort();
  // The count of each value overwrites a value that has already been passed.
  let distinct = 0;
  for (let start = 0, end = 1; start < symbols; end++) {
    if (values[end] === values[start]) continue;
    values[distinct++] = end - start;
    start = end;
  }
  return values.subarray(0, distinct);
}

/**
 * Codes the input, even where storing it would be smaller, and reports where the bits went.
 *
 * @example
 * ```js
 * import { analyze } from "huffle";
 *
 * const { symbols, distinct, payloadBits } = analyze("BANANAS", { method: "static" });
 * console.log(symbols, distinct, payloadBits); // 7 4 13
 * ```
 */
export function analyze(input: Input, options: CompressOptions = {}): Analysis {
  const bytes = bytesOf(input);
  return withEncoder(input, options, (encoder) => measure(bytes, encoder));
}

function measure(bytes: Uint8Array, encoder: FrameEncoder): Analysis {
  const engine = machine();
  const { core } = engine;
  const width = core.symbolWidth(encoder.settings);
  const symbols = Math.floor(bytes.length / width);
  const result = {
    symbols,
    distinct: 0,
    entropyBits: 0,
    payloadBits: 0,
    modelBits: 0,
    peakNodes: 0,
  };
  for (const count of frequencies(bytes, width, symbols)) {
    if (count === 0) continue;
    result.distinct++;
    result.entropyBits += count * Math.log2(symbols / count);
  }

  const { blockSize } = encoder;
  for (let at = 0; at < bytes.length; at += blockSize) {
    core.clearTally();
    const address = encoder.place(bytes.subarray(at, at + blockSize));
    const packedSize = withRoom(() => core.measureBlock(address));
    const payloadBits = engine.result(0);
    result.payloadBits += payloadBits;
    result.modelBits += 8 * packedSize - payloadBits;
    result.peakNodes = Math.max(result.peakNodes, engine.result(1));
  }
  return result;
}
