// Takes frames apart and damages them, by docs/format.md.

import { inspect } from "huffle";
import { varint } from "./assemble.js";
import { concat } from "./data.js";

/** A copy with one bit inverted. Bits are numbered from the lowest of the first byte. */
export function flipBit(bytes, bit) {
  const copy = bytes.slice();
  copy[bit >> 3] ^= 1 << (bit & 7);
  return copy;
}

/** A copy in which the bytes from `start` to `end` are replaced. */
export function splice(bytes, start, end, replacement = []) {
  return concat([bytes.subarray(0, start), Uint8Array.from(replacement), bytes.subarray(end)]);
}

/** The numbers of all the bits from byte `start` up to byte `end`. */
export function bitsOf({ start, end }) {
  return Array.from({ length: 8 * (end - start) }, (_, i) => 8 * start + i);
}

/** One frame with a block for each message. */
export function flushedFrame({ Compressor }, messages, options) {
  const compressor = new Compressor(options);
  const parts = messages.flatMap((message) => [compressor.push(message), compressor.flush()]);
  return concat([...parts, compressor.finish()]);
}

/** A frame's header, its blocks, each with its anchor if it has one, and its end mark. */
export function partsOf(frame) {
  const [{ blocks }] = inspect(frame);
  const cuts = [blocks[0].position, ...blocks.map((block) => block.position + block.packedSize)];
  return {
    header: frame.subarray(0, cuts[0]),
    blocks: blocks.map((_, i) => frame.subarray(cuts[i], cuts[i + 1])),
    end: frame.subarray(cuts.at(-1)),
  };
}

/** The frame with its blocks in another order: `[0, 2, 2]` loses block 1 and repeats block 2. */
export function rearranged(frame, order) {
  const { header, blocks, end } = partsOf(frame);
  return concat([header, ...order.map((i) => blocks[i]), end]);
}

/**
 * Every field after the header of a frame with checksums, as `{ name, start, end, block }`, and
 * with a `value` if it is a varint. An anchor's `block` is the one that follows it.
 */
export function fieldsOf(frame) {
  const [{ blocks, size }] = inspect(frame);
  const fields = [];
  let at = blocks[0].position;
  const fixed = (name, block, length) =>
    fields.push({ name, block, start: at, end: (at += length) });
  const number = (name, block, value) =>
    fields.push({ name, block, value, start: at, end: (at += varint(value).length) });

  for (const block of blocks) {
    if (at < block.position) {
      fixed("anchor byte", block, 1);
      number("anchor position", block, 2 * block.offset + 1);
      fixed("anchor key", block, 4);
      fixed("anchor check", block, 2);
    }
    number("size", block, block.size);
    const packing = varintAt(frame, at);
    number("packing", block, packing);
    fixed("payload", block, packing >> 1 || block.size);
    fixed("checksum", block, 4);
  }
  fixed("end byte", undefined, 1);
  number("end position", undefined, 2 * size);
  fixed("end check", undefined, 2);
  return fields;
}

function varintAt(bytes, at) {
  return bytes[at] < 128 ? bytes[at] : bytes[at] - 128 + 128 * varintAt(bytes, at + 1);
}
