import { get, set } from "../bits/access";

const TABLE_SIZE: u32 = 256 * 4;

/** Four tables, so that a run of one byte does not wait on a single counter. */
const PARTIAL: usize = memory.data(4 * TABLE_SIZE, 16);

/** Below this, clearing and adding up the partial tables costs more than it saves. */
const SHORT_INPUT: u32 = 512;


@inline
function tick(table: usize, byte: u32): void {
  const counter = table + ((<usize>byte) << 2);
  store<u32>(counter, load<u32>(counter) + 1);
}


@inline
function tickFour(at: usize): void {
  tick(PARTIAL, load<u8>(at));
  tick(PARTIAL + TABLE_SIZE, load<u8>(at, 1));
  tick(PARTIAL + 2 * TABLE_SIZE, load<u8>(at, 2));
  tick(PARTIAL + 3 * TABLE_SIZE, load<u8>(at, 3));
}

/** Writes how often each byte occurs to `counts`, 256 of u32. */
export function histogram(at: usize, size: u32, counts: usize): void {
  const end = at + size;
  if (size < SHORT_INPUT) {
    memory.fill(counts, 0, TABLE_SIZE);
  } else {
    memory.fill(PARTIAL, 0, 4 * TABLE_SIZE);
    for (const last = end - 16; at <= last; at += 16) {
      tickFour(at);
      tickFour(at + 4);
      tickFour(at + 8);
      tickFour(at + 12);
    }
    for (let byte: u32 = 0; byte < 256; byte++) {
      const low = get<u32>(PARTIAL, byte) + get<u32>(PARTIAL, byte + 256);
      set<u32>(counts, byte, low + get<u32>(PARTIAL, byte + 512) + get<u32>(PARTIAL, byte + 768));
    }
  }
  for (; at < end; at++) tick(counts, load<u8>(at));
}
