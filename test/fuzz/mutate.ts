// Changes valid data. Most changes are to its parts, which are then put together again with
// consistent sizes and marks, so that they get past the framing and reach the kernels.

import assert from "node:assert";
import { type Block, type Parts, putPieces, putTogether, takeApart, takePieces } from "./parts.js";
import type { Random } from "./random.js";

const EDGES = [0, 1, 2, 0x0f, 0x10, 0x7f, 0x80, 0xf0, 0xfe, 0xff];

/** Tables, counts and layouts come first in a payload, so its start is hit as often as the rest. */
export function changeBytes(random: Random, original: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(original);
  const at = random.oneIn(2) ? random.scaled(bytes.length) : random.below(bytes.length);
  const end = at + 1 + random.scaled(40);
  const replace = (middle: Uint8Array, from: number): Uint8Array =>
    Buffer.concat([bytes.subarray(0, at), middle, bytes.subarray(from)]);
  return new Uint8Array(
    random.pick<() => Uint8Array>([
      () => bytes.fill(bytes[at]! ^ (1 << random.below(8)), at, at + 1),
      () => bytes.fill(bytes[at]! ^ (1 << random.below(8)), at, at + 1),
      () => bytes.fill(bytes[at]! + random.pick([1, -1]), at, at + 1),
      () => bytes.fill(random.pick(EDGES), at, at + 1),
      () => bytes.fill(random.pick(EDGES), at, end),
      () => bytes.copyWithin(at, random.below(bytes.length)),
      () => replace(random.bytes(end - at), end),
      () => replace(random.bytes(end - at), at),
      () => replace(new Uint8Array(0), end),
      () => bytes.subarray(0, at),
    ])(),
  );
}

function changeBlocks(random: Random, blocks: Block[], donors: Block[]): void {
  const block = random.pick(blocks) as Block | undefined;
  const foreign = random.pick(donors) as Block | undefined;
  if (!block || !foreign) return;
  const changePayload = (): unknown => (block.payload = changeBytes(random, block.payload));
  random.pick<() => unknown>([
    ...Array<() => unknown>(12).fill(changePayload),
    () =>
      (block.size = Math.max(
        1,
        block.size + random.pick([1, -1]) * (1 + random.scaled(block.size)),
      )),
    () => (block.size = 2 ** random.below(random.oneIn(50) ? 24 : 18) + random.pick([0, 1])),
    () => (block.fresh = !block.fresh),
    () => (block.anchored = !block.anchored),
    () =>
      Object.assign(block, {
        stored: !block.stored,
        size: block.payload.length + Number(block.stored) || 1,
      }),
    () =>
      blocks.splice(random.below(blocks.length), random.below(2), {
        ...random.pick([block, foreign]),
      }),
    () => blocks.splice(random.below(blocks.length), 1),
  ])();
}

const changeCount = (random: Random): number => 1 + random.scaled(random.pick([1, 4]));

export function changeParts(random: Random, parts: Parts, donor: Parts): Parts {
  for (let changes = changeCount(random); changes > 0; changes--) {
    const { header } = parts;
    if (!random.oneIn(10)) changeBlocks(random, parts.blocks, donor.blocks);
    else if (random.oneIn(2)) header[4] = (header[4]! & 0xf0) | random.below(13);
    else Object.assign(parts, { header: donor.header.slice(), index: donor.index });
  }
  return parts;
}

/** `other` is another valid frame, to take pieces from. */
export function mutateFrame(random: Random, frame: Uint8Array, other: Uint8Array): Uint8Array {
  if (random.oneIn(8))
    return changeBytes(random, random.oneIn(4) ? Buffer.concat([frame, other]) : frame);
  return putTogether(changeParts(random, takeApart(frame), takeApart(other)));
}

/** The same for the pieces of a dictionary or of a long packet. */
export function mutatePieces(random: Random, bytes: Uint8Array, isPacket = false): Uint8Array {
  if (random.oneIn(8)) return changeBytes(random, bytes);
  const pieces = takePieces(bytes, isPacket);
  assert(Buffer.from(putPieces(pieces)).equals(bytes), "the fuzzer misreads valid pieces");
  for (let changes = changeCount(random); changes > 0; changes--)
    changeBlocks(random, pieces, pieces);
  return putPieces(pieces);
}
