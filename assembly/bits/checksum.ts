// A block's checksum, built from XXH32 as specified by Yann Collet.
//
// XXH32 has four lanes, and a round of each is a chain of add, rotate and multiply. One such chain
// leaves a processor mostly idle, so a long block is cut into parts that are hashed side by side, a
// vector to each, and then the parts' hashes are hashed.

import { get, load32, set } from "./access";

const PRIME_1: u32 = 0x9e3779b1;
const PRIME_2: u32 = 0x85ebca77;
const PRIME_3: u32 = 0xc2b2ae3d;
const PRIME_4: u32 = 0x27d4eb2f;
const PRIME_5: u32 = 0x165667b1;

const PARTS: u32 = 8;

/** A shorter block is hashed whole. */
const LONG_BLOCK: u32 = 1024;

/** The four lanes of each part. */
const LANES: usize = memory.data(PARTS * 16, 16);

/** The parts' hashes, then the bytes that the parts leave over. */
const SUMMARY: usize = memory.data(PARTS * 4 + PARTS * 16, 16);

function startLanes(lanes: usize, seed: u32): void {
  set<u32>(lanes, 0, seed + PRIME_1 + PRIME_2);
  set<u32>(lanes, 1, seed + PRIME_2);
  set<u32>(lanes, 2, seed);
  set<u32>(lanes, 3, seed - PRIME_1);
}

/** The JavaScript engine would call a function to rotate. */
@inline
function rotate(value: u32, by: u32): u32 {
  return ASC_FEATURE_SIMD ? rotl<u32>(value, by) : (value << by) + (value >> (32 - by));
}


@inline
function round(lane: u32, word: u32): u32 {
  return rotate(lane + word * PRIME_2, 13) * PRIME_1;
}

/** Takes `size` bytes, a multiple of 16, into four lanes. */
function absorb(lanes: usize, at: usize, size: u32): void {
  let a = get<u32>(lanes, 0);
  let b = get<u32>(lanes, 1);
  let c = get<u32>(lanes, 2);
  let d = get<u32>(lanes, 3);
  // An unaligned word is four loads on the JavaScript engine, and blocks are nearly always aligned.
  const isAligned = !ASC_FEATURE_SIMD && (at & 3) == 0;
  for (const end = at + size; at < end; at += 16) {
    a = round(a, isAligned ? load<u32>(at) : load32(at));
    b = round(b, isAligned ? load<u32>(at, 4) : load32(at + 4));
    c = round(c, isAligned ? load<u32>(at, 8) : load32(at + 8));
    d = round(d, isAligned ? load<u32>(at, 12) : load32(at + 12));
  }
  set<u32>(lanes, 0, a);
  set<u32>(lanes, 1, b);
  set<u32>(lanes, 2, c);
  set<u32>(lanes, 3, d);
}


@inline
function vectorRound(lanes: v128, at: usize): v128 {
  const sums = i32x4.add(lanes, i32x4.mul(v128.load(at), i32x4.splat(PRIME_2)));
  return i32x4.mul(v128.or(i32x4.shl(sums, 13), i32x4.shr_u(sums, 19)), i32x4.splat(PRIME_1));
}

/** `absorb`, for each of the parts of `size` bytes that lie end to end from `at`. */
function absorbParts(at: usize, size: u32): void {
  // A module without frames hashes only dictionaries, which is not worth the size of the vector loop.
  if (ASC_FEATURE_SIMD && !isDefined(WITHOUT_FRAMES)) {
    let a = v128.load(LANES);
    let b = a,
      c = a,
      d = a,
      e = a,
      f = a,
      g = a,
      h = a;
    for (const end = at + size; at < end; at += 16) {
      a = vectorRound(a, at);
      b = vectorRound(b, at + size);
      c = vectorRound(c, at + 2 * size);
      d = vectorRound(d, at + 3 * size);
      e = vectorRound(e, at + 4 * size);
      f = vectorRound(f, at + 5 * size);
      g = vectorRound(g, at + 6 * size);
      h = vectorRound(h, at + 7 * size);
    }
    v128.store(LANES, a);
    v128.store(LANES + 16, b);
    v128.store(LANES + 32, c);
    v128.store(LANES + 48, d);
    v128.store(LANES + 64, e);
    v128.store(LANES + 80, f);
    v128.store(LANES + 96, g);
    v128.store(LANES + 112, h);
  } else {
    for (let part: u32 = 0; part < PARTS; part++) absorb(LANES + 16 * part, at + part * size, size);
  }
}

function mergeLanes(lanes: usize): u32 {
  const low = rotate(get<u32>(lanes, 0), 1) + rotate(get<u32>(lanes, 1), 7);
  return low + rotate(get<u32>(lanes, 2), 12) + rotate(get<u32>(lanes, 3), 18);
}

/** Takes in the last bytes, fewer than 16, and mixes. */
function finish(hash: u32, at: usize, end: usize): u32 {
  for (; at + 4 <= end; at += 4) hash = rotate(hash + load32(at) * PRIME_3, 17) * PRIME_4;
  for (; at < end; at++) hash = rotate(hash + <u32>load<u8>(at) * PRIME_5, 11) * PRIME_1;
  hash = (hash ^ (hash >> 15)) * PRIME_2;
  hash = (hash ^ (hash >> 13)) * PRIME_3;
  return hash ^ (hash >> 16);
}

function xxh32(at: usize, size: u32, seed: u32): u32 {
  const whole = size & ~15;
  startLanes(LANES, seed);
  absorb(LANES, at, whole);
  return finish((whole ? mergeLanes(LANES) : seed + PRIME_5) + size, at + whole, at + size);
}

export function checksum(at: usize, size: u32, seed: u32): u32 {
  if (size < LONG_BLOCK) return xxh32(at, size, seed);
  const rest = size % (PARTS * 16);
  const partSize = (size - rest) / PARTS;
  for (let part: u32 = 0; part < PARTS; part++) startLanes(LANES + 16 * part, seed);
  absorbParts(at, partSize);
  for (let part: u32 = 0; part < PARTS; part++) {
    set<u32>(SUMMARY, part, finish(mergeLanes(LANES + 16 * part) + partSize, 0, 0));
  }
  memory.copy(SUMMARY + PARTS * 4, at + size - rest, rest);
  return xxh32(SUMMARY, PARTS * 4 + rest, seed);
}
