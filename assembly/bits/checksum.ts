// XXH32, as specified by Yann Collet. The four lanes stay scalar on purpose: a round is a chain of
// add, rotate and multiply, and that chain is half as long in general registers as in a vector.

import { load32 } from "./access";

const PRIME_1: u32 = 0x9e3779b1;
const PRIME_2: u32 = 0x85ebca77;
const PRIME_3: u32 = 0xc2b2ae3d;
const PRIME_4: u32 = 0x27d4eb2f;
const PRIME_5: u32 = 0x165667b1;


@inline
function round(lane: u32, at: usize): u32 {
  return rotl<u32>(lane + load32(at) * PRIME_2, 13) * PRIME_1;
}

export function checksum(at: usize, size: u32, seed: u32): u32 {
  const end = at + size;
  let hash = seed + PRIME_5;
  if (size >= 16) {
    let a = seed + PRIME_1 + PRIME_2;
    let b = seed + PRIME_2;
    let c = seed;
    let d = seed - PRIME_1;
    for (const last = end - 16; at <= last; at += 16) {
      a = round(a, at);
      b = round(b, at + 4);
      c = round(c, at + 8);
      d = round(d, at + 12);
    }
    hash = rotl<u32>(a, 1) + rotl<u32>(b, 7) + rotl<u32>(c, 12) + rotl<u32>(d, 18);
  }
  hash += size;
  for (; at + 4 <= end; at += 4) hash = rotl<u32>(hash + load32(at) * PRIME_3, 17) * PRIME_4;
  for (; at < end; at++) hash = rotl<u32>(hash + <u32>load<u8>(at) * PRIME_5, 11) * PRIME_1;
  hash = (hash ^ (hash >> 15)) * PRIME_2;
  hash = (hash ^ (hash >> 13)) * PRIME_3;
  return hash ^ (hash >> 16);
}
