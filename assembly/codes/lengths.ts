import { get, set } from "../bits/access";
import { huffmanShape } from "./huffman";
import { packageMergeShape } from "./package-merge";
import { sortByRanks } from "./ranks";
import { Shape } from "./shape";
import { sortByKey } from "./sort";

/**
 * Finds the shape of an optimal prefix code of at most `limit` bits, with a code for each of the
 * `symbols` weights that is not 0. On a tie the earlier symbol counts as lighter. `work` is room for
 * a weight and a u32 for each symbol, and holds the shape's order afterwards.
 */
export function optimalShape<T>(
  weights: usize,
  symbols: u32,
  limit: u32,
  work: usize,
  shape: Shape,
): void {
  const order = work + symbols * sizeof<T>();
  let count: u32 = 0;
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    set<u32>(order, count, symbol);
    count += <u32>(get<T>(weights, symbol) > 0);
  }
  if (!(isInteger<T>() && sortByRanks(order, count, weights)))
    sortByKey<T>(order, work, count, weights);
  shape.order = order;
  shape.count = count;

  if (count < 2) {
    for (let length: u32 = 1; length <= limit; length++)
      shape.setCodesOf(length, length == 1 ? count : 0);
    return;
  }
  // Where Huffman's own tree meets the limit it is the answer, at a fraction of the cost.
  gather<T>(weights, order, count, work);
  if (!huffmanShape<T>(work, count, limit, shape)) {
    gather<T>(weights, order, count, work);
    packageMergeShape<T>(work, count, limit, shape);
  }
}

function gather<T>(weights: usize, order: usize, count: u32, sorted: usize): void {
  for (let i: u32 = 0; i < count; i++) set<T>(sorted, i, get<T>(weights, get<u32>(order, i)));
}

/** Deals a shape's lengths to its symbols, a byte each, longest first. The other symbols get 0. */
export function dealLengths(shape: Shape, lengths: usize, symbols: u32): void {
  if (shape.count < symbols) memory.fill(lengths, 0, symbols);
  const order = shape.order;
  for (let length: u32 = 1, count = shape.count; count > 0; length++) {
    const last = count - shape.codesOf(length);
    while (count > last) store<u8>(lengths + get<u32>(order, --count), length);
  }
}
