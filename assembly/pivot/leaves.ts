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
  /** The low `bits` bits of every byte. */
  mask: v128;
  /** Joins the first `bits` bytes of each 64-bit lane. */
  join: v128;
}

const LAYOUT_SIZE: u32 = 6 * 16;
const LAYOUTS: usize = memory.data(8 * LAYOUT_SIZE, 16);

if (ASC_FEATURE_SIMD) fillLayouts();

function fillLayouts(): void {
  for (let bits: u32 = 1; bits < 8; bits++) {
    const layout = LAYOUTS + bits * LAYOUT_SIZE;
    for (let symbol: u32 = 0; symbol < 16; symbol++) {
      const lane = layout + (symbol & 1) * offsetof<Layout>("oddBytes") + (symbol & ~1);
      store<u16>(lane, ((symbol * bits) >> 3) * 0x101 + 0x100, offsetof<Layout>("evenBytes"));
      store<u16>(lane, (<u32>256) >> ((symbol * bits) & 7), offsetof<Layout>("evenScale"));
      store<u8>(layout + symbol, lowMask(bits), offsetof<Layout>("mask"));
      const source = symbol < bits ? symbol : symbol - bits + 8;
      store<u8>(layout + symbol, source, offsetof<Layout>("join"));
    }
  }
}

/** The next 16 indices, a byte each. The arguments are a layout's fields, kept in registers. */
@inline
function spread(
  packed: usize,
  evenBytes: v128,
  evenScale: v128,
  oddBytes: v128,
  oddScale: v128,
  mask: v128,
): v128 {
  const bytes = v128.load(packed);
  const even = i16x8.shr_u(i16x8.mul(v128.swizzle(bytes, evenBytes), evenScale), 8);
  const odd = i16x8.shl(i16x8.shr_u(i16x8.mul(v128.swizzle(bytes, oddBytes), oddScale), 8), 8);
  return v128.and(v128.or(even, odd), mask);
}

/** Writes `symbols[index]` for `count` indices, and up to 31 bytes of no meaning after them. */
export function unpack(out: usize, count: u32, packed: usize, bits: u32, symbols: usize): void {
  const end = out + count;
  if (ASC_FEATURE_SIMD) {
    const layout = changetype<Layout>(LAYOUTS + bits * LAYOUT_SIZE);
    const evenBytes = layout.evenBytes;
    const evenScale = layout.evenScale;
    const oddBytes = layout.oddBytes;
    const oddScale = layout.oddScale;
    const mask = layout.mask;
    const firstRow = v128.load(symbols);
    const rowsEnd = symbols + (1 << bits);
    for (; out < end; out += 32, packed += 4 * bits) {
      let low = spread(packed, evenBytes, evenScale, oddBytes, oddScale, mask);
      let high = spread(packed + 2 * bits, evenBytes, evenScale, oddBytes, oddScale, mask);
      let lowSymbols = v128.swizzle(firstRow, low);
      let highSymbols = v128.swizzle(firstRow, high);
      // A swizzle looks up 16 symbols, and gives 0 for an index in another row.
      if (bits > 4) {
        for (let row = symbols + 16; row < rowsEnd; row += 16) {
          low = i8x16.sub(low, i8x16.splat(16));
          high = i8x16.sub(high, i8x16.splat(16));
          lowSymbols = v128.or(lowSymbols, v128.swizzle(v128.load(row), low));
          highSymbols = v128.or(highSymbols, v128.swizzle(v128.load(row), high));
        }
      }
      v128.store(out, lowSymbols);
      v128.store(out, highSymbols, 16);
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
