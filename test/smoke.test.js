import { describe, it } from "vitest";
import { prose } from "./support/data.js";
import { ENGINES, METHODS } from "./support/engines.js";
import { expectSameBytes } from "./support/expect.js";

describe.each(ENGINES)("%s", (_, { compress, decompress }) => {
  it.each(METHODS)("%s restores text", (method) => {
    const text = prose(200_000);
    expectSameBytes(decompress(compress(text, { method })), text);
  });
});
