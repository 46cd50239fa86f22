// "Optimal lengths": a Huffman tree from two queues, and package-merge where that is too deep.

interface Weighted {
  readonly weight: number;
}

/** Returns the root of a tree over `sortedLeaves`. `join` is given the node taken first, first. */
export function huffmanTree<Node extends Weighted>(
  sortedLeaves: readonly Node[],
  join: (first: Node, second: Node) => Node,
): Node {
  const leaves = [...sortedLeaves];
  const subtrees: Node[] = [];
  while (leaves.length + subtrees.length > 1) {
    subtrees.push(join(takeLighter(leaves, subtrees), takeLighter(leaves, subtrees)));
  }
  return takeLighter(leaves, subtrees);
}

/** Takes the lighter of the two queues' heads, and the leaf if they weigh the same. */
function takeLighter<Node extends Weighted>(leaves: Node[], others: Node[]): Node {
  const weightOf = (queue: Node[]): number => queue[0]?.weight ?? Infinity;
  return (weightOf(leaves) <= weightOf(others) ? leaves : others).shift()!;
}

/** A symbol's leaf, or a pair of items: a subtree or a package. */
interface Item extends Weighted {
  readonly parts: readonly Item[];
}

function pair(first: Item, second: Item): Item {
  return { weight: first.weight + second.weight, parts: [first, second] };
}

/** Each symbol's length, or 0 if its count is 0. At least two counts must not be 0. */
export function optimalLengths(counts: readonly number[], limit: number): number[] {
  const leaves = counts
    .map((weight, symbol) => ({ weight, symbol, parts: [] }))
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => a.weight - b.weight || a.symbol - b.symbol);

  let depths = leafDepths(huffmanTree<Item>(leaves, pair), 0);
  if (Math.max(...depths) > limit) depths = packageMerge(leaves, limit);

  depths.sort((a, b) => b - a);
  const lengths = counts.map(() => 0);
  for (const [rank, { symbol }] of leaves.entries()) lengths[symbol] = depths[rank]!;
  return lengths;
}

function leafDepths(item: Item, depth: number, depths: number[] = []): number[] {
  if (item.parts.length === 0) depths.push(depth);
  for (const part of item.parts) leafDepths(part, depth + 1, depths);
  return depths;
}

function packageMerge(leaves: readonly Item[], limit: number): number[] {
  let list = leaves;
  for (let depth = limit - 1; depth >= 1; depth--) {
    const packages: Item[] = [];
    for (let i = 0; i + 1 < list.length; i += 2) packages.push(pair(list[i]!, list[i + 1]!));
    // The sort is stable, so a leaf stays ahead of a package of the same weight.
    list = [...leaves, ...packages].sort((a, b) => a.weight - b.weight);
  }

  const unpack = (item: Item): Item[] =>
    item.parts.length === 0 ? [item] : item.parts.flatMap(unpack);
  const taken = list.slice(0, 2 * leaves.length - 2).flatMap(unpack);
  return leaves.map((leaf) => taken.filter((item) => item === leaf).length);
}
