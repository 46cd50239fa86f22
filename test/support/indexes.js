// Indexes put together field by field, and put in the place of a frame's own.

import { Reader } from "../reference/bits.ts";
import { indexCheck, markCheck } from "../reference/checks.ts";
import { readFrame } from "../reference/frame.ts";
import { field, stream, varint } from "./assemble.js";
import { concat } from "./data.js";

const littleEndian = (value, width) => stream(field(value, 8 * width));

/** Takes apart one valid frame that has an index. */
export function indexed(frame, options = {}) {
  const { items, index, keyAfterHeader, keyAtEnd } = readFrame(new Reader(frame), options);
  const position = 2 * items.reduce((size, { content }) => size + content.length, 0);

  return {
    items,
    /** Where the index starts. */
    start: frame.length - index.length,

    /** The frame with any bytes for its index, and an end mark to suit. */
    withIndex(bytes) {
      const check = littleEndian(markCheck(keyAtEnd, position, bytes.length), 2);
      const end = [0, ...varint(position), ...varint(bytes.length), ...check];
      return concat([
        ...items.map((item) => item.bytes),
        ...[end, bytes].map((part) => Uint8Array.from(part)),
      ]);
    },

    /** An index of these segments, which spells out every size. Its footer is right unless told. */
    indexOf(segments, footer = {}) {
      const entries = segments.flatMap(({ length, size, fresh, sum }) => [
        ...varint(4 * length + Number(fresh)),
        ...varint(size),
        ...littleEndian(sum, 2),
      ]);
      const { key = keyAtEnd, indexLength = entries.length + 14 } = footer;
      const checked = [...entries, ...littleEndian(key, 4), ...littleEndian(indexLength, 4)];
      const { check = indexCheck(keyAfterHeader, Uint8Array.from(checked)) } = footer;
      return [...checked, ...littleEndian(check, 4), ...(footer.magic ?? [0x48, 0x49])];
    },
  };
}

/** The frame with an index that has a segment for each block, with any header or anchor before it. */
export function withSegmentForEachBlock(frame) {
  const { items, withIndex, indexOf } = indexed(frame);
  const segments = [];
  let lead = 0;
  for (const { kind, bytes, content, checksum } of items) {
    const length = lead + bytes.length;
    if (kind === "block")
      segments.push({ length, size: content.length, fresh: lead > 0, sum: checksum % 2 ** 16 });
    lead = kind === "block" ? 0 : length;
  }
  return withIndex(indexOf(segments));
}
