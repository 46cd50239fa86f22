// The packed indices of a leaf: `bits` bits for each symbol, from 1 to 7, least significant first.
// Sixteen of them fill 2 × bits bytes, so every vector step starts on a byte.

import { load16, store16 } from "../bits/access";
import { lowMask } from "../bits/math";

/** Constants for one width of index. */
@unmanaged
class Layout {
  /** For each 16-bit lane, the two bytes that hold the index of an even symbol, */
  evenBytes: v128;
  /** and the power of two that moves that index to the lane's high byte. */
  evenScale: v128;
  oddBytes: v128;
  oddScale: v128;
  /** Joins the first `bits` bytes of each 64-bit lane. */
  join: v128;
}

const LAYOUT_SIZE: u32 = 5 * 16;
const LAYOUTS: usize = memory.data(8 * LAYOUT_SIZE, 16);

if (ASC_FEATURE_SIMD) fillLayouts();

function fillLayouts(): void {
  for (let bits: u32 = 1; bits < 8; bits++) {
    const layout = LAYOUTS + bits * LAYOUT_SIZE;
    for (let symbol: u32 = 0; symbol < 16; symbol++) {
      const lane = layout + (symbol & 1) * offsetof<Layout>("oddBytes") + (symbol & ~1);
      store<u16>(lane, ((symbol * bits) >> 3) * 0x101 + 0x100, offsetof<Layout>("evenBytes"));
      store<u16>(lane, (<u32>256) >> ((symbol * bits) & 7), offsetof<Layout>("evenScale"));
      const source = symbol < bits ? symbol : symbol - bits + 8;
      store<u8>(layout + symbol, source, offsetof<Layout>("join"));
    }
  }
}

/** Writes `symbols[index]` for `count` indices, and up to 15 bytes of no meaning after them. */
export function unpack(out: usize, count: u32, packed: usize, bits: u32, symbols: usize): void {
  const end = out + count;
  if (ASC_FEATURE_SIMD) {
    const layout = changetype<Layout>(LAYOUTS + bits * LAYOUT_SIZE);
    const evenBytes = layout.evenBytes;
    const evenScale = layout.evenScale;
    const oddBytes = layout.oddBytes;
    const oddScale = layout.oddScale;
    const evenMask = i16x8.splat(<i16>lowMask(bits));
    const oddMask = i16x8.shl(evenMask, 8);
    const firstRow = v128.load(symbols);
    const rowsEnd = symbols + (1 << bits);
    for (; out < end; out += 16, packed += 2 * bits) {
      const bytes = v128.load(packed);
      const even = i16x8.shr_u(i16x8.mul(v128.swizzle(bytes, evenBytes), evenScale), 8);
      const odd = i16x8.mul(v128.swizzle(bytes, oddBytes), oddScale);
      let indices = v128.or(v128.and(even, evenMask), v128.and(odd, oddMask));
      let result = v128.swizzle(firstRow, indices);
      for (let row = symbols + 16; row < rowsEnd; row += 16) {
        indices = i8x16.sub(indices, i8x16.splat(16));
        result = v128.or(result, v128.swizzle(v128.load(row), indices));
      }
      v128.store(out, result);
    }
  } else {
    const mask = lowMask(bits);
    for (let position = (<u32>packed) << 3; out < end; out++, position += bits) {
      store<u8>(out, load<u8>(symbols + ((load16(position >> 3) >> (position & 7)) & mask)));
    }
  }
}

/** Packs `rank - firstRank` for `count` ranks, and pads the last byte with zeros. */
export function pack(at: usize, count: u32, firstRank: i32, bits: u32, packed: usize): void {
  const end = at + count;
  if (ASC_FEATURE_SIMD) {
    const first = i8x16.splat(<i8>firstRank);
    const join = changetype<Layout>(LAYOUTS + bits * LAYOUT_SIZE).join;
    // A lane that holds a + 256 b becomes a + 2^bits b by subtracting (256 - 2^bits) b.
    const excess = i16x8.splat(<i16>(<u32>255 - lowMask(bits)));
    const pairScale = i32x4.splat(1 | (0x10000 << (2 * bits)));
    const lowHalf = i64x2.splat(0xffffffff);
    // Ranks of the first rank's value pack as zeros.
    v128.store(end, first);
    for (; at < end; at += 16, packed += 2 * bits) {
      const ones = i8x16.sub(v128.load(at), first);
      const twos = i16x8.sub(ones, i16x8.mul(i16x8.shr_u(ones, 8), excess));
      const fours = i32x4.dot_i16x8_s(twos, pairScale);
      const eights = v128.or(v128.and(fours, lowHalf), i64x2.shl(i64x2.shr_u(fours, 32), 4 * bits));
      v128.store(packed, v128.swizzle(eights, join));
    }
  } else {
    let pending: u32 = 0;
    for (let filled: u32 = 0; at < end; at++) {
      pending |= (<u32>(<i32>load<i8>(at) - firstRank)) << filled;
      store16(packed, pending);
      filled += bits;
      packed += filled >> 3;
      pending >>= filled & 8;
      filled &= 7;
    }
  }
}
