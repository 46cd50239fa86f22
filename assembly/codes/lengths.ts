import { get, set } from "../bits/access";
import { huffmanShape } from "./huffman";
import { MAX_LIMIT, packageMergeShape } from "./package-merge";
import { sortByKey } from "./sort";

/** The shape of the last code made: how many codes have each length, from 1 to the limit. */
export const CODES_OF_LENGTH: usize = memory.data((MAX_LIMIT + 1) * 4, 4);

/**
 * Finds the shape of an optimal prefix code of at most `limit` bits for `symbols` weights, and
 * returns the number of codes: one for each weight that is not 0. Lists those symbols at `order`,
 * from the lightest, and the earlier first on a tie. `spare` is room for the weights.
 */
export function optimalShape<T>(
  weights: usize,
  symbols: u32,
  limit: u32,
  order: usize,
  spare: usize,
): u32 {
  let count: u32 = 0;
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    set<u32>(order, count, symbol);
    count += <u32>(get<T>(weights, symbol) > 0);
  }
  sortByKey<T>(order, spare, count, weights);

  if (count < 2) {
    memory.fill(CODES_OF_LENGTH, 0, (limit + 1) * 4);
    set<u32>(CODES_OF_LENGTH, 1, count);
    return count;
  }
  // Where Huffman's own tree meets the limit it is the answer, at a fraction of the cost.
  gather<T>(weights, order, count, spare);
  if (!huffmanShape<T>(spare, count, limit, CODES_OF_LENGTH)) {
    gather<T>(weights, order, count, spare);
    packageMergeShape<T>(spare, count, limit, CODES_OF_LENGTH);
  }
  return count;
}

function gather<T>(weights: usize, order: usize, count: u32, sorted: usize): void {
  for (let i: u32 = 0; i < count; i++) set<T>(sorted, i, get<T>(weights, get<u32>(order, i)));
}

/** Deals the shape's lengths to the `count` symbols at `order`, longest first. Others get 0. */
export function dealLengths(order: usize, count: u32, lengths: usize, symbols: u32): void {
  memory.fill(lengths, 0, symbols);
  for (let length: u32 = 1; count > 0; length++) {
    const last = count - get<u32>(CODES_OF_LENGTH, length);
    while (count > last) store<u8>(lengths + get<u32>(order, --count), length);
  }
}
