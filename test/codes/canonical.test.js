import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ENGINES } from "../support/engines.js";
import { errorCodeOf } from "../support/expect.js";

describe.each(ENGINES)("canonicalCodes on %s", (_, { canonicalCodes, codeLengths }) => {
  const spelled = (lengths) =>
    Array.from(canonicalCodes(lengths), (code, i) => code.toString(2).padStart(lengths[i], "0"));

  it("gives the codes of the example in RFC 1951, section 3.2.2", () => {
    expect(spelled([3, 3, 3, 3, 3, 2, 4, 4]).join(" ")).toBe("010 011 100 101 110 00 1110 1111");
  });

  it("gives a prefix code that is ordered by length and then by symbol", () => {
    const weight = fc.nat(30).map((exponent) => 2 ** exponent);
    const weightLists = fc.array(weight, { minLength: 2, maxLength: 200, size: "max" });
    fc.assert(
      fc.property(weightLists, (weights) => {
        const lengths = codeLengths(weights);
        const codes = spelled(lengths);
        expect(codes.map((code) => code.length)).toEqual([...lengths]);
        const byLength = codes.toSorted((a, b) => a.length - b.length);
        expect(byLength).toEqual(codes.toSorted());
        expect(byLength.filter((code, i) => byLength[i + 1]?.startsWith(code))).toEqual([]);
      }),
    );
  });

  it("reaches 32 bits without a sign", () => {
    const lengths = Array.from({ length: 33 }, (_, i) => Math.min(i + 1, 32));
    expect([...canonicalCodes(lengths).slice(-2)]).toEqual([2 ** 32 - 2, 2 ** 32 - 1]);
  });

  it("takes an incomplete code, symbols without one, and no symbols", () => {
    expect([...canonicalCodes([0, 3, 0, 2])]).toEqual([0, 0b010, 0, 0b00]);
    expect([...canonicalCodes([])]).toEqual([]);
  });

  it.each([[[1, 1, 1]], [[1, 1, 32]], [[33]], [[-1]], [[1.5]], [[NaN]], ["12"], [null]])(
    "refuses %o",
    (lengths) => expect(errorCodeOf(() => canonicalCodes(lengths))).toBe("invalid-argument"),
  );
});
