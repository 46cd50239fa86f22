import { clear } from "../bits/short";

/** One byte over and over would wait on a single counter, so neighbours are counted in different tables. */
const TABLES: u32 = 8;

/** The tables lie a cache line more than their size apart, so that they do not alias each other. */
const STRIDE: u32 = 256 * 4 + 64;
const PARTIAL: usize = memory.data(TABLES * STRIDE, 16);

/** Below this, adding up the partial tables costs more than it saves. */
const SHORT_INPUT: u32 = 1024;


@inline
function tick(table: usize, byte: u32): void {
  const counter = table + ((<usize>byte) << 2);
  store<u32>(counter, load<u32>(counter) + 1);
}


@inline
function tickFour(at: usize, tables: usize): void {
  tick(tables, load<u8>(at));
  tick(tables + STRIDE, load<u8>(at, 1));
  tick(tables + 2 * STRIDE, load<u8>(at, 2));
  tick(tables + 3 * STRIDE, load<u8>(at, 3));
}

/** Adds a partial table to `counts`, and leaves it cleared for the next call. */
function drain(table: usize, counts: usize): void {
  const step: usize = ASC_FEATURE_SIMD ? 16 : 4;
  for (const end = counts + 256 * 4; counts < end; counts += step, table += step) {
    if (ASC_FEATURE_SIMD) {
      v128.store(counts, i32x4.add(v128.load(counts), v128.load(table)));
      v128.store(table, i32x4.splat(0));
    } else {
      store<u32>(counts, load<u32>(counts) + load<u32>(table));
      store<u32>(table, 0);
    }
  }
}

/** Writes how often each byte occurs to `counts`, 256 of u32. */
export function histogram(at: usize, size: u32, counts: usize): void {
  const end = at + size;
  clear(counts, 256 * 4);
  if (size >= SHORT_INPUT) {
    for (const last = end - 16; at <= last; at += 16) {
      tickFour(at, PARTIAL);
      tickFour(at + 4, PARTIAL + 4 * STRIDE);
      tickFour(at + 8, PARTIAL);
      tickFour(at + 12, PARTIAL + 4 * STRIDE);
    }
    for (let table: u32 = 0; table < TABLES; table++) drain(PARTIAL + table * STRIDE, counts);
  }
  for (; at < end; at++) tick(counts, load<u8>(at));
}
