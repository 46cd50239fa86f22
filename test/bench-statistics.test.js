// The benchmark's confidence intervals.

import { expect, it } from "vitest";
import { ratio } from "../bench/report.ts";
import { medianInterval } from "../bench/statistics.ts";

const countdown = (count) => Array.from({ length: count }, (_, i) => count - i);

// The ranks are those of the sign test, at 5% over both tails.
it.each([
  [5, -Infinity, Infinity],
  [6, 1, 6],
  [11, 2, 10],
  [20, 6, 15],
  [100, 40, 61],
  [1000, 469, 532],
])("the median of %i values lies between ranks %d and %d", (count, low, high) => {
  expect(medianInterval(countdown(count))).toEqual([low, high]);
});

it("a ratio ignores one stray round, and is withheld when its rounds are few or scattered", () => {
  expect(ratio([1.95, 1.95, 2, 2, 2, 2, 2, 2, 2, 2.01, 9])).toBe("2.00× ±3%");
  expect(ratio([2, 2, 2])).toBe("too noisy");
  expect(ratio(countdown(11))).toBe("too noisy");
});
