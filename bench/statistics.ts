// Sums, averages, and how far a median can be trusted.

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function geometricMean(values: number[]): number {
  return Math.exp(sum(values.map(Math.log)) / values.length);
}

const ascending = (values: number[]): number[] => [...values].sort((a, b) => a - b);

export function median(values: number[]): number {
  const sorted = ascending(values);
  return (sorted[(values.length - 1) >> 1]! + sorted[values.length >> 1]!) / 2;
}

/**
 * The 95% confidence interval of the median, for up to 1,000 values. Each value falls below the true
 * median as a fair coin falls heads, so the binomial distribution says how many to drop from each
 * end. Fewer than six values bound nothing.
 */
export function medianInterval(values: number[]): [low: number, high: number] {
  const count = values.length;
  let rank = 0;
  // `tail` is the chance that at most `rank` values fall below, and `exact` that just so many do.
  for (let exact = 0.5 ** count, tail = exact; tail <= 0.025; tail += exact) {
    exact *= (count - rank) / (rank + 1);
    rank++;
  }
  const sorted = ascending(values);
  return [sorted[rank - 1] ?? -Infinity, sorted[count - rank] ?? Infinity];
}

/** The distance from the median to the farther end of its interval, as a share of the median. */
export function margin(values: number[]): number {
  const [low, high] = medianInterval(values);
  const middle = median(values);
  return Math.max(middle - low, high - middle) / middle;
}
