// Feeds whose kinds of message take turns. No period may hide a kind from the dictionary.

import { MessageCompressor, trainDictionary } from "huffle";
import { expect, it } from "vitest";
import { noise } from "../support/data.js";

/** Kinds have nothing in common, so one that a dictionary lacks cannot be compressed. */
const kindsOf = (period, size) =>
  Array.from({ length: period }, (_, kind) => noise(size, kind + 1));

function* inTurn(kinds, count) {
  for (let i = 0; i < count; i++) yield kinds[i % kinds.length];
}

function missingKinds(kinds, count) {
  const dictionary = trainDictionary(inTurn(kinds, count));
  const sender = new MessageCompressor({ dictionary, independent: true });
  return kinds.flatMap((message, kind) =>
    sender.compress(message).length > 0.75 * message.length ? [kind] : [],
  );
}

it.each([
  [2, 65_536],
  [2, 65_538],
  [4, 140_000],
  [6, 300_000],
  [34, 510],
  [55, 825],
])("all of %d kinds are learnt from %d samples", (period, count) => {
  expect(missingKinds(kindsOf(period, 40), count)).toEqual([]);
});

it("both of two kinds are learnt from more bytes than a dictionary may stand for", () => {
  expect(missingKinds(kindsOf(2, 1000), 9000)).toEqual([]);
});
