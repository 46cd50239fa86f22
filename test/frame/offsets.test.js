import { expect, it } from "vitest";
import { assemble, coded, header, repeat } from "../support/assemble.js";
import { ENGINES } from "../support/engines.js";

it.each(ENGINES)("an end mark beyond 4 GiB is accepted on %s", (_, { inspect }) => {
  const frame = assemble(header("forward"), ...repeat(coded(2 ** 22, [0]), 1025));
  expect(inspect(frame)[0].size).toBe(1025 * 2 ** 22);
});
