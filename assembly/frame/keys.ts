// A frame's key ties each block and mark to its frame and its place there. It starts as a hash of
// the header and, with checksums on, becomes the first block's checksum.

import { checksum } from "../bits/checksum";
import { Block } from "../methods/format";

/** For a given word this is one-to-one, so a change in any one word always changes the result. */
function mix(hash: u32, word: u32): u32 {
  const product = (hash ^ word) * 0x9e3779b1;
  return product ^ (product >> 15);
}

function mixWide(hash: u32, value: u64): u32 {
  return mix(mix(hash, <u32>value), <u32>(value >> 32));
}

/** A header's key is its bytes mixed into 0. The check of an index carries on from that key. */
export function mixBytes(key: u32, at: usize, size: u32): u32 {
  for (const end = at + size; at < end; at++) key = mix(key, load<u8>(at));
  return key;
}

export function blockChecksum(key: u32, block: Block): u32 {
  return checksum(
    block.at,
    block.size,
    mix(mix(mixWide(key, block.offset), block.size), block.packing),
  );
}

/** The 16 bits that close a mark. `fields` is the sum of its varints. */
export function markCheck(key: u32, fields: u64): u32 {
  return mixWide(key, fields) >> 16;
}
