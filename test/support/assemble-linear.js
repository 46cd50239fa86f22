// Series and frames of format 3, put together field by field.

import { assemble, header } from "./assemble.js";
import { bytesOfInteger } from "./assemble-steps.js";

/** The weights that a Linear step over n integers has. */
export const weightCount = ({ grid = false, mixes = 0, row }, n) =>
  (10 + mixes) * (grid ? 1 : Math.ceil(n / row));

export function linear({ grid = false, shift = 0, mixes = 0, kept = false, row }, weights, r) {
  const flags = shift + 16 * mixes + 64 * Number(grid) + 128 * Number(kept);
  return [14, flags, ...[row, ...weights].flatMap((x) => bytesOfInteger(x, 2)), ...r];
}

/** Channels with a turn. */
export const turned = (turn, parts) => [8, parts.length + 32 * turn, ...parts.flat()];

export const frame = (...parts) => assemble(header("auto", { version: 3 }), ...parts);
