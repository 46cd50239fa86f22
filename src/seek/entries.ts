// Has the core read the parts of an index.

import { FOOTER_LENGTH, LONGEST_FIELDS, MAX_BLOCK } from "../contract/constants.js";
import { machine } from "../engine/index.js";
import { placeFields } from "../frame/walker.js";
import type { Segment } from "./segments.js";

export interface Footer {
  readonly key: number;
  /** The bytes of the whole index, and how many of those its check covers. */
  readonly length: number;
  readonly checkedLength: number;
  readonly check: number;
}

/** Undefined if the bytes at `at` are no footer. */
export function readFooter(bytes: Uint8Array, at: number): Footer | undefined {
  const engine = machine();
  if (!engine.core.readFooter(placeFields(bytes, at))) return undefined;
  return {
    key: engine.result(0),
    length: engine.result(1),
    checkedLength: engine.result(2),
    check: engine.result(3),
  };
}

/** Undefined unless the entries are valid. */
export function readEntries(index: Uint8Array): Segment[] | undefined {
  const engine = machine();
  const entries: Segment[] = [];
  for (let at = 0, size = 0, end = index.length - FOOTER_LENGTH; at < end;) {
    const taken = engine.core.readEntry(
      placeFields(index, at),
      Math.min(end - at, LONGEST_FIELDS),
      size,
    );
    if (!taken) return undefined;
    size = engine.result(1);
    entries.push({
      length: engine.result(0),
      size,
      sum: engine.result(2),
      fresh: engine.result(3) > 0,
    });
    at += taken;
  }
  return entries[0]?.fresh ? entries : undefined;
}

/** Whether an index passes its check, in a frame whose header has this key. */
export function checkHolds(
  index: Uint8Array,
  { checkedLength, check }: Footer,
  headerKey: number,
): boolean {
  const { core, bytes } = machine();
  const plain = core.plainAddress();
  let key = headerKey;
  for (let at = 0; at < checkedLength; at += MAX_BLOCK) {
    const part = index.subarray(at, Math.min(at + MAX_BLOCK, checkedLength));
    bytes.set(part, plain);
    key = core.mixBytes(key, plain, part.length);
  }
  return key >>> 0 === check;
}
