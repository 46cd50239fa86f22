// Slow, plain ways to the cost of an optimal code, to check the kernels against.

const ascending = (a, b) => a - b;

export function sum(numbers) {
  let total = 0;
  for (const number of numbers) total += number;
  return total;
}

/** How often each distinct symbol occurs. */
export function countsOf(symbols) {
  const counts = new Map();
  for (const symbol of symbols) counts.set(symbol, (counts.get(symbol) ?? 0) + 1);
  return counts;
}

/** The sum of weight times depth in a Huffman tree. Weights of 0 get leaves too. */
export function huffmanCost(weights) {
  const leaves = [...weights].sort(ascending);
  const subtrees = [];
  let [leaf, subtree] = [0, 0];
  const lightest = () =>
    (leaves[leaf] ?? Infinity) <= (subtrees[subtree] ?? Infinity)
      ? leaves[leaf++]
      : subtrees[subtree++];
  while (subtrees.length < leaves.length - 1) subtrees.push(lightest() + lightest());
  return sum(subtrees);
}

/** The payload of an optimal static code for the symbols, in bits. */
export function staticBits(symbols) {
  return huffmanCost(countsOf(symbols).values());
}

/** The least cost of a tree no deeper than `limit`, by package-merge with every list written out. */
export function limitedCost(weights, limit) {
  const leaves = [...weights].sort(ascending);
  if (leaves.length > 2 ** limit) return Infinity;
  let list = [];
  for (let depth = limit; depth > 0; depth--) {
    const packages = [];
    for (let i = 0; i + 1 < list.length; i += 2) packages.push(list[i] + list[i + 1]);
    list = [...leaves, ...packages].sort(ascending);
  }
  return sum(list.slice(0, 2 * leaves.length - 2));
}

/** The same, by trying every list of lengths that satisfies Kraft's inequality. */
export function bruteForceCost(weights, limit, room = 1) {
  if (room < 0) return Infinity;
  if (weights.length === 0) return 0;
  const [weight, ...rest] = weights;
  let least = Infinity;
  for (let length = 1; length <= limit; length++)
    least = Math.min(least, weight * length + bruteForceCost(rest, limit, room - 2 ** -length));
  return least;
}
