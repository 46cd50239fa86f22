// The options that a file gives for itself.

import { widthOf } from "../elements.js";
import { describeNpy } from "./npy.js";
import type { CompressOptions } from "../options.js";

function isAuto({ method, dictionary }: CompressOptions): boolean {
  return method === undefined ? dictionary === undefined : method === "auto";
}

/** The user's options, and for `auto` whatever they leave open that a `.npy` header in `head` tells. */
export function withArrayHeader(given: CompressOptions, head: Uint8Array): CompressOptions {
  const array = isAuto(given) ? describeNpy(head) : undefined;
  if (!array) return given;
  const { element = array.element } = given;
  // The header's shape counts its own elements.
  const isOpen =
    given.shape === undefined &&
    given.channels === undefined &&
    widthOf(element) === widthOf(array.element);
  const { shape, channels } = array;
  return {
    ...given,
    element,
    ...(isOpen && (channels ? { channels } : shape.length > 1 && { shape })),
  };
}
