// Changes a valid frame. Most changes are to its parts, which are then put together again with
// consistent sizes and marks, so that they get past the framing and reach the kernels.

import assert from "node:assert";
import { inspect } from "huffle/js";
import { FieldReader, FieldWriter } from "../../src/fields.js";
import { CHECKSUM_SIZE, markLength, writeBlock, writeMark } from "../../src/frame/items.js";
import { keyOf } from "../../src/frame/keys.js";
import type { Random } from "./random.js";

interface Block {
  size: number;
  fresh: boolean;
  stored: boolean;
  anchored: boolean;
  payload: Uint8Array;
  checksum: number | undefined;
}

interface Parts {
  header: Uint8Array;
  blocks: Block[];
}

const EDGES = [0, 1, 2, 0x0f, 0x10, 0x7f, 0x80, 0xf0, 0xfe, 0xff];

/** The source's own header reader imports the engine, which only a build can load, so this uses `inspect`. */
function takeApart(frame: Uint8Array): Parts {
  const { blocks, options } = inspect(frame)[0]!;
  let end = blocks[0]?.position ?? frame.length - markLength({ kind: "end", offset: 0 });
  return {
    header: frame.slice(0, end),
    blocks: blocks.map(({ position, packedSize, size, fresh, stored }) => {
      // Only an anchor can lie between two blocks.
      const anchored = position > end;
      end = position + packedSize;
      const input = new FieldReader(frame, position);
      input.varint();
      const length = Math.floor(input.varint() / 2) || size;
      const payload = frame.slice(input.at, (input.at += length));
      const checksum = options.checksum ? input.fixed(CHECKSUM_SIZE) : undefined;
      return { size, fresh, stored, anchored, payload, checksum };
    }),
  };
}

function putTogether({ header, blocks }: Parts): Uint8Array {
  const out = new FieldWriter(
    new Uint8Array(blocks.reduce((sum, { payload }) => sum + payload.length + 40, 40)),
    header.length,
  );
  out.bytes.set(header);
  let key = keyOf(header, 0, header.length);
  let offset = 0;
  for (const { size, fresh, stored, anchored, payload, checksum } of blocks) {
    if (anchored) writeMark(out, { kind: "anchor", offset }, key);
    writeBlock(
      out,
      { kind: "block", size, fresh, packedSize: stored ? 0 : payload.length },
      payload,
      checksum,
    );
    if (offset === 0) key = checksum ?? key;
    offset += size;
  }
  writeMark(out, { kind: "end", offset }, key);
  return out.bytes.slice(0, out.at);
}

/** Tables, counts and layouts come first in a payload, so its start is hit as often as the rest. */
function changeBytes(random: Random, original: Uint8Array): Uint8Array {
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

function changeParts(random: Random, parts: Parts, donor: Parts): void {
  const { blocks, header } = parts;
  const block = random.pick(blocks) as Block | undefined;
  const foreign = random.pick(donor.blocks) as Block | undefined;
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
    () => (header[4] = (header[4]! & 0xf0) | random.below(13)),
    () => (parts.header = donor.header.slice()),
  ])();
}

/** `other` is another valid frame, to take pieces from. */
export function mutate(random: Random, frame: Uint8Array, other: Uint8Array): Uint8Array {
  if (random.oneIn(8))
    return changeBytes(random, random.oneIn(4) ? Buffer.concat([frame, other]) : frame);
  const parts = takeApart(frame);
  assert.deepEqual(putTogether(parts), frame, "the fuzzer misreads a valid frame");
  const donor = takeApart(other);
  for (let changes = 1 + random.scaled(4); changes > 0; changes--)
    changeParts(random, parts, donor);
  return putTogether(parts);
}
