// Indexes that pass their check: true ones for any blocks, and false ones.

import { FOOTER_LENGTH } from "../../src/contract/constants.js";
import { headerKey, indexCheck } from "../reference/checks.js";
import { anchor, fixed, joined, varint } from "./fields.js";
import { changeBytes } from "./mutate.js";
import { bytesOfBlock, type Parts } from "./parts.js";
import type { Random } from "./random.js";

interface Segment {
  length: number;
  size: number;
  sum: number;
  fresh: boolean;
}

function emptySegment(fresh: boolean, length = 0): Segment {
  return { length, size: 0, sum: 0, fresh };
}

/** Any cut between items is allowed, so this makes some that the encoder would not. */
function segmentsOf(random: Random, { header, blocks }: Parts): Segment[] {
  const segments = [emptySegment(true, header.length)];
  let offset = 0;
  for (const block of blocks) {
    const { anchored, size, checksum } = block;
    if (random.oneIn(anchored ? 2 : 6)) segments.push(emptySegment(anchored));
    const segment = segments.at(-1)!;
    segment.length += (anchored ? anchor(offset, 0).length : 0) + bytesOfBlock(block).length;
    segment.size += size;
    segment.sum += checksum ?? 0;
    offset += size;
  }
  return segments;
}

function entriesOf(segments: Segment[]): Uint8Array {
  return joined(
    segments.map(({ length, size, sum, fresh }, i) => {
      const isSame = size === (segments[i - 1]?.size ?? 0);
      return [
        ...varint(4 * length + 2 * Number(isSame) + Number(fresh)),
        ...(isSame ? [] : varint(size)),
        ...fixed(sum, 2),
      ];
    }),
  );
}

/** `wrongBits` are flipped in the footer's key. */
function seal(entries: Uint8Array, { header, blocks }: Parts, wrongBits = 0): Uint8Array {
  const key = (blocks[0]?.checksum ?? headerKey(header)) ^ wrongBits;
  const checked = joined([entries, fixed(key, 4), fixed(entries.length + FOOTER_LENGTH, 4)]);
  return joined([checked, fixed(indexCheck(headerKey(header), checked), 4), [0x48, 0x49]]);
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
