// Indexes that pass their check: true ones for any blocks, and false ones.

import { FieldWriter } from "../../src/fields.js";
import {
  FOOTER_LENGTH,
  LONGEST_ENTRY,
  writeEntry,
  writeFooter,
} from "../../src/frame/index-fields.js";
import { blockLength, markLength } from "../../src/frame/items.js";
import { keyOf } from "../../src/frame/keys.js";
import { emptySegment, extend, type Segment } from "../../src/frame/segments.js";
import { changeBytes } from "./mutate.js";
import { headerOf, type Parts } from "./parts.js";
import type { Random } from "./random.js";

/** Any cut between items is allowed, so this makes some that the encoder would not. */
function segmentsOf(random: Random, { header, blocks }: Parts): Segment[] {
  const segments = [emptySegment(true, header.length)];
  let offset = 0;
  for (const block of blocks) {
    const { anchored, size, checksum } = block;
    if (random.oneIn(anchored ? 2 : 6)) segments.push(emptySegment(anchored));
    const anchor = anchored ? markLength({ kind: "anchor", offset }) : 0;
    const length = anchor + blockLength(headerOf(block), checksum !== undefined);
    extend(segments.at(-1)!, length, size, checksum ?? 0);
    offset += size;
  }
  return segments;
}

function entriesOf(segments: Segment[]): Uint8Array {
  const out = new FieldWriter(new Uint8Array(2 * LONGEST_ENTRY * segments.length), 0);
  segments.forEach((segment, i) => writeEntry(out, segment, segments[i - 1]?.size ?? 0));
  return out.bytes.subarray(0, out.at);
}

/** `wrongBits` are flipped in the footer's key. */
function seal(entries: Uint8Array, { header, blocks }: Parts, wrongBits = 0): Uint8Array {
  const out = new FieldWriter(new Uint8Array(entries.length + FOOTER_LENGTH), entries.length);
  out.bytes.set(entries);
  const headerKey = keyOf(header, 0, header.length);
  writeFooter(out, (blocks[0]?.checksum ?? headerKey) ^ wrongBits, headerKey);
  return out.bytes;
}

export function trueIndex(random: Random, parts: Parts): Uint8Array {
  return seal(entriesOf(segmentsOf(random, parts)), parts);
}

/** Most changes keep the totals, which a reader checks against the header and the end mark. */
function changeSegments(random: Random, segments: Segment[]): void {
  const [i, j] = [random.below(segments.length), random.below(segments.length)];
  const [one, other] = [segments[i]!, segments[j]!];
  const field = random.pick(["length", "size"] as const);
  const amount = random.pick([1, one[field], random.scaled(one[field] + 1), other[field]]);
  const move = (to: Segment): void => {
    const moved = Math.min(amount, one[field]);
    one[field] -= moved;
    to[field] += moved;
  };
  random.pick<() => unknown>([
    () => move(other),
    () => move(other),
    () => {
      const added = emptySegment(random.oneIn(2), field === "size" ? 1 : 0);
      one.length = Math.max(one.length - added.length, 0);
      move(added);
      segments.splice(i + random.below(2), 0, added);
    },
    () => ([segments[i], segments[j]] = [other, one]),
    () => ([one[field], other[field]] = [other[field], one[field]]),
    () => (segments[i] = { ...one, fresh: !one.fresh }),
    () => (one.sum = random.below(2 ** 16)),
    () => (one[field] = random.pick([0, one[field] + amount, 2 ** random.below(51)])),
    () =>
      segments.splice(i, Number(segments.length > 1), ...(random.oneIn(2) ? [{ ...other }] : [])),
  ])();
}

export function falseIndex(random: Random, parts: Parts): Uint8Array {
  const segments = segmentsOf(random, parts);
  if (random.oneIn(8)) return seal(changeBytes(random, entriesOf(segments)), parts);
  if (random.oneIn(16)) return seal(entriesOf(segments), parts, 1 << random.below(32));
  for (let changes = 1 + random.scaled(3); changes > 0; changes--) changeSegments(random, segments);
  return seal(entriesOf(segments), parts);
}
