// What a data type and a shape tell the encoder. Python makes the same choices.

import { MAX_DIMENSIONS } from "../contract/constants.js";
import type { CompressOptions } from "../options.js";

export type Layout = Pick<CompressOptions, "element" | "shape">;

const NUMBER = /^(?:(u)int|(i)nt|(f)loat)(8|16|32|64)$/;
const STRING = /^v2:([SU])(\d+)$/;

/** A last dimension of up to so many is taken for channels. */
const MOST_CHANNELS = 16;

/** The bytes of one value, unless the type has no fixed size. */
export function sizeOf(dataType: string): number | undefined {
  if (dataType === "bool") return 1;
  const bits = NUMBER.exec(dataType)?.[4];
  if (bits) return Number(bits) / 8;
  const [, kind, length] = STRING.exec(dataType) ?? [];
  return kind ? Number(length) * (kind === "U" ? 4 : 1) : undefined;
}

function elementOf(dataType: string): Layout["element"] {
  return dataType === "bool"
    ? "u8"
    : (NUMBER.exec(dataType)?.slice(1).join("") as Layout["element"]);
}

/** `shape` is in the order of memory, with the dimension that varies fastest last. */
export function layoutOf(dataType: string, shape: number[], isBigEndian = false): Layout {
  const element = elementOf(dataType);
  if (!element) return {};
  const dimensions = shape.filter((size) => size !== 1);
  const width = sizeOf(dataType) ?? 1;
  if (isBigEndian && width > 1) {
    // Each byte of a value is then a channel of its own.
    const last = dimensions.pop() ?? 1;
    const isChannels = dimensions.length > 0 && last * width <= MOST_CHANNELS;
    dimensions.push(...(isChannels ? [last * width] : [last, width]));
    return { element: "u8", shape: dimensions.slice(-MAX_DIMENSIONS) };
  }
  // One dimension would only stop the search for channels.
  return dimensions.length > 1
    ? { element, shape: dimensions.slice(-MAX_DIMENSIONS) }
    : { element };
}
