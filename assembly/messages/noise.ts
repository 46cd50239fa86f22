// Tells the stretches of a message that will not compress, at a hundredth of the cost of trying.

import { get, load32, set } from "../bits/access";
import { GOLDEN } from "../context/cursor";

/** A message is judged in windows of this size. The last may be up to twice as long. */
export const WINDOW: u32 = 1 << 12;

const SEEN_BITS: u32 = 13;

/** The count of each byte in this window, and then the groups of four bytes that the message has had lately, by their hash. */
const COUNTS: usize = memory.data((256 + (1 << SEEN_BITS)) * sizeof<u32>(), 4);
const SEEN: usize = COUNTS + 256 * sizeof<u32>();

export function startMessage(): void {
  memory.fill(SEEN, 0, sizeof<u32>() << SEEN_BITS);
}

/**
 * Whether a window has all byte values about equally often, and few repeats. Among n random bytes n² / 512 pairs are
 * equal. This allows an eighth more, which is 10 standard deviations at the least and would save under 2%.
 */
export function isNoise(at: usize, size: u32): bool {
  memory.fill(COUNTS, 0, 256 * sizeof<u32>());
  let allowed: i32 = (9 * size * size) >> 12;
  for (const end = at + size - 3; at < end && allowed >= 0; at++) {
    const group = load32(at);
    const count = get<u32>(COUNTS, group & 255);
    const slot = (group * GOLDEN) >> (32 - SEEN_BITS);
    // Repeats in one byte of 32 use up that eighth too.
    allowed -= count + (get<u32>(SEEN, slot) == group ? size >> 7 : 0);
    set<u32>(COUNTS, group & 255, count + 1);
    set<u32>(SEEN, slot, group);
  }
  return allowed >= 0;
}
