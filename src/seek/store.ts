import { allocate } from "../engine/allocate.js";
import { HuffleError } from "../errors.js";
import type { Signal } from "../signal.js";

/** The packed bytes of a file, wherever they lie. */
export interface Store {
  readonly size: number;
  /** Whether a read costs a round trip, so that a few long ones are cheaper than many short ones. */
  readonly isRemote: boolean;
  /** Exactly `length` bytes, which must lie within the size. */
  read(position: number, length: number, signal: Signal): Promise<Uint8Array>;
  /** Says that the file lacks checksums, so that its bytes cannot show which version they are from. */
  pinVersion?(): void;
}

/** A failure that trying again may mend. */
export function notDelivered(reason: string, cause?: unknown): HuffleError {
  const detail = cause === undefined ? "" : ` (${messageOf(cause)})`;
  return new HuffleError("truncated", `${reason}${detail}; try again`, { cause });
}

/** Node's `fetch` says only that it failed, and leaves the rest to the cause. */
function messageOf(error: unknown): string {
  const { message, cause } = Object(error) as Partial<Error>;
  const { message: more } = Object(cause) as Partial<Error>;
  return [message ?? String(error), ...(more ? [more] : [])].join(": ");
}

export function changed(sign: string): HuffleError {
  return new HuffleError(
    "corrupt",
    `the file has changed since it was opened: ${sign}; open it again`,
  );
}

/** Calls `readSome`, which may return less than it is asked for, until there are `length` bytes. */
export async function readFully(
  position: number,
  length: number,
  readSome: (position: number, length: number) => Promise<Uint8Array>,
): Promise<Uint8Array> {
  // A copy, since the source may use its buffer again.
  const bytes = allocate(length);
  for (let at = 0; at < length;) {
    const part = await readSome(position + at, length - at);
    if (part.length === 0)
      throw notDelivered(`the source ends at byte ${position + at}, short of its size`);
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}
