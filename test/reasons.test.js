import { expect, it } from "vitest";
import { ERROR_CODES } from "../src/contract/names.ts";
import * as reasons from "../src/contract/reasons.ts";
import { forStandalone } from "../src/contract/sentences.ts";
import { sentences } from "../src/editions/full-sentences.ts";

it("every reason has a number of its own, a code and a sentence", () => {
  const numbers = Object.values(reasons).filter((reason) => reason !== reasons.OK);
  expect(new Set(numbers).size).toBe(numbers.length);
  expect(
    Object.keys({ ...sentences(), ...forStandalone() })
      .map(Number)
      .sort(),
  ).toEqual(numbers.sort());
  for (const reason of numbers) expect(ERROR_CODES[Math.floor(-reason / 100) - 1]).toBeDefined();
});
