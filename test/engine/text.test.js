import fc from "fast-check";
import { expect, it } from "vitest";
import { toText } from "../../scripts/build/spelling.ts";
import { fromText } from "../../src/engine/text.ts";

it("the module's text is printable ASCII, and gives back every byte", () => {
  const everyByte = Uint8Array.from({ length: 256 }, (_, i) => i);
  const property = fc.property(fc.uint8Array(), (bytes) => {
    expect(toText(bytes)).toMatch(/^[ !#-~]*$/);
    expect(fromText(toText(bytes))).toEqual(bytes);
  });
  fc.assert(property, { examples: [[everyByte]] });
});
