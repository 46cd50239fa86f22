// What may follow the last frame. A tape or a block device pads a file with zeros, so those are
// passed over. Anything else may be a frame whose header is damaged, and is an error.

import { STRAY_BYTES } from "../contract/reasons.js";
import { errorFor } from "../failure.js";
import type { Trailer } from "../streams/reader.js";
import { warn } from "./print.js";
import type { Request } from "./request.js";
import type { Source } from "./source.js";

/** To be called after every chunk, since an input may never end. */
export function checkPadding({ allZero }: Trailer): void {
  if (!allZero) throw errorFor(STRAY_BYTES);
}

export function warnOfPadding({ name }: Source, { size }: Trailer, request: Request): void {
  if (size === 0) return;
  warn(
    `${name}: ignored ${size} zero ${size === 1 ? "byte" : "bytes"} after the last frame`,
    request,
  );
}
