// A frame's key ties each block and mark to its frame and its place there. It starts as a hash of
// the header and, with checksums on, becomes the first block's checksum.

/** For a given word this is one-to-one, so a change in any one word always changes the result. */
function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return (product ^ (product >>> 15)) >>> 0;
}

function mixWide(hash: number, value: number): number {
  return mix(mix(hash, value >>> 0), Math.floor(value / 2 ** 32));
}

/** A hash of a header's bytes. The check of an index carries on from that `key`, over its own. */
export function keyOf(bytes: Uint8Array, start: number, end: number, key = 0): number {
  for (let at = start; at < end; at++) key = mix(key, bytes[at]!);
  return key;
}

/** The seed of a block's checksum. `packing` is the second field of its header. */
export function blockSeed(key: number, offset: number, size: number, packing: number): number {
  return mix(mix(mixWide(key, offset), size), packing);
}

/** The 16 bits that close a mark. `fields` is the sum of its varints. */
export function markCheck(key: number, fields: number): number {
  return mixWide(key, fields) >>> 16;
}
