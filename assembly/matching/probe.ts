// Tells cheaply whether much of a block repeats at length, wherever in it and however far back.
//
// A few probes are each filed under every shift of a stride. A pass over the bytes in steps of that
// stride must then meet any earlier copy of a probe, as in rsync.

import { get, load32, set } from "../bits/access";
import { bitLength } from "../bits/math";
import { matchLength } from "../bits/repeats";

const MOST_PROBES: u32 = 32;
const STRIDE: u32 = 31;

/** The bytes that a hash spans. */
const SPAN: u32 = 16;

/** How far before the block copies are looked for. */
const LOOK_BACK: u32 = 1 << 16;

/** For each hash, a u16: one more than a probe's number times STRIDE plus a shift, or 0. */
const SLOTS: usize = memory.data((sizeof<u16>() * MOST_PROBES) << 8, 16);


@inline
function slotOf(at: usize, bits: u32): u32 {
  const hash =
    load32(at) * 0x9e3779b1 + load32(at + 6) * 0x85ebca77 + load32(at + SPAN - 4) * 0xc2b2ae3d;
  return hash >> (32 - bits);
}

/** How many 256ths of the probes lie in a repeat of at least `length` bytes. A block too short to tell has all. */
export function repeatsAtLength(history: usize, block: usize, size: u32, length: u32): u32 {
  const probes = min(MOST_PROBES, 4 + size / 2048);
  const spacing = size / probes;
  if (spacing < STRIDE + SPAN) return 256;
  const end = block + size;
  const slotBits = bitLength(probes - 1) + 8;
  memory.fill(SLOTS, 0, sizeof<u16>() << slotBits);
  for (let probe: u32 = 0; probe < probes; probe++) {
    for (let shift: u32 = 0; shift < STRIDE; shift++)
      set<u16>(
        SLOTS,
        slotOf(block + probe * spacing + shift, slotBits),
        <u16>(probe * STRIDE + shift + 1),
      );
  }

  let found: u32 = 0;
  for (let at = max(history, block - LOOK_BACK); at + SPAN <= end; at += STRIDE) {
    const slot = slotOf(at, slotBits);
    const filed = <u32>get<u16>(SLOTS, slot) - 1;
    if (<i32>filed < 0) continue;
    const probe = filed / STRIDE;
    const copy = block + probe * spacing + (filed % STRIDE);
    // Bytes that come again and again, such as zeros, get one try.
    set<u16>(SLOTS, slot, 0);
    if (copy <= at || (found >> probe) & 1) continue;
    if (matchLength(copy, <u32>(copy - at), min(copy + length, end)) == length) found |= 1 << probe;
  }
  return (256 * popcnt(found)) / probes;
}
