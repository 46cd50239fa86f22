import { get, set } from "../bits/access";
import { Shape } from "./shape";

/** The weight at a place of a queue, or more than any if the queue ends before it. */
@inline
function queued<T>(weights: usize, place: u32, end: u32): T {
  return select<T>(
    get<T>(weights, place),
    isFloat<T>() ? <T>Infinity : <T>u32.MAX_VALUE,
    place < end,
  );
}

/**
 * Finds the shape of a Huffman tree in linear time, after Moffat and Katajainen, "In-Place
 * Calculation of Minimum-Redundancy Codes".
 *
 * `weights` holds `count` ≥ 2 weights in ascending order, and is overwritten. Two more may be read. On a tie a leaf is
 * joined before a subtree, which gives the lowest of the optimal trees. Writes the number of leaves
 * at each depth from 1 to `limit` to `shape`, and returns false if some lie deeper.
 */
export function huffmanShape<T>(weights: usize, count: u32, limit: u32, shape: Shape): bool {
  // Slot k comes to hold subtree k: first its weight, then its parent. Subtrees
  // are made in order of weight, so they queue up behind `subtree` as the leaves do behind `leaf`.
  let leaf: u32 = 0;
  let subtree: u32 = 0;
  for (let made: u32 = 0; made < count - 1; made++) {
    // Which two are joined cannot be predicted, so nothing here branches on it.
    const leaf0 = queued<T>(weights, leaf, count);
    const leaf1 = queued<T>(weights, leaf + 1, count);
    const subtree0 = queued<T>(weights, subtree, made);
    const subtree1 = queued<T>(weights, subtree + 1, made);
    const takesFirst = subtree0 < leaf1;
    const takesSecond = subtree1 < leaf0;
    // A subtree that is taken gets its parent. Otherwise the store goes to the slot that is filled next.
    set<T>(weights, select<u32>(subtree, made, takesFirst), <T>made);
    set<T>(weights, select<u32>(subtree + 1, made, takesSecond), <T>made);
    set<T>(
      weights,
      made,
      select<T>(subtree1, leaf0, takesSecond) + select<T>(subtree0, leaf1, takesFirst),
    );
    const subtrees = <u32>takesFirst + <u32>takesSecond;
    subtree += subtrees;
    leaf += 2 - subtrees;
  }

  // The subtrees at one depth are [first, above), and their parents are those from `above` on.
  let first = count - 2;
  let above = count - 1;
  for (let depth: u32 = 1; depth <= limit; depth++) {
    const nodes = 2 * (above - first);
    above = first;
    while (first > 0 && <u32>get<T>(weights, first - 1) >= above) first--;
    shape.setCodesOf(depth, nodes - (above - first));
  }
  return first == above;
}
