import { get, set } from "../bits/access";
import { huffmanShape } from "./huffman";
import { MAX_LIMIT, packageMergeShape } from "./package-merge";
import { sortByKey } from "./sort";

/** After a call of `optimalLengths`: how many codes have each length, from 1 to the limit. */
export const CODES_OF_LENGTH: usize = memory.data((MAX_LIMIT + 1) * 4, 4);

/**
 * Gives each of `symbols` weights its length in an optimal prefix code of at most `limit` bits, and
 * 0 where the weight is 0. Of symbols that weigh the same, the earlier never has the shorter code.
 * `work` is room for a weight and an index a symbol. Returns the number of codes.
 */
export function optimalLengths<T>(
  weights: usize,
  symbols: u32,
  limit: u32,
  lengths: usize,
  work: usize,
): u32 {
  const sorted = work;
  const order = work + symbols * sizeof<T>();
  let count: u32 = 0;
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    set<u32>(order, count, symbol);
    count += <u32>(get<T>(weights, symbol) > 0);
  }
  sortByKey<T>(order, sorted, count, weights);

  if (count < 2) {
    memory.fill(CODES_OF_LENGTH, 0, (limit + 1) * 4);
    set<u32>(CODES_OF_LENGTH, 1, count);
  } else {
    // Where Huffman's own tree meets the limit it is the answer, at a fraction of the cost.
    gather<T>(weights, order, count, sorted);
    if (!huffmanShape<T>(sorted, count, limit, CODES_OF_LENGTH)) {
      gather<T>(weights, order, count, sorted);
      packageMergeShape<T>(sorted, count, limit, CODES_OF_LENGTH);
    }
  }

  memory.fill(lengths, 0, symbols);
  for (let length: u32 = 1, rank = count; rank > 0; length++) {
    const last = rank - get<u32>(CODES_OF_LENGTH, length);
    while (rank > last) store<u8>(lengths + get<u32>(order, --rank), length);
  }
  return count;
}

function gather<T>(weights: usize, order: usize, count: u32, sorted: usize): void {
  for (let i: u32 = 0; i < count; i++) set<T>(sorted, i, get<T>(weights, get<u32>(order, i)));
}
